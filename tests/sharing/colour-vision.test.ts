import { lab, rgb } from 'd3-color';
import { expect, test } from 'vitest';
import { FIELDS } from '../../src/lbm/fields.ts';
import { sceneScenario } from '../../src/scenes/index.ts';
import { paneScaleOf } from '../../src/view/colour-scale.ts';

/** On linear RGB, at full severity (Machado, Oliveira and Fernandes 2009). */
const DEFICIENCIES = {
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};
/** In CIE76; about 2.3 is just noticeable. */
const CLEARLY_APART = 10;

const toLinear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const fromLinear = (value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);

function seen(colour, matrix) {
  const { r, g, b } = rgb(colour);
  const linear = [r, g, b].map((value) => toLinear(value / 255));
  const mixed = [0, 3, 6].map((row) =>
    linear.reduce((sum, value, column) => sum + value * matrix[row + column], 0),
  );
  return lab(rgb(...mixed.map((value) => 255 * fromLinear(Math.min(Math.max(value, 0), 1)))));
}

const maps = FIELDS.flatMap(({ id }) =>
  ['A', 'difference'].flatMap((pane) => ['light', 'dark'].map((theme) => [id, pane, theme])),
);

test.each(maps)('the ticks of %s in pane %s, %s, stay apart for dichromats', (field, pane, theme) => {
  const { colour } = paneScaleOf(sceneScenario('cylinder-wake'), pane, field, theme);
  // Two fluids have a flat colour each, and one for their interface.
  const shares = field === 'phase' && pane === 'A' ? [0, 0.5, 1] : [0, 0.25, 0.5, 0.75, 1];
  for (const [name, matrix] of Object.entries(DEFICIENCIES)) {
    const ticks = shares.map((share) => seen(colour(share), matrix));
    const least = Math.min(
      ...ticks.flatMap((one, index) =>
        ticks.slice(index + 1).map((other) => Math.hypot(one.l - other.l, one.a - other.a, one.b - other.b)),
      ),
    );
    if (process.env.FIGURES) console.log(field, pane, theme, name, least.toFixed(1));
    expect(least, name).toBeGreaterThan(CLEARLY_APART);
  }
});
