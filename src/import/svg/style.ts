// The part of CSS that decides whether a shape is drawn, and how it is filled.
import type { XmlElement } from '@rgrove/parse-xml';
import { countMatches } from '../../scenario/text.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import { tagOf } from './xml.ts';

const INHERITED = [
  'fill',
  'fill-rule',
  'fill-opacity',
  'stroke',
  'stroke-opacity',
  'visibility',
  'color',
] as const;
const PROPERTIES = [...INHERITED, 'display', 'opacity', 'clip-path', 'mask', 'transform'] as const;

/** Of classes, declarations or parts of a selector. Any beyond these are not read. */
const MOST_LISTED = 1000;

export type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;
export type Cascade = (element: XmlElement, parent: Style) => Style;

interface Rule {
  /** A tag, classes and an id, all of which an element must have. */
  readonly needs: readonly string[];
  readonly specificity: number;
  readonly style: Style;
}

export function cascadeOf(elements: readonly XmlElement[], warnings: Set<string>): Cascade {
  const sheets = elements.filter((element) => tagOf(element) === 'style').map(({ text }) => text);
  const css = sheets.join('\n');
  refuseAbove(
    IMPORT_LIMITS.styleMarks,
    countMatches(css, /[{};,]/g, IMPORT_LIMITS.styleMarks),
    'parts of style rules',
  );
  const rulesFor = matcherOf(parseRules(css, warnings));
  const known = new Map<XmlElement, Style>();
  return (element, parent) => {
    if (!known.has(element)) known.set(element, ownStyle(element, rulesFor(element)));
    return { ...pick(parent, INHERITED), ...known.get(element) };
  };
}

/** A rule is tried only on the elements that have the last mark that it needs. */
function matcherOf(rules: readonly Rule[]): (element: XmlElement) => Rule[] {
  const byMark = new Map<string, number[]>(rules.map(({ needs }) => [needs.at(-1)!, []]));
  rules.forEach(({ needs }, index) => byMark.get(needs.at(-1)!)!.push(index));
  let tests = 0;
  return (element) => {
    const { class: classes = '', id = '' } = element.attributes;
    const marks = new Set([
      '*',
      tagOf(element),
      `#${id}`,
      ...classes.split(/\s+/, MOST_LISTED).map((name) => `.${name}`),
    ]);
    const tried = [...marks]
      .flatMap((mark) => byMark.get(mark) ?? [])
      .sort((a, b) => a - b)
      .map((index) => rules[index]!);
    tests = tried.reduce((sum, { needs }) => sum + needs.length, tests);
    refuseAbove(IMPORT_LIMITS.styleTests, tests, 'pairs of an element and a style rule');
    return tried.filter(({ needs }) => needs.every((mark) => marks.has(mark)));
  };
}

function ownStyle({ attributes }: XmlElement, matching: readonly Rule[]): Style {
  return Object.assign(
    pick(attributes, PROPERTIES),
    ...matching.map(({ style }) => style),
    parseDeclarations(attributes.style ?? ''),
  );
}

/** In the order in which they override each other. */
function parseRules(css: string, warnings: Set<string>): Rule[] {
  const rules: Rule[] = [];
  let [depth, selectors, pending] = [0, '', ''];
  for (const token of css.replace(/\/\*[^]*?(\*\/|$)/g, '').split(/([{}])/)) {
    if (token === '{') {
      if (depth++ === 0) selectors = pending.split(';').at(-1)!.trim();
    } else if (token !== '}') {
      pending = token;
    } else if (depth > 0 && --depth === 0 && !selectors.startsWith('@')) {
      const style = parseDeclarations(pending);
      if (Object.keys(style).length === 0) continue;
      for (const selector of selectors.split(',').map((text) => text.trim())) {
        const needs = selector.split(/(?=[.#])/, MOST_LISTED);
        if (needs.every((mark) => /^(\*|[.#]?[-\p{L}\d_]+)$/u.test(mark))) {
          rules.push({ needs, style, specificity: needs.reduce((sum, mark) => sum + weightOf(mark), 0) });
        } else {
          warnings.add('Style rules with selectors other than tags, classes and ids were not applied.');
        }
        refuseAbove(IMPORT_LIMITS.styleRules, rules.length, 'style rules');
      }
    }
  }
  return rules.sort((a, b) => a.specificity - b.specificity);
}

function weightOf(mark: string): number {
  return { '#': 1e6, '.': 1e3, '*': 0 }[mark[0]!] ?? 1;
}

function parseDeclarations(text: string): Style {
  const pairs = text.split(';', MOST_LISTED).map((declaration) => {
    const [name = '', value = ''] = declaration.replace('!important', '').split(':', 2);
    return [name.trim().toLowerCase(), value];
  });
  return pick(Object.fromEntries(pairs), PROPERTIES);
}

function pick(source: Readonly<Record<string, string | undefined>>, names: readonly (keyof Style)[]): Style {
  const style: Style = {};
  for (const name of names) {
    const value = source[name]?.trim();
    if (value && value !== 'inherit') style[name] = value;
  }
  return style;
}
