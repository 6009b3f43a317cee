import { useEffect, useRef, type ReactNode } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Curve, Plot } from '../../validation/case.ts';
import { formatNumber } from '../format.ts';
import { usePage } from '../state/page-store.ts';

/** Okabe and Ito's colours, which people with colour-vision deficiency can tell apart. */
const COLOURS = {
  light: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#a87400', '#555'],
  dark: ['#56b4e9', '#f0904a', '#2fc79b', '#e09bc4', '#f0e442', '#bbb'],
} as const;

/** As in the style sheet for presenting. */
const PROJECTOR = '(min-width: 1000px) and (min-height: 600px)';
const PRESENTED_SIZE = 1.6;
const DASH = [6, 3];
/** Between the marks of an axis of powers of ten: whole decades, unless it spans less than a few. */
const EXPONENT_STEPS = [1e-4, 1e-3, 0.01, 0.02, 0.05, 0.1, 0.2, 1, 2, 3, 4, 5, 10, 20, 50];
const SOUND_SHARE = 0.8;

export interface ChartCurve extends Curve {
  readonly dashed?: boolean;
  /** Its end may run off the chart: the last values of a run that diverged would flatten everything else. */
  readonly diverges?: boolean;
}

export interface ChartProps extends Plot {
  readonly curves: readonly ChartCurve[];
  readonly logarithmicX?: boolean;
  /** The values are powers of ten. Unlike `logarithmic`, this copes with any number of decades. */
  readonly exponents?: boolean;
}

/**
 * Powers of ten, with 2 and 5 times each if there is room for that many marks. uPlot's own logarithmic marks count from
 * the end of the axis, which need not be round.
 */
function roundValuesBetween(low: number, high: number, room: number): number[] {
  const decades = Math.log10(high / low);
  const digits = decades > 2 && 3 * decades > room ? [1] : [1, 2, 5];
  const values = [];
  for (let power = Math.floor(Math.log10(low)); low > 0 && 10 ** power <= high; power++) {
    values.push(...digits.map((digit) => digit * 10 ** power));
  }
  return values.filter((value) => value >= low && value <= high);
}

/** The lowest and highest value that the axis must hold; undefined if that is all of them. */
function soundRange(curves: readonly ChartCurve[]): readonly [number, number] | undefined {
  if (!curves.some(({ diverges }) => diverges)) return undefined;
  const values = curves
    .flatMap(({ y, diverges }) => (diverges ? y.slice(0, Math.ceil(SOUND_SHARE * y.length)) : y))
    .filter(Number.isFinite);
  if (values.length === 0) return undefined;
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [low, high + (high - low) / 2];
}

export function Chart({
  curves,
  xLabel,
  yLabel,
  logarithmic = false,
  logarithmicX = logarithmic,
  exponents = false,
}: ChartProps): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(undefined);
  const range = useRef<readonly [number, number]>(undefined);
  const theme = usePage((state) => state.theme);
  const size = usePage(({ presenting }) =>
    presenting && matchMedia(PROJECTOR).matches ? PRESENTED_SIZE : 1,
  );
  const looks = JSON.stringify(curves.map(({ style, dashed }) => [style, dashed]));
  const colourOf = (index: number): string =>
    COLOURS[theme][(curves[index]!.colour ?? index) % COLOURS[theme].length]!;
  const colours = JSON.stringify(curves.map((_, index) => colourOf(index)));

  useEffect(() => {
    const element = holder.current!;
    const style = getComputedStyle(element);
    const axis = (label: string, isLogarithmic: boolean): uPlot.Axis => ({
      label,
      labelSize: 16 * size,
      labelFont: `${11 * size}px ${style.fontFamily}`,
      font: `${11 * size}px ${style.fontFamily}`,
      stroke: style.getPropertyValue('--muted'),
      grid: { stroke: style.getPropertyValue('--line'), width: 1 },
      ticks: { show: false },
      ...(isLogarithmic && {
        splits: (_, index, low, high) =>
          roundValuesBetween(
            low,
            high,
            index === 0 ? element.clientWidth / (45 * size) : element.clientHeight / (20 * size),
          ),
        filter: (_, splits) => splits,
      }),
      values: (_, splits) => splits.map((value) => formatNumber(value, 5)),
    });
    const series = (JSON.parse(looks) as [Curve['style'], boolean][]).map(
      ([look, dashed], index): uPlot.Series => {
        const stroke = (JSON.parse(colours) as string[])[index]!;
        const points = {
          show: look !== 'line',
          size: 7 * size,
          width: 1.5,
          stroke,
          fill: style.getPropertyValue('--surface'),
        };
        return {
          stroke,
          width: 1.6 * size,
          dash: dashed ? DASH.map((length) => length * size * devicePixelRatio) : [],
          spanGaps: true,
          points,
          ...(look === 'points' && { paths: () => null }),
        };
      },
    );
    const plot = new uPlot(
      {
        width: element.clientWidth,
        height: element.clientHeight,
        legend: { show: false },
        cursor: { show: false },
        padding: [10 * size, 18 * size, 0, 0],
        scales: {
          x: {
            time: false,
            distr: logarithmicX ? 3 : 1,
            ...(logarithmicX && { range: (_, low, high) => [low / 1.15, high * 1.15] }),
          },
          y: logarithmic
            ? { distr: 3 }
            : {
                range: (_, ...all) =>
                  all[0] === null
                    ? [null, null]
                    : uPlot.rangeNum(...(range.current ?? ([all[0], all[1]] as const)), 0.1, true),
              },
        },
        axes: [
          { ...axis(xLabel, logarithmicX), size: 24 * size, space: 50 * size },
          {
            ...axis(yLabel, logarithmic),
            size: 52 * size,
            space: 24 * size,
            ...(exponents && {
              incrs: EXPONENT_STEPS,
              values: (_, splits) => splits.map((power) => formatNumber(10 ** power)),
            }),
          },
        ],
        series: [{}, ...series],
      },
      [[], ...series.map(() => [])],
      element,
    );
    chart.current = plot;
    const observer = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [looks, colours, xLabel, yLabel, logarithmic, logarithmicX, exponents, size]);

  useEffect(() => {
    range.current = soundRange(curves);
    const tables = curves.map(
      ({ x, y }) => [[...x], y.map((value) => (Number.isFinite(value) ? value : null))] as uPlot.AlignedData,
    );
    if (tables.length > 0) chart.current?.setData(tables.length === 1 ? tables[0]! : uPlot.join(tables));
  });

  return (
    <figure className="chart">
      <div ref={holder} role="img" aria-label={`${yLabel} against ${xLabel}`} />
      {curves.every(({ x, style }) => x.length < (style === 'line' ? 2 : 1)) && (
        <p className="empty">The plot fills as the flow runs.</p>
      )}
      <figcaption>
        {curves.map(({ label, style, dashed }, index) => (
          <span key={index}>
            <i className={dashed ? 'dashed' : style} style={{ color: colourOf(index) }} />
            {label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
