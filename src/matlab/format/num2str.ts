/** Numbers as text, laid out as MATLAB's `num2str` and `mat2str` do. */
import type { Tensor } from '../values.js';
import { formatNumber, formatText } from './sprintf.js';

/** Five significant digits, or four decimals if that is more. */
function significantDigits(largest: number): number {
  return largest === 0 ? 5 : Math.min(Math.max(Math.floor(Math.log10(largest)) + 5, 5), 16);
}

function largestFinite(values: Float64Array): number {
  return values.reduce((largest, x) => (Number.isFinite(x) ? Math.max(largest, Math.abs(x)) : largest), 0);
}

export function scalarText(x: number): string {
  if (Number.isSafeInteger(x)) return String(x);
  return formatNumber(`%.${Number.isFinite(x) ? significantDigits(Math.abs(x)) : 5}g`, x);
}

function rowsOf(tensor: Tensor, rowText: (indices: number[]) => string): string[] {
  const rows = tensor.dims[0];
  const length = tensor.re.length / rows;
  return Array.from({ length: rows }, (_, i) => rowText(Array.from({ length }, (_, j) => i + j * rows)));
}

function withoutCommonMargin(rows: string[]): string[] {
  const margin = rows.reduce((least, row) => Math.min(least, row.length - row.trimStart().length), Infinity);
  return rows.map((row) => row.slice(margin).trimEnd());
}

function entryText({ re, im }: Tensor, at: number, digits: number): string {
  const real = formatNumber(`%.${digits}g`, re[at]);
  return im ? `${real}${formatNumber(`%+.${digits}g`, im[at])}i` : real;
}

function defaultFormat({ re }: Tensor): string {
  const largest = largestFinite(re);
  const sign = re.some((x) => x < 0) ? 1 : 0;
  if (re.every((x) => Number.isSafeInteger(x) || !Number.isFinite(x))) {
    const width = Math.max(String(largest).length, re.every(Number.isFinite) ? 1 : 3);
    return `%${width + 2}d`;
  }
  const digits = significantDigits(largest);
  return `%${digits + 7 + sign}.${digits}g`;
}

/** One text for each row. `style` is a format, or a number of significant digits. */
export function numberRows(tensor: Tensor, style?: string | number): string[] {
  const { re, im } = tensor;
  if (im && typeof style !== 'string') {
    const digits = style ?? significantDigits(Math.max(largestFinite(re), largestFinite(im)));
    const entries = Array.from(re, (_, at) => entryText(tensor, at, digits));
    const width = entries.reduce((widest, entry) => Math.max(widest, entry.length), 0) + 3;
    return withoutCommonMargin(rowsOf(tensor, (row) => row.map((at) => entries[at].padStart(width)).join('')));
  }
  const format = typeof style === 'number' ? `%${style + 7}.${style}g` : (style ?? defaultFormat(tensor));
  const rowText = (row: number[]): string =>
    formatText(
      format,
      row.map((at) => re[at]),
    );
  return withoutCommonMargin(rowsOf(tensor, rowText));
}

/** A MATLAB expression for a numeric or logical matrix. */
export function matrixLiteral(tensor: Tensor, digits: number): string {
  const { dims, re, cls } = tensor;
  if (re.length === 0) return dims[0] + dims[1] === 0 ? '[]' : `zeros(${dims.join(',')})`;
  const entry = (at: number): string => (cls === 'logical' ? String(re[at] !== 0) : entryText(tensor, at, digits));
  return re.length === 1 ? entry(0) : `[${rowsOf(tensor, (row) => row.map(entry).join(' ')).join(';')}]`;
}
