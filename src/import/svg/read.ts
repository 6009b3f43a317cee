import { boundsOfPoints, signedArea } from '../../geometry/outline.ts';
import { InputError } from '../../scenario/errors.ts';
import { lineThrough, type Part, type Reading, type Vertex } from '../drawing.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import { asRing, gapBetween, sizeOf } from '../polyline.ts';
import { fillRings, refuseTangles, ringsOfParts } from '../regions.ts';
import { figuresOf, pageOf, type Figure } from './figures.ts';
import type { Box } from './matrix.ts';
import { parseSvg } from './xml.ts';

type Path = readonly Vertex[];

interface Layer {
  readonly erases: boolean;
  readonly regions: Part[];
}

const WHITE = '#ffffff';
/** Ends this near, as a share of a line's size, are meant to meet. */
const SAME_POINT = 1e-3;
/** As a share of the page: a frame is drawn half its stroke inside. */
const PAGE_MARGIN = 0.01;

/** The silhouette of a drawing: shapes that overlap become one, and paint in the page's colour erases. */
export function readSvg(text: string): Reading {
  const warnings = new Set<string>();
  const svg = parseSvg(text);
  const all = figuresOf(svg, warnings);
  const page = pageOf(svg.root);
  const inside = all.filter((figure) => !coversPage(figure, page));
  const figures = inside.length > 0 ? inside : all;
  const backgrounds = inside.length > 0 ? all.filter((figure) => coversPage(figure, page)) : [];
  if (backgrounds.length > 0) warnings.add('A rectangle that covers the page was taken for the background.');
  const paper = backgrounds.findLast(({ fill }) => fill)?.fill ?? WHITE;
  const isPaper = ({ fill, stroke }: Figure): boolean => fill === paper && (stroke ?? paper) === paper;

  refuseTangles(figures.flatMap(({ subpaths }) => subpaths));
  let parts = paint(figures, isPaper);
  if (parts.length === 0) parts = paint(figures, () => false);
  else if (figures.some(isPaper))
    warnings.add('Shapes in the colour of the page were taken for empty space.');
  if (parts.length === 0) throw new InputError(['The SVG has no visible shapes.', ...warnings].join(' '));
  return { parts, warnings: [...warnings] };
}

function coversPage({ subpaths }: Figure, [x, y, width, height]: Box): boolean {
  if (subpaths.length !== 1) return false;
  const { low, high } = boundsOfPoints(subpaths[0]!);
  const overhang = [
    (x - low[0]!) / width,
    (y - low[1]!) / height,
    (high[0]! - x - width) / width,
    (high[1]! - y - height) / height,
  ];
  const boxArea = (high[0]! - low[0]!) * (high[1]! - low[1]!);
  return (
    overhang.every((share) => share > -PAGE_MARGIN) && Math.abs(signedArea(subpaths[0]!)) > 0.95 * boxArea
  );
}

function paint(figures: readonly Figure[], erases: (figure: Figure) => boolean): Part[] {
  const layers: Layer[] = [];
  const lines: Path[] = [];
  const addLayer = (regions: readonly Part[], erasing: boolean): void => {
    if (layers.at(-1)?.erases !== erasing) layers.push({ erases: erasing, regions: [] });
    for (const region of regions) layers.at(-1)!.regions.push(region);
    refuseAbove(IMPORT_LIMITS.layers, layers.length, 'changes between shapes and the colour of the page');
  };
  for (const figure of figures) {
    const rings: Path[] = [];
    for (const path of figure.subpaths) {
      if ((figure.fill !== undefined || isClosed(path)) && hasArea(path)) rings.push(asRing(path));
      else if (!erases(figure)) lines.push(path);
    }
    // Without a fill, the direction of an inner ring means nothing.
    if (rings.length > 0)
      addLayer(fillRings(rings, figure.fill ? figure.fillRule : 'evenodd'), erases(figure));
  }
  const open: Part[] = [];
  for (const path of joinEnds(lines)) {
    if (isClosed(path) && hasArea(path)) addLayer(fillRings([asRing(path)], 'evenodd'), false);
    else open.push(lineThrough(path));
  }
  const regions = layers.reduce<Part[]>(
    (below, layer) =>
      layer.erases
        ? fillRings(ringsOfParts(below), 'nonzero', ringsOfParts(layer.regions))
        : fillRings(ringsOfParts([...below, ...layer.regions]), 'nonzero'),
    [],
  );
  const leftOf = new Map(regions.map((part) => [part, boundsOfPoints(part.points).low[0]!]));
  return [...regions.sort((a, b) => leftOf.get(a)! - leftOf.get(b)!), ...open];
}

function isClosed(path: Path): boolean {
  return gapBetween(path[0]!, path.at(-1)!) <= SAME_POINT * sizeOf(path);
}

/** The two halves of a figure of eight cancel in the signed area, so that alone cannot tell. */
function hasArea(path: Path): boolean {
  const least = 1e-6 * sizeOf(path) ** 2;
  const isLarge = (ring: Path): boolean => Math.abs(signedArea(ring)) > least;
  return isLarge(path) || fillRings([path], 'nonzero').some(({ points }) => isLarge(points));
}

/** CAD programs save an outline as one line after another. */
function joinEnds(lines: readonly Path[]): Path[] {
  const chains: Vertex[][] = [];
  for (const line of lines) {
    const chain = chains.at(-1) ?? [];
    const reach = SAME_POINT * sizeOf(line);
    const continues = (end: Vertex | undefined): Path | undefined =>
      end && [line, line.toReversed()].find(([start]) => gapBetween(start!, end) <= reach);
    if (!continues(chain.at(-1)) && continues(chain[0])) chain.reverse();
    const next = continues(chain.at(-1));
    if (next) for (const point of next.slice(1)) chain.push(point);
    else chains.push([...line]);
  }
  return chains;
}
