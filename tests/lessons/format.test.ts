// Holds each lesson's words, buttons and checks together. `npm run lessons` runs the flows.
import { existsSync } from 'node:fs';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { readLesson } from '../../scripts/lesson-files.ts';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import { FIELDS } from '../../src/lbm/fields.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { reynoldsOf, unitsOf } from '../../src/scenario/units.ts';
import { sceneScenario, SCENES } from '../../src/scenes/index.ts';
import { applyAction, isInEffect, setUpKey } from '../../src/scenes/lessons/action.ts';
import { buttonsIn, parsePages } from '../../src/scenes/lessons/text.ts';
import { rayleighOf } from '../../src/scenario/scalar-numbers.ts';

const number = (text) => Number(text.replaceAll(',', '').replace('−', '-'));
const near = (value, text) => expect(Math.abs(value / number(text) - 1)).toBeLessThan(0.01);
const labelOf = (entries, id) => entries.find((entry) => entry.id === id).label.toLowerCase();

/** What the words on a button promise of the scenario. */
const PROMISES = [
  [/\bRe ([\d,]*\d)/, (scenario, text) => near(reynoldsOf(scenario), text)],
  [/\bRa ([\d,]*\d)/, (scenario, text) => near(rayleighOf(scenario, scenario.scalars.at(-1)), text)],
  [/([\d.]+) m\/s/, ({ reference }, text) => near(reference.speed, text)],
  [/τ = ([\d.]+)/, (scenario, text) => near(unitsOf(scenario).relaxationTime, text)],
  [/(−?\d+)°/, ({ bodies }, text) => expect(bodies[0].shape.angle).toBe(number(text))],
  [/(\d+(?: × \d+)+)/, ({ domain }, text) => expect(domain.cells.join(' × ')).toBe(text)],
  [/([\d.]+) mm slot/, ({ domain }, text) => near(1000 * domain.size[1], text)],
  [
    /\b((?:anti)?clockwise)/,
    ({ bodies }, text) => expect(Math.sign(bodies[0].spin)).toBe(text === 'clockwise' ? -1 : 1),
  ],
  [/(Stop the spin)/, ({ bodies }) => expect(bodies[0].spin).toBe(0)],
  [
    /Show the (velocity|vorticity|pressure|sensor)/,
    ({ view }, text) => expect(labelOf(FIELDS, view.field)).toContain(text),
  ],
  [/\b(smoke)/, ({ view }) => expect(view.smoke).toBe(true)],
  [/Plot the (forces|profile)/, ({ view }, text) => expect(view.plot).toContain(text)],
  [/(\d) levels?$/, ({ refinement }, text) => expect(refinement.levels).toBe(number(text))],
  [/Tolerance (\d+)/, ({ refinement }, text) => expect(refinement.tolerance).toBe(number(text))],
  [/(16 bits)/, ({ compare }) => expect(compare.method.precision).toBe('f16')],
  [
    /^B: ([\w-]+)/,
    ({ compare: { method } }, text) =>
      expect(labelOf(COLLISIONS, method.collision) + labelOf(STREAMING_PATTERNS, method.streaming)).toContain(
        text.toLowerCase(),
      ),
  ],
];

describe.each(SCENES)('the lesson of $id', async ({ id }) => {
  const { lesson, markdown } = await readLesson(id);
  const { actions, measurements, stops } = lesson;
  const [pages, buttons] = [parsePages(markdown), buttonsIn(markdown)];
  const blocks = pages.flatMap((page) => page.blocks);
  const start = sceneScenario(id);
  const starts = [start, ...Object.values(actions).map((action) => applyAction(start, action))];

  test('asks for a prediction, and ends on a measurement that is held to theory', () => {
    expect(blocks.some(({ kind, answer }) => kind === 'predict' && answer !== '')).toBe(true);
    const last = pages.at(-1).blocks.findLast(({ kind }) => kind === 'measure');
    expect(measurements[last.name].theory).toBeDefined();
  });

  test('has a button for each action, and a card and a check for each measurement', () => {
    const names = new Set(Object.keys(measurements));
    expect(new Set(buttons.map(({ name }) => name))).toEqual(new Set(Object.keys(actions)));
    expect(new Set(blocks.filter(({ kind }) => kind === 'measure').map(({ name }) => name))).toEqual(names);
    expect(new Set(stops.flatMap(({ within = {} }) => Object.keys(within)))).toEqual(names);
    expect(Object.keys(actions)).toEqual(expect.arrayContaining(stops.flatMap(({ press }) => press)));
  });

  test('says what its claims check, in formulas that typeset', () => {
    for (const { says } of stops.flatMap(({ claims = [] }) => claims)) expect(markdown).toContain(says);
    for (const [, , formula] of markdown.matchAll(/(\$\$?)([^$]+)\1/g))
      expect(katex.renderToString(formula, { strict: 'error' })).toContain('<math');
  });

  test('runs every flow that a button makes', () => {
    const pressed = stops.flatMap(({ press }) => press);
    const changesFlow = (action) =>
      starts.some((before) => setUpKey(applyAction(before, action)) !== setUpKey(before));
    expect(
      Object.keys(actions).filter((name) => changesFlow(actions[name]) && !pressed.includes(name)),
    ).toEqual([]);
  });

  test.each(buttons)('“$label” does what it says, whatever was pressed before', ({ label, name }) => {
    const action = actions[name];
    for (const before of starts) {
      const after = parseScenario(applyAction(before, action));
      expect(after.title).toBe(start.title);
      expect(isInEffect(after, action)).toBe(true);
      expect(after).toMatchObject({ ...action.set, ...(action.reynolds && { fluid: {} }) });
      expect(after.view).toEqual({ ...before.view, ...action.view });
      expect(after.method).toMatchObject(action.method ?? {});
      for (const [pattern, check] of PROMISES) if (pattern.test(label)) check(after, pattern.exec(label)[1]);
    }
    const doesSomething =
      action.restart ?? action.panel ?? starts.some((before) => !isInEffect(before, action));
    expect(doesSomething).toBeTruthy();
  });

  test('has a thumbnail', () => expect(existsSync(`public/thumbnails/${id}.webp`)).toBe(true));
});

test('titles tell the scenes apart, since a shared link is recognised by its title', () => {
  expect(new Set(SCENES.map(({ scenario }) => scenario.title)).size).toBe(SCENES.length);
});

test('a prediction with no right choice is refused', () => {
  expect(() => parsePages('## Page\n```predict\nWhich?\n- [ ] This\n- [ ] That\nWhy.\n```\n')).toThrow(
    /marked \[x\]/,
  );
});

test('a button stays in effect when a plot is opened', () => {
  const scene = sceneScenario('venturi');
  const withPlot = applyAction(scene, { view: { plot: 'probes' } });
  expect(isInEffect(withPlot, { set: { bodies: scene.bodies } })).toBe(true);
});
