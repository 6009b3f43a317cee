import type { XmlElement } from '@rgrove/parse-xml';
import { tagOf } from './xml.ts';

/** An attribute in user units; undefined if it is absent. */
export type LengthOf = (attribute: string) => number | undefined;

/** SVG 2, chapter 10: the path that stands for each basic shape. Undefined for an element that is no shape. */
export function pathDataOf(element: XmlElement, lengthOf: LengthOf): string | undefined {
  const at = (attribute: string): number => lengthOf(attribute) ?? 0;
  const radii = (): [number, number] => [lengthOf('rx') ?? at('ry'), lengthOf('ry') ?? at('rx')];
  const { d = '', points = '' } = element.attributes;
  switch (tagOf(element)) {
    case 'path':
      return d === 'none' ? '' : d;
    case 'line':
      return `M${at('x1')} ${at('y1')} ${at('x2')} ${at('y2')}`;
    case 'polyline':
      return points.trim() && `M${points}`;
    case 'polygon':
      return points.trim() && `M${points}Z`;
    case 'circle':
      return ellipse(at('cx'), at('cy'), at('r'), at('r'));
    case 'ellipse':
      return ellipse(at('cx'), at('cy'), ...radii());
    case 'rect':
      return rectangle(at('x'), at('y'), at('width'), at('height'), radii());
    default:
      return undefined;
  }
}

function ellipse(x: number, y: number, rx: number, ry: number): string {
  if (rx <= 0 || ry <= 0) return '';
  const arc = `A${rx} ${ry} 0 0 1`;
  return `M${x + rx} ${y}${arc} ${x} ${y + ry}${arc} ${x - rx} ${y}${arc} ${x} ${y - ry}${arc} ${x + rx} ${y}Z`;
}

function rectangle(x: number, y: number, width: number, height: number, radii: [number, number]): string {
  if (width <= 0 || height <= 0) return '';
  const [right, bottom] = [x + width, y + height];
  const [rx, ry] = [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  if (rx <= 0 || ry <= 0) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  const arc = `A${rx} ${ry} 0 0 1`;
  return (
    `M${x + rx} ${y}H${right - rx}${arc} ${right} ${y + ry}V${bottom - ry}${arc} ${right - rx} ${bottom}` +
    `H${x + rx}${arc} ${x} ${bottom - ry}V${y + ry}${arc} ${x + rx} ${y}Z`
  );
}
