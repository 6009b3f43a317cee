// Walks the document, and lists what it draws in the root's user units.
import type { XmlElement } from '@rgrove/parse-xml';
import { colord, extend } from 'colord';
import names from 'colord/plugins/names';
import type { Vertex } from '../drawing.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import { flattenPath } from './flatten.ts';
import { compose, IDENTITY, parseTransform, translation, viewBoxMatrix } from './matrix.ts';
import type { Box, Matrix } from './matrix.ts';
import { parseLength, parseNumbers } from './numbers.ts';
import { pathDataOf, type LengthOf } from './path-data.ts';
import { cascadeOf, type Style } from './style.ts';
import { childrenOf, tagOf, type SvgDocument } from './xml.ts';

extend([names]);

export interface Figure {
  readonly subpaths: readonly (readonly Vertex[])[];
  /** Equal colours are equal strings. */
  readonly fill: string | undefined;
  readonly stroke: string | undefined;
  readonly fillRule: 'nonzero' | 'evenodd';
}

interface Context {
  readonly matrix: Matrix;
  readonly style: Style;
  /** What percentages refer to. */
  readonly viewport: Vertex;
  readonly ancestors: readonly XmlElement[];
}

/** What a browser gives a drawing that states no size. */
const DEFAULT_VIEWPORT: Vertex = [300, 150];
const LEFT_OUT = new Map([
  ['text', 'Text was left out; convert it to paths to import it.'],
  ['flowRoot', 'Text was left out; convert it to paths to import it.'],
  ['image', 'An embedded picture was left out; import it as a PNG.'],
]);

export function pageOf(root: XmlElement): Box {
  const side = (name: string, usual: number): number =>
    parseLength(root.attributes[name] ?? '', usual) || usual;
  return viewBoxOf(root) ?? [0, 0, side('width', DEFAULT_VIEWPORT[0]), side('height', DEFAULT_VIEWPORT[1])];
}

