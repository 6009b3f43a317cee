// Both materials are drawn on the far faces of the domain, and walk the line of sight through it from the near side.
import {
  abs,
  Break,
  cameraFar,
  cameraNear,
  cameraPosition,
  cameraViewMatrix,
  Discard,
  exp,
  float,
  Fn,
  If,
  interleavedGradientNoise,
  Loop,
  max,
  min,
  mix,
  normalize,
  positionWorld,
  screenCoordinate,
  select,
  smoothstep,
  uniform,
  vec3,
  vec4,
  viewZToPerspectiveDepth,
} from 'three/tsl';
import { BackSide, MeshBasicNodeMaterial, Vector3, type Node } from 'three/webgpu';
import type { ColourRamp } from '../colour-ramp.ts';
import { lit, type FieldVolume } from './field-volume.ts';
import { sandColour } from '../sand-colour.ts';

const MOST_STEPS = 2048;
const BISECTIONS = 4;
/** Of a cloud at density 1: how often a domain's shortest side full of the strongest value would dim the light by e. */
const OPTICAL_DEPTH = 30;

/** What may change with no new shader. Values are in texels. */
export class MarchSettings {
  /** In cells. */
  readonly stride = uniform(1);
  readonly level = uniform(1);
  readonly density = uniform(1);
  /** The value at which the cloud is clear. */
  readonly calm = uniform(0);
  /** Where each slice is in the scene; negative for none. */
  readonly slices = uniform(new Vector3());

  set(values: { level: number; density: number; calm: number; slices: readonly number[] }): void {
    this.level.value = values.level;
    this.density.value = values.density;
    this.calm.value = values.calm;
    this.slices.value.fromArray(values.slices);
  }
}

interface Sight {
  /** Distances from the eye, within the domain and before the first slice. */
  readonly near: Node<'float'>;
  readonly far: Node<'float'>;
  at(distance: Node<'float'>): Node<'vec3'>;
}

function lineOfSight({ box }: FieldVolume, { slices }: MarchSettings): Sight {
  const direction = normalize(positionWorld.sub(cameraPosition)).toVar();
  const reach = (planes: Node<'vec3'>): Node<'vec3'> =>
    planes.sub(cameraPosition).div(direction.add(1e-9)).toVar();
  const entries = min(reach(vec3(0)), reach(box));
  const near = max(max(entries.x, entries.y), max(entries.z, cameraNear)).toVar();
  const crossings = reach(slices);
  const far = (['x', 'y', 'z'] as const).reduce<Node<'float'>>(
    (end, axis) =>
      select(
        slices[axis].greaterThanEqual(0).and(crossings[axis].greaterThan(near)),
        min(end, crossings[axis]),
        end,
      ),
    positionWorld.distance(cameraPosition),
  );
  return { near, far: far.toVar(), at: (distance) => cameraPosition.add(direction.mul(distance)) };
}

/** Coloured by the shown field. */
export function isosurfaceMaterial(
  volume: FieldVolume,
  ramp: ColourRamp,
  settings: MarchSettings,
): MeshBasicNodeMaterial {
  const excess = (place: Node<'vec3'>): Node<'float'> => volume.at(place).y.sub(settings.level);
  return levelSetMaterial(volume, settings, excess, settings.level, (hit) => ramp.colourOf(volume.at(hit).x));
}

/** Coloured by its height, or by the field beside it. It ends just inside the domain, so its sides are drawn too. */
export function bedMaterial(
  bed: FieldVolume,
  settings: MarchSettings,
  field?: { volume: FieldVolume; ramp: ColourRamp },
): MeshBasicNodeMaterial {
  const excess = (place: Node<'vec3'>): Node<'float'> => {
    const inside = min(place, bed.box.sub(place)).div(bed.cell).sub(0.1);
    return min(bed.at(place).x.sub(0.5), min(inside.x, min(inside.y, inside.z)));
  };
  return levelSetMaterial(bed, settings, excess, float(1), (hit) => {
    const sand = sandColour(bed.at(hit).toVar());
    const beside = field?.volume.at(hit).toVar();
    return field && beside ? mix(sand, field.ramp.colourOf(beside.x), smoothstep(0.1, 0.3, beside.w)) : sand;
  });
}

