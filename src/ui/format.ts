const PREFIXES = ['n', 'µ', 'm', '', 'k', 'M', 'G'] as const;

/** With a true minus sign, and an exponent only for the very large or small. */
export function formatNumber(value: number, digits = 3, small = 1e-4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text =
    size !== 0 && (size < small || size >= 1e7)
      ? rounded.toExponential().replace('e+', 'e')
      : String(rounded);
  return text.replaceAll('-', '−');
}

export function formatFixed(value: number, decimals: number): string {
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−');
}

/** The SI prefix that suits a size, for units that can take one. */
export function prefixed(size: number, unit: string): { factor: number; unit: string } {
  if (!/^(m|s|N|Pa|J)\b/.test(unit) || size === 0) return { factor: 1, unit };
  const step = Math.min(
    Math.max(Math.floor(Math.log10(Math.abs(size)) / 3 + 1e-9), -3),
    unit === 's' ? 0 : 3,
  );
  return { factor: 1000 ** -step, unit: PREFIXES[step + 3] + unit };
}

/** Units whose prefixes do not go in simple thousands, largest first. */
const LADDERS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  'm²': { 'm²': 1, 'cm²': 1e4, 'mm²': 1e6 },
  'm³': { 'm³': 1, L: 1e3, mL: 1e6, µL: 1e9 },
  kg: { kg: 1, g: 1e3, mg: 1e6 },
  'kg/m': { 'kg/m': 1, 'g/m': 1e3, 'mg/m': 1e6 },
};

function onLadder(size: number, unit: string): { factor: number; unit: string } | undefined {
  const rungs = Object.entries(LADDERS[unit] ?? {}).map(([name, factor]) => ({ factor, unit: name }));
  return rungs.find(({ factor }) => size === 0 || Math.abs(size) * factor >= 1) ?? rungs.at(-1);
}

export function fittingUnit(size: number, unit: string): { factor: number; unit: string } {
  return onLadder(size, unit) ?? prefixed(size, unit);
}

export function formatQuantity(value: number, unit: string, digits = 3): string {
  const scaled = fittingUnit(value, unit);
  return `${formatNumber(value * scaled.factor, digits)} ${scaled.unit}`;
}

export function formatBytes(bytes: number): string {
  if (bytes > 0 && bytes < 995e3) return `${formatNumber(bytes / 1e3, 2)} kB`;
  return bytes < 1e9
    ? `${formatNumber(bytes / 1e6, bytes < 1e7 ? 2 : 3)} MB`
    : `${formatNumber(bytes / 1e9)} GB`;
}
