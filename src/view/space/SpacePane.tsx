import { useLayoutEffect, useMemo, type ReactNode } from 'react';
import type { Matrix4, MeshBasicNodeMaterial } from 'three/webgpu';
import type { Point } from '../../geometry/shape.ts';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import { facesWith } from '../../scenario/grid.ts';
import type { Body, Scenario } from '../../scenario/schema.ts';
import { spaceOf } from '../../scenario/space-view.ts';
import type { MeshSummary } from '../../simulation/refinement/mesh-summary.ts';
import { ColourRamp } from '../colour-ramp.ts';
import { colourScaleOf, surfaceLevelOf, type ColourScale } from '../colour-scale.ts';
import type { ShownPicture } from '../picture-feed.ts';
import { Polylines } from '../Polylines.tsx';
import { plainColour } from '../renderer.ts';
import { useDisposal } from '../use-disposal.ts';
import { usePicture, type PaneSource } from '../use-picture.ts';
import { BlockFrames } from './BlockFrames.tsx';
import { forgetOldGeometries, geometryOf } from './body-geometry.ts';
import { FieldVolume } from './field-volume.ts';
import { bedMaterial, cloudMaterial, isosurfaceMaterial, type MarchSettings } from './marching-materials.ts';
import { bodyMaterial, sliceMaterial } from './surface-materials.ts';
import { isDry } from '../../scenario/particles.ts';
import { Particles } from '../Particles.tsx';

/** The selected body, and where its handles have taken it. */
export interface Held {
  readonly id: string;
  readonly displacement: Matrix4;
}

interface PaneProps extends PaneSource {
  readonly settings: MarchSettings;
  readonly held?: Held;
  readonly mesh?: MeshSummary;
}

const BODY_COLOURS = { plain: '#c3c9d2', held: '#8fbcf2' } as const;

export function SpacePane({ settings, held, mesh, ...source }: PaneProps): ReactNode {
  const { picture, scale } = usePicture(source);
  const { scenario, theme } = source;
  const showsPressure = spaceOf(scenario.view).bodyPressure && picture?.space !== undefined;
  const ramp = useRamp(
    useMemo(() => colourScaleOf(scenario, 'pressure', 'light'), [scenario]),
    picture?.space?.pressureUnit ?? 1,
  );
  const [plain, marked] = useMemo(
    () =>
      Object.values(BODY_COLOURS).map((colour) =>
        bodyMaterial(
          plainColour(colour),
          showsPressure ? { volume: new FieldVolume(picture), ramp } : undefined,
        ),
      ),
    [showsPressure, picture, ramp],
  );
  useDisposal(plain);
  useDisposal(marked);
  useLayoutEffect(() => forgetOldGeometries(scenario.bodies), [scenario.bodies]);
  return (
    <group name={source.id}>
      {scenario.bodies.map((body) => {
        const displacement = body.id === held?.id ? held.displacement : undefined;
        const material = (displacement ? marked : plain)!;
        return (
          <BodyMesh
            key={`${body.id} ${!displacement}`}
            {...{ body, material, displacement }}
            size={scenario.domain.size}
          />
        );
      })}
      {picture && scale && !isDry(scenario) && (
        <Fields {...{ picture, scale, scenario, settings }} isDifference={!picture.space} />
      )}
      {mesh?.extent.length === 3 && scenario.view.blocks !== false && (
        <BlockFrames mesh={mesh} slices={spaceOf(scenario.view).slices} theme={theme} />
      )}
      {picture && <Particles picture={picture} scenario={scenario} />}
      {picture && !isDry(scenario) && <Polylines picture={picture} onDark={theme === 'dark'} />}
    </group>
  );
}

function useRamp(scale: ColourScale, unit: number): ColourRamp {
  const ramp = useMemo(() => new ColourRamp(scale.spacing), [scale.spacing]);
  useDisposal(ramp);
  useLayoutEffect(() => ramp.set(scale, unit), [ramp, scale, unit]);
  return ramp;
}

function BodyMesh({
  body,
  size,
  material,
  displacement,
}: {
  readonly body: Body;
  readonly size: Point;
  readonly material: MeshBasicNodeMaterial;
  readonly displacement?: Matrix4;
}): ReactNode {
  const geometry = geometryOf(body, size);
  useDisposal(geometry);
  return (
    <mesh
      geometry={geometry}
      material={material}
      matrixAutoUpdate={false}
      onUpdate={(mesh) => displacement && (mesh.matrix = displacement)}
    />
  );
}

interface FieldsProps {
  readonly picture: ShownPicture;
  readonly scale: ColourScale;
  readonly scenario: Scenario;
  readonly settings: MarchSettings;
  readonly isDifference: boolean;
}

/** The slices, the isosurface and the cloud. */
function Fields({ picture, scale, scenario, settings, isDifference }: FieldsProps): ReactNode {
  const space = spaceOf(scenario.view);
  const unit = picture.selfScaled ? 1 : picture.unit;
  const ramp = useRamp(scale, unit);
  const surface = picture.space?.surface;
  const [slice, isosurface, cloud] = useMemo(() => {
    const volume = new FieldVolume(picture);
    return [
      sliceMaterial(volume, ramp),
      isosurfaceMaterial(volume, ramp, settings),
      cloudMaterial(volume, ramp, settings, picture.space?.surface !== undefined),
    ];
  }, [picture, ramp, settings]);
  const bed = useMemo(() => {
    const field = picture.field === 'wall-stress' ? { volume: new FieldVolume(picture), ramp } : undefined;
    return picture.layers.bed && bedMaterial(new FieldVolume(picture, 'bed'), settings, field);
  }, [picture, ramp, settings]);
  useDisposal(bed);
  useDisposal(picture.layers.bed?.texture);
  useDisposal(slice);
  useDisposal(isosurface);
  useDisposal(cloud);
  useDisposal(picture.layers.field?.texture);

  const box = picture.map.extent.map((length) => length / picture.map.extent[0]!) as [number, number, number];
  const middle = box.map((length) => length / 2) as typeof box;
  const slices = AXIS_NAMES.map((name, axis) => (space.slices[name] ?? -1) * box[axis]!);
  useLayoutEffect(() => {
    const isStream =
      picture.field === 'velocity' && !isDifference && !picture.selfScaled && hasInlet(scenario);
    settings.set({
      level: surface ? surfaceLevelOf(scenario, surface).value / picture.space!.surfaceUnit : 1,
      density: space.density,
      calm: isStream ? scenario.reference.speed / unit : 0,
      slices,
    });
  });
  const filling = (material: MeshBasicNodeMaterial, renderOrder: number): ReactNode => (
    <mesh material={material} position={middle} scale={box} renderOrder={renderOrder} frustumCulled={false}>
      <boxGeometry />
    </mesh>
  );
  return (
    <>
      {slices.map(
        (level, axis) =>
          level >= 0 && (
            <mesh
              key={axis}
              material={slice}
              position={middle.with(axis, level) as typeof box}
              rotation={[axis === 1 ? Math.PI / 2 : 0, axis === 0 ? Math.PI / 2 : 0, 0]}
              scale={[box[axis === 0 ? 2 : 0], box[axis === 1 ? 2 : 1], 1]}
            >
              <planeGeometry />
            </mesh>
          ),
      )}
      {bed && filling(bed, 0)}
      {surface && filling(isosurface, 0)}
      {space.volume && filling(cloud, 1)}
    </>
  );
}

function hasInlet(scenario: Scenario): boolean {
  return facesWith(scenario, ({ kind }) => kind === 'inlet').length > 0;
}
