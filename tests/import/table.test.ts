import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaOf } from '../../src/import/drawing.ts';
import { fixture, near, read, refusal } from './support.ts';

const kite = fixture('kite.dat').toString();
const rows = kite.trim().split('\n').slice(1);
const points = rows.map((row) => row.trim().split(/ +/).map(Number));
const [upper, lower] = [rows.slice(0, 5).reverse(), rows.slice(4)];
const lines = (...items) => items.flat().join('\n');
const written = (format) => points.map(([x, y], index) => format(x, y, index));
const comma = (value) => String(value).replace('.', ',');

test.each([
  ['Selig order', kite],
  ['Lednicer order', lines('Kite', '5. 5.', '', upper, '', lower)],
  ['Lednicer order with no blank lines', lines('5 5', upper, lower)],
  ['two surfaces with no counts', lines('Upper', upper, 'Lower', lower)],
  ['a title that is a number', lines('2412', rows)],
  ['the edges of an MSES grid', lines('Kite', '-2 3 -2.5 3.5', rows)],
  ['UTF-16', Buffer.from(`\ufeff${kite}`, 'utf16le')],
  ['Latin-1', Buffer.from(lines('Flügel 5°', rows), 'latin1')],
  ['old Macintosh line ends', kite.replaceAll('\n', '\r')],
  ['typographic minus signs', kite.replaceAll('-', '\u2212')],
  ['Fortran exponents', lines(written((x, y) => `${x}D+00 ${y * 10}D-01`))],
  ['an index and a z column', lines(written((x, y, index) => `${index + 1} ${x} ${y} 0`))],
  ['y before x', lines('y,x', ...written((x, y) => `${y},${x}`))],
  ['a further named column', lines('x (m),y (m),cp', ...written((x, y) => `${x},${y},${x * y}`))],
  ['columns of labels', lines('name,y,x,note', ...written((x, y, index) => `P${index},${y},${x},as built`))],
  ['decimal commas and a dotted row', kite.replace(/\.(?=\d)/g, ',').replace('\n', '\n1,00 ......\n')],
  ['quoted decimal commas', lines(written((x, y) => `"${comma(x)}","${comma(y)}"`))],
  ['a column for each surface', 'x,y upper,y lower\n0,0,0\n0.5,0.1,-0.05\n1,0,0'],
  ['a camber line below', lines(rows, 'Camber line,,', 'X,Y', '0 0', '0.5 0.025', '1 0')],
  ['a total below', lines(rows, '', 'Total 5 0.125', '9 points in all')],
])('a table with %s gives the same shape', async (_, content) => {
  expect(await read(content)).toMatchObject({
    outlines: 1,
    area: expect.closeTo(0.075, 9),
    box: near([0, -0.05, 1, 0.1]),
  });
});

test('separators, decimal marks, blank lines and comments never change the shape', async () => {
  const { parts } = await read(kite);
  const dialect = fc.constantFrom(
    ...[' ', '\t', ';', '; ', '|', ', ', '\u00a0'].flatMap((separator) => [
      [separator, String],
      [separator, comma],
    ]),
    [',', String],
  );
  const fillers = fc.array(fc.constantFrom('', '', '\n', ';;\n', '# 1.5 2\n', 'x y\n'), {
    minLength: 9,
    maxLength: 9,
  });
  await fc.assert(
    fc.asyncProperty(dialect, fillers, async ([separator, mark], before) => {
      const text = lines(written((x, y, index) => `${before[index]}${mark(x)}${separator}${mark(y)}`));
      expect((await read(text)).parts).toEqual(parts);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('per cent of chord is kept, and its first row is not taken for counts', async () => {
  expect((await read(lines(written((x, y) => `${100 * x} ${100 * y + 4}`)))).area).toBeCloseTo(750);
});

test.each(['', '# Flap', 'Flap', '999.0 999.0'])('open elements are parted by "%s"', async (divider) => {
  const flap = written((x, y) => `${1.3 + x / 2} ${y / 2 - 0.1}`);
  const { parts } = await read(lines(rows.slice(0, -1), '1 -0.000001', divider, flap));
  expect(parts.map(areaOf)).toEqual(near([0.075, 0.075 / 4]));
});

test.each(['0 0\n1 0', '0 0\n1 0\n0 0', lines(upper)])(
  'points that enclose nothing make a line',
  async (text) => {
    expect((await read(text)).parts).toMatchObject([{ kind: 'line' }]);
  },
);

test('a title that could be a point is reported', async () => {
  expect((await read(lines('about 1.0 0.0', rows))).warnings).toEqual([
    expect.stringMatching(/Line 1 .* title/),
  ]);
});

test('a table that is cut short is reported', async () => {
  expect((await read(lines(rows.slice(0, 7)))).warnings).toEqual([expect.stringMatching(/open by 50 %/)]);
});

test.each([
  [kite.replace('0.100', '0.1o0'), /Line 4 .* "0.1o0"/],
  [kite.replace('0.50  0.100', 'O.50  0.100'), /Line 4 .* "O.50"/],
  [kite.replace('0.000', 'NaN'), /Line 2 .* "NaN"/],
  [kite.replace('0.100', ''), /Line 4 .* 1 number/],
  [kite.replace('0.100', '1e999'), /Line 4 .* limit/],
  [kite.replace('0.50  0.100', '0,50;0,100'), /Line 4 .* mix decimal commas/],
  [lines(written((x, y) => `${comma(x.toFixed(2))},${comma(y.toFixed(3))}`)), /decimal commas/],
  [lines(written((x, y) => `${x} ${y} ${x + y}`)), /3 columns/],
  [lines('6 5', upper, lower), /6 \+ 5 points.* 5 \+ 5/],
  ['0 0\n1 1\n1 0\n0 1', /crosses itself/],
  ['100 0 tail\n50 10\n0 0\n50 -5', /Line 1 .* "tail"/],
  [kite.replace('0.100', '0.1\x0000'), /Line 4 .* control character/],
  [kite.replace(/-(\S+)/g, '($1)'), /Line 7 .* brackets/],
  [kite.replace('1.00', ''), /Line 2 .* 1 number/],
  ['0.5 0.5', /single point/],
  ['Dear reader', /no coordinates/],
  ['0 0\n'.repeat(100_001), /limit of 100000 lines/],
])('faulty table %# is refused with its cause', async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});
