/** The scales, ticks and frame that all charts share. */
import * as Plot from '@observablehq/plot';
import { GRID, MUTED, RULE } from './palette.js';
import { textWidth } from './text.js';

export type Interval = readonly [number, number];

export interface Scale {
  readonly domain: Interval;
  readonly logarithmic?: boolean;
  readonly ticks: readonly number[];
  readonly labels: readonly string[];
  /** Whether the labels are turned to read upwards, so that many fit. */
  readonly upright?: boolean;
}

/** Of the finite numbers, or the positive ones. Never a single point. */
export function extentOf(series: readonly ArrayLike<number>[], positive = false): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const values of series) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(Math.abs(value) < 1e300) || (positive && value <= 0)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  if (low > high) return positive ? [1, 10] : [0, 1];
  // What varies only by rounding error is drawn flat.
  if (high - low > 1e-11 * Math.abs(high) + 1e-300) return [low, high];
  const reach = Math.abs(high) / 10 || 1;
  return [low - reach, high + reach];
}

export function padded([low, high]: Interval, share = 0.06): Interval {
  const room = share * (high - low);
  return [low === 0 ? 0 : low - room, high === 0 ? 0 : high + room];
}

/** The least of 1, 2, 5, 10, 20, … times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function multiplesIn([low, high]: Interval, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.min(50, Math.floor(high / step + 1e-9) - first + 1);
  return Array.from({ length: count }, (_, k) => (first + k) * step);
}

function tickLabel(value: number, step: number, largest: number): string {
  const exponent = (number: number): number => Math.floor(Math.log10(number) + 1e-9);
  const digits = Math.min(20, exponent(largest) - exponent(step));
  const isPlain = largest >= 1e-3 && largest < 1e7;
  const text = isPlain
    ? value.toFixed(Math.min(20, Math.max(0, -exponent(step))))
    : value.toExponential(Math.max(0, digits));
  return value === 0 ? '0' : text.replace('e+', 'e').replaceAll('-', '−');
}

/** With at most about `most` ticks, and with `whole` none between the integers. */
export function linearScale(domain: Interval, most: number, whole = false): Scale {
  const span = domain[1] - domain[0];
  let step = Math.max(roundStep(span / Math.max(2, most)), whole ? 1 : 0);
  if (multiplesIn(domain, step).length < 2) step = Math.max(roundStep(step / 2.6), whole ? 1 : 0);
  const ticks = multiplesIn(domain, step);
  const largest = Math.max(step, ...ticks.map(Math.abs));
  return { domain, ticks, labels: ticks.map((tick) => tickLabel(tick, step, largest)) };
}

/** As many ticks as have room for their labels side by side. */
export function horizontalScale(domain: Interval, width: number, whole = false): Scale {
  const widest = Math.max(0, ...linearScale(domain, 5, whole).labels.map((label) => textWidth(label, 11)));
  return linearScale(domain, Math.min(10, (width - 50) / (widest + 20)), whole);
}

export function logarithmicScale(domain: Interval, most: number): Scale {
  const powers = linearScale([Math.log10(domain[0]), Math.log10(domain[1])], most, true).ticks;
  if (powers.length < 2) return { ...linearScale(domain, most), logarithmic: true };
  const ticks = powers.map((power) => 10 ** power);
  return { domain, logarithmic: true, ticks, labels: ticks.map((tick) => tickLabel(tick, tick, tick)) };
}

/** Ticks at the first periods of round years, or at every few dates when the sample is short. */
export function dateScale(domain: Interval, x: ArrayLike<number>, dates: readonly string[], width: number): Scale {
  const yearOf = (i: number): number => parseInt(dates[i]);
  const isFirstOfYear = (i: number): boolean => (i > 0 ? yearOf(i) !== yearOf(i - 1) : /(Y|[QMS]1)$/.test(dates[0]));
  const starts = [...dates.keys()].filter(isFirstOfYear);
  if (starts.length >= 3) {
    const step = Math.max(1, roundStep(starts.length / Math.max(2, (width - 50) / 52)));
    const shown = starts.filter((i) => yearOf(i) % step === 0);
    return { domain, ticks: shown.map((i) => x[i]), labels: shown.map((i) => String(yearOf(i))) };
  }
  const step = Math.ceil(dates.length / Math.max(2, (width - 50) / 64));
  const shown = [...dates.keys()].filter((i) => i % step === 0);
  return { domain, ticks: shown.map((i) => x[i]), labels: shown.map((i) => dates[i]) };
}

export interface ChartFrame {
  readonly x: Scale;
  readonly y: Scale;
  readonly verticalGrid?: boolean;
}

export function chartOf({ x, y, verticalGrid }: ChartFrame, marks: Plot.Markish[]): Plot.PlotOptions {
  const scale = ({ domain, logarithmic }: Scale): Plot.ScaleOptions => ({
    type: logarithmic ? 'log' : 'linear',
    domain,
    axis: null,
  });
  const axis = ({ labels }: Scale): Plot.AxisOptions => ({
    text: [...labels],
    label: null,
    fill: MUTED,
  });
  const grid = { stroke: GRID, strokeOpacity: 1 };
  return {
    marginTop: 6,
    marginRight: Math.max(8, textWidth(x.labels.at(-1) ?? '', 11) / 2),
    marginBottom: x.upright ? Math.min(90, 12 + Math.max(...x.labels.map((label) => textWidth(label, 11)))) : 22,
    marginLeft: Math.min(140, Math.max(36, ...y.labels.map((label) => Math.ceil(textWidth(label, 11)) + 8))),
    x: scale(x),
    y: scale(y),
    marks: [
      Plot.ruleY(y.ticks, grid),
      verticalGrid ? Plot.ruleX(x.ticks, grid) : null,
      Plot.frame({ anchor: 'bottom', stroke: RULE }),
      Plot.axisX(x.ticks, { ...axis(x), stroke: RULE, tickSize: 4, tickPadding: 4, tickRotate: x.upright ? -90 : 0 }),
      Plot.axisY(y.ticks, { ...axis(y), tickSize: 0, tickPadding: 6 }),
      ...marks,
    ],
  };
}