/** Where `excess`, of about this `size`, changes sign. It writes its own depth, so bodies and lines hide it and it hides them. */
function levelSetMaterial(
  volume: FieldVolume,
  settings: MarchSettings,
  excess: (place: Node<'vec3'>) => Node<'float'>,
  size: Node<'float'>,
  colourAt: (hit: Node<'vec3'>) => Node<'vec3'>,
): MeshBasicNodeMaterial {
  const hit = Fn(() => {
    const sight = lineOfSight(volume, settings);
    const [before, after] = [sight.near.toVar(), sight.near.toVar()];
    const side = excess(sight.at(before)).sign().toVar();
    const found = float(0).toVar();
    Loop(MOST_STEPS, () => {
      after.assign(min(before.add(settings.stride.mul(volume.cell)), sight.far));
      If(excess(sight.at(after)).mul(side).lessThan(0), () => {
        found.assign(1);
        Break();
      });
      If(after.greaterThanEqual(sight.far), () => void Break());
      before.assign(after);
    });
    Discard(found.equal(0));
    Loop(BISECTIONS, () => {
      const middle = mix(before, after, 0.5).toVar();
      If(excess(sight.at(middle)).mul(side).lessThan(0), () => void after.assign(middle)).Else(
        () => void before.assign(middle),
      );
    });
    return sight.at(mix(before, after, 0.5));
  })().toVar();

  const material = new MeshBasicNodeMaterial({ side: BackSide });
  material.depthNode = viewZToPerspectiveDepth(cameraViewMatrix.mul(vec4(hit, 1)).z, cameraNear, cameraFar);
  material.fragmentNode = Fn(() => {
    const [x, y, z] = [vec3(1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1)].map((axis) =>
      excess(hit.add(axis.mul(0.8 * volume.cell))).sub(excess(hit.sub(axis.mul(0.8 * volume.cell)))),
    );
    const gradient = vec3(x!, y!, z!).div(size).add(1e-9);
    return vec4(lit(colourAt(hit), gradient, hit), 1);
  })();
  return material;
}

/** Thickest where the field is furthest from calm. It ends at solid cells, at slices and at the isosurface. */
export function cloudMaterial(
  volume: FieldVolume,
  ramp: ColourRamp,
  settings: MarchSettings,
  hasSurface: boolean,
): MeshBasicNodeMaterial {
  const material = new MeshBasicNodeMaterial({
    side: BackSide,
    transparent: true,
    depthTest: false,
    depthWrite: false,
  });
  material.fragmentNode = Fn(() => {
    const sight = lineOfSight(volume, settings);
    const step = settings.stride.mul(volume.cell).toVar();
    const thickness = step
      .mul(settings.density)
      .mul(OPTICAL_DEPTH)
      .div(min(volume.box.x, min(volume.box.y, volume.box.z)))
      .toVar();
    const calm = ramp.shareOf(settings.calm).toVar();
    const side = volume.at(sight.at(sight.near)).y.sub(settings.level).sign().toVar();
    // Each pixel starts at another depth, which turns the bands of a coarse stride into fine grain.
    const distance = sight.near.add(step.mul(interleavedGradientNoise(screenCoordinate.xy))).toVar();
    const [glow, clarity] = [vec3(0).toVar(), float(1).toVar()];
    Loop(MOST_STEPS, () => {
      const sample = volume.at(sight.at(distance)).toVar();
      const hasEnded = distance.greaterThan(sight.far).or(clarity.lessThan(0.02)).or(sample.w.lessThan(0.4));
      If(
        hasSurface ? hasEnded.or(sample.y.sub(settings.level).mul(side).lessThan(0)) : hasEnded,
        () => void Break(),
      );
      const share = ramp.shareOf(sample.x).toVar();
      const strength = smoothstep(0.06, 1, abs(share.sub(calm)).div(max(calm, calm.oneMinus())));
      const absorbed = clarity.mul(exp(strength.mul(thickness).negate()).oneMinus()).toVar();
      glow.addAssign(ramp.colourAt(share).mul(absorbed));
      clarity.subAssign(absorbed);
      distance.addAssign(step);
    });
    return vec4(glow.div(max(clarity.oneMinus(), 1e-4)), clarity.oneMinus());
  })();
  return material;
}