export function figuresOf({ root, elements, errorAt }: SvgDocument, warnings: Set<string>): Figure[] {
  const cascade = cascadeOf(elements, warnings);
  const byId = new Map(elements.toReversed().map((element) => [`#${element.attributes.id ?? ''}`, element]));
  const [, , pageWidth, pageHeight] = pageOf(root);
  const figures: Figure[] = [];
  let [visits, points, characters] = [0, 0, 0];

  function lengthsOf(element: XmlElement, [width, height]: Vertex): LengthOf {
    return (attribute) => {
      const text = element.attributes[attribute]?.trim();
      if (!text || text === 'auto') return undefined;
      const across = /x|width/.test(attribute) ? width : height;
      const length = parseLength(text, attribute === 'r' ? Math.hypot(width, height) / Math.SQRT2 : across);
      if (Number.isFinite(length)) return length;
      throw errorAt(element, `has ${attribute}="${text.slice(0, 40)}", which is not a length.`);
    };
  }

  /** Figma clips every frame to the page, which changes nothing. */
  function clipsToPage(reference: string): boolean {
    const clip = byId.get(/#[^)"']+/.exec(reference)?.[0] ?? '');
    const [shape] = clip ? childrenOf(clip) : [];
    if (!shape || tagOf(shape) !== 'rect') return false;
    characters += charactersIn(clip!, {}) + charactersIn(shape, {});
    const lengthOf = lengthsOf(shape, [pageWidth, pageHeight]);
    return (lengthOf('width') ?? 0) >= pageWidth && (lengthOf('height') ?? 0) >= pageHeight;
  }

  /** `use` is the element that called this one up, and may give it a size. */
  function visit(element: XmlElement, outer: Context, use?: LengthOf): void {
    refuseAbove(IMPORT_LIMITS.elements, ++visits, 'elements, counting each use of one');
    refuseAbove(IMPORT_LIMITS.nesting, outer.ancestors.length, 'levels of nesting');
    const tag = tagOf(element);
    const style = cascade(element, outer.style);
    characters += charactersIn(element, style);
    refuseAbove(
      IMPORT_LIMITS.visitedCharacters,
      characters,
      'characters of attributes and styles, counting each use',
    );
    if (style.display === 'none' || isZero(style.opacity) || (tag === 'symbol' && !use)) return;
    const transform = parseTransform(style.transform);
    if (!transform) throw errorAt(element, `has a faulty transform: "${style.transform!.slice(0, 60)}".`);
    const { mask = 'none', 'clip-path': clip = 'none' } = style;
    if (mask !== 'none' || (clip !== 'none' && !clipsToPage(clip))) {
      warnings.add('Clipping paths and masks were not applied, so the shapes under them are whole.');
    }
    const lengthOf = lengthsOf(element, outer.viewport);
    const matrix = compose(outer.matrix, transform);
    const context = { ...outer, matrix, style, ancestors: [...outer.ancestors, element] };
    if (tag === 'use') return visitUse(element, context, lengthOf);
    if (tag === 'switch') return visitAll(childrenOf(element).filter(isUnconditional).slice(0, 1), context);
    if (tag === 'g' || tag === 'a' || element === root) return visitAll(childrenOf(element), context);
    if (tag === 'svg' || tag === 'symbol') return visitViewport(element, context, lengthOf, use);
    if (style.visibility === 'hidden' || style.visibility === 'collapse') return;
    if (LEFT_OUT.has(tag)) warnings.add(LEFT_OUT.get(tag)!);
    else addFigure(element, context, lengthOf);
  }

  function visitAll(children: readonly XmlElement[], context: Context): void {
    for (const child of children) visit(child, context);
  }

  function visitUse(element: XmlElement, context: Context, lengthOf: LengthOf): void {
    const [, reference = ''] =
      Object.entries(element.attributes).find(([name]) => /(^|:)href$/.test(name)) ?? [];
    const target = reference === '#' ? undefined : byId.get(reference.trim());
    if (!target) throw errorAt(element, `refers to "${reference.slice(0, 60)}", which is not in this file.`);
    if (context.ancestors.includes(target)) throw errorAt(element, 'refers to itself.');
    visit(target, { ...context, matrix: movedToCorner(context.matrix, lengthOf) }, lengthOf);
  }

  function visitViewport(element: XmlElement, context: Context, lengthOf: LengthOf, use?: LengthOf): void {
    const side = (name: string, axis: 0 | 1): number =>
      use?.(name) ?? lengthOf(name) ?? context.viewport[axis];
    const size: Vertex = [side('width', 0), side('height', 1)];
    const box = viewBoxOf(element) ?? [0, 0, ...size];
    if (size.some((length) => length <= 0)) return;
    const fit = viewBoxMatrix(box, size, element.attributes.preserveAspectRatio);
    const matrix = compose(movedToCorner(context.matrix, lengthOf), fit);
    visitAll(childrenOf(element), { ...context, matrix, viewport: [box[2], box[3]] });
  }

  function addFigure(element: XmlElement, { matrix, style }: Context, lengthOf: LengthOf): void {
    const fill = colourOf(style.fill ?? 'black', style['fill-opacity'], style);
    const stroke = colourOf(style.stroke ?? 'none', style['stroke-opacity'], style);
    const data = (fill ?? stroke) && pathDataOf(element, lengthOf);
    if (!data) return;
    const subpaths = flattenPath(data, matrix, points, (problem) => errorAt(element, problem));
    // A long path that draws nothing still costs time at each use.
    points += Math.max(subpaths.flat().length, data.length / 100);
    const fillRule = style['fill-rule'] === 'evenodd' ? 'evenodd' : 'nonzero';
    if (subpaths.length > 0) figures.push({ subpaths, fill, stroke, fillRule });
  }

  visit(root, { matrix: IDENTITY, style: {}, viewport: [pageWidth, pageHeight], ancestors: [] });
  return figures;
}

/** What one visit has to read. A style attribute is read only once. */
function charactersIn({ name, attributes, children }: XmlElement, style: Style): number {
  const read = Object.entries(attributes).filter(([key]) => key !== 'style');
  return [name, ...read.flat(), ...Object.values(style)].reduce(
    (sum, { length }) => sum + length,
    4 * children.length,
  );
}

function viewBoxOf(element: XmlElement): Box | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = parseNumbers(element.attributes.viewBox ?? '') ?? [];
  return width > 0 && height > 0 ? [x, y, width, height] : undefined;
}

function movedToCorner(matrix: Matrix, lengthOf: LengthOf): Matrix {
  return compose(matrix, translation(lengthOf('x') ?? 0, lengthOf('y') ?? 0));
}

/** Illustrator puts its private data first in a switch, behind an extension that only it has. */
function isUnconditional(element: XmlElement): boolean {
  return !element.attributes.requiredExtensions && !/^(foreignObject|title|desc)$/.test(tagOf(element));
}

function isZero(opacity: string | undefined): boolean {
  return Number.parseFloat(opacity ?? '1') <= 0;
}

/** Undefined for paint that cannot be seen. Gradients and patterns keep their reference. */
function colourOf(
  paint: string,
  opacity: string | undefined,
  { color = 'black' }: Style,
): string | undefined {
  const name = (/^currentcolor$/i.test(paint) ? color : paint).toLowerCase().slice(0, 100);
  const colour = colord(name);
  if (name === 'none' || isZero(opacity) || colour.alpha() === 0) return undefined;
  const isSeeThrough = Number.parseFloat(opacity ?? '1') < 1;
  return colour.isValid() && !isSeeThrough ? colour.toHex() : `${name} ${opacity}`;
}
