/** A table as `disp` shows it. */
import { indexArray } from '../arrays/indexing.js';
import { COLON } from '../arrays/subscripts.js';
import { className, dimsOf, isText, numel, toText } from '../convert.js';
import { formatNumber } from '../format/sprintf.js';
import { Cell, StringArray, Tensor, type Value } from '../values.js';
import type { TableData } from './table-data.js';
import { TimeArray } from './time/time-array.js';

const GAP = '    ';
const MOST_NUMBERS = 10;

function numberText(x: number): string {
  return formatNumber(Number.isInteger(x) && Math.abs(x) < 1e9 ? '%d' : '%.5g', x);
}

function entryText(value: Value): string {
  if (typeof value !== 'object') return typeof value === 'number' ? numberText(value) : String(value);
  if (isText(value)) return value instanceof StringArray ? `"${toText(value)}"` : toText(value);
  if (value instanceof TimeArray) return value.texts().join(GAP);
  if (value instanceof Tensor && !value.im && numel(value) <= MOST_NUMBERS)
    return Array.from(value.re, numberText).join(GAP);
  if (value instanceof Cell && numel(value) <= MOST_NUMBERS) {
    return value.items.map((item) => (isText(item) ? `{'${toText(item)}'}` : `{[${entryText(item)}]}`)).join(GAP);
  }
  return `${dimsOf(value).join('x')} ${className(value)}`;
}

export function tableText({ names, columns, rowNames, height }: TableData): string {
  const blocks = names.map((name, j) => {
    const entries = Array.from({ length: height }, (_, i) => entryText(indexArray(columns[j], [i + 1, COLON])));
    const width = entries.reduce((widest, entry) => Math.max(widest, entry.length), name.length);
    const alignsLeft = columns[j] instanceof Cell || columns[j] instanceof StringArray;
    return [name, '_'.repeat(width), '', ...entries].map((text) =>
      alignsLeft ? text.padEnd(width) : text.padStart(width),
    );
  });
  const labelWidth = rowNames.reduce((widest, name) => Math.max(widest, name.length), 0);
  if (rowNames.length > 0) blocks.unshift(['', '', '', ...rowNames].map((name) => name.padEnd(labelWidth)));
  const lines = Array.from({ length: height + 3 }, (_, i) =>
    blocks
      .map((block) => GAP + block[i])
      .join('')
      .trimEnd(),
  );
  return `${lines.join('\n')}\n\n`;
}
