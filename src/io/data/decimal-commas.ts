/** Numbers pasted into a script from a spreadsheet with decimal commas. MATLAB reads each of them as two. */
import { parseMatlab } from '../../../grammar/matlab/parse.js';
import type { Expression } from '../../../grammar/matlab/syntax-tree.js';

export interface DecimalCommas {
  /** The variable that gets the numbers. */
  readonly name: string;
  /** The first such number as it is written, and where it starts. */
  readonly example: string;
  readonly offset: number;
  /** False if it could as well be a table of two whole numbers in each row. */
  readonly isLikely: boolean;
}

const WHOLE = /^[-+]?\d+$/;
const DECIMAL = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i;
/** A script with no such word is spared a second parse. */
const SOME_DECIMAL = /(?<![\d.,])\d+,\d+(?![\d.,])/;

/** The elements of a row as they are written, with those that only a comma parts left together. */
function wordsOf(row: readonly Expression[], text: string): { word: string; offset: number }[] {
  const spans: { offset: number; end: number }[] = [];
  for (const { offset, end } of row) {
    const last = spans.at(-1);
    if (last && text.slice(last.end, offset) === ',') last.end = end;
    else spans.push({ offset, end });
  }
  return spans.map(({ offset, end }) => ({ word: text.slice(offset, end), offset }));
}

/** The matrices of a script in which most numbers have a comma inside, and none has a point. */
export function findDecimalCommas(text: string): DecimalCommas[] {
  if (!SOME_DECIMAL.test(text)) return [];
  return parseMatlab(text).tree.body.flatMap((statement) => {
    if (statement.kind !== 'assignment') return [];
    const value = statement.value.kind === 'unary' ? statement.value.operand : statement.value;
    const rows = value.kind === 'matrix' ? value.rows.map((row) => wordsOf(row, text)) : [];
    const words = rows.flat();
    const decimals = words.filter(({ word }) => DECIMAL.test(word));
    const isPlain = words.every(({ word }) => DECIMAL.test(word) || WHOLE.test(word) || /^nan$/i.test(word));
    if (!isPlain || decimals.length < 2 || 2 * decimals.length <= words.length) return [];
    const isLikely =
      decimals.length < words.length ||
      rows.some((row) => row.length > 1) ||
      decimals.some(({ word }) => /^-0,|^[-+]?\d{1,3},0\d/.test(word));
    return [{ name: statement.target.name, example: decimals[0].word, offset: decimals[0].offset, isLikely }];
  });
}
