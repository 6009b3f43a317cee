import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { InputError } from '../../scenario/errors.ts';
import { countMatches, lineAt } from '../../scenario/text.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';

export interface SvgDocument {
  readonly root: XmlElement;
  readonly elements: readonly XmlElement[];
  /** An error that names the element and its line. */
  errorAt(element: XmlElement, problem: string): InputError;
}

export function parseSvg(source: string): SvgDocument {
  // The text is already decoded, and the parser would refuse a blank line above the declaration.
  const text = source.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, ' '));
  const { elements: mostElements, attributes: mostAttributes } = IMPORT_LIMITS;
  refuseAbove(mostElements, countMatches(text, /<[^/]/g, mostElements), 'elements');
  refuseAbove(mostAttributes, countMatches(text, /=\s*["']|&/g, mostAttributes), 'attributes and entities');
  const root = parseRoot(text);
  if (tagOf(root) !== 'svg') throw new InputError(`The file is not SVG: it starts with <${root.name}>.`);
  const elements: XmlElement[] = [];
  const collect = (element: XmlElement, depth: number): void => {
    refuseAbove(IMPORT_LIMITS.nesting, depth, 'levels of nesting');
    elements.push(element);
    for (const child of childrenOf(element)) collect(child, depth + 1);
  };
  collect(root, 1);
  return {
    root,
    elements,
    errorAt: (element, problem) =>
      new InputError(`Line ${lineAt(text, element.start)}: <${element.name}> ${problem}`),
  };
}

export function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

/** Other prefixes belong to editors, and name nothing that is drawn. */
export function tagOf(element: XmlElement): string {
  return element.name.replace(/^(svg|ns\d+):/, '');
}

function parseRoot(text: string): XmlElement {
  try {
    return parseXml(text, { includeOffsets: true, resolveUndefinedEntity: entitiesOf(text) }).root!;
  } catch (cause) {
    // The parser recurses, and runs out of stack.
    if (cause instanceof RangeError) refuseAbove(IMPORT_LIMITS.nesting, Infinity, 'levels of nesting');
    if (!(cause instanceof XmlError)) throw cause;
    const reason = cause.message.split(' (line ')[0]!.slice(0, 200);
    throw new InputError(`The SVG is not valid XML on line ${cause.line}: ${reason}.`, { cause });
  }
}

/** Illustrator declares entities for namespaces and styles. Only literal ones count, and none is expanded twice. */
function entitiesOf(text: string): (reference: string) => string | undefined {
  const declarations = text.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g);
  const values = new Map([['&nbsp;', ' ']]);
  for (const [, name, double, single] of declarations) values.set(`&${name};`, double ?? single!);
  let expanded = 0;
  return (reference) => {
    const value = values.get(reference);
    if (value?.includes('&')) throw new InputError(`The SVG's entity ${reference} refers to other entities.`);
    expanded += value?.length ?? 0;
    refuseAbove(IMPORT_LIMITS.entityCharacters, expanded, 'characters from entities');
    return value;
  };
}
