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

export function formatQuantity(value: number, unit: string, digits = 3): string {
  const scaled = prefixed(value, unit);
  return `${formatNumber(value * scaled.factor, digits)} ${scaled.unit}`;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9
    ? `${formatNumber(bytes / 1e6, bytes < 1e7 ? 2 : 3)} MB`
    : `${formatNumber(bytes / 1e9)} GB`;
}
