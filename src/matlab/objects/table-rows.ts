/** Chooses and orders the rows of a table. */
import { indexArray } from '../arrays/indexing.js';
import { COLON, sequence } from '../arrays/subscripts.js';
import {
  columnVector,
  dimsOf,
  fromText,
  isChar,
  isText,
  numel,
  rowVector,
  textColumn,
  toText,
  toTexts,
  toVector,
} from '../convert.js';
import type { Runtime } from '../runtime.js';
import { Cell, StringArray, type Value } from '../values.js';
import type { TableData } from './table-data.js';

/** The order of `sortrows(table, variables, directions)`: a stable sort by each variable, from the last. */
export function sortedRows(runtime: Runtime, table: TableData, [variables, directions]: readonly Value[]): Value {
  const isNumeric =
    variables !== undefined && !isChar(variables) && !(variables instanceof Cell || variables instanceof StringArray);
  const signed = isNumeric ? toVector(variables) : [];
  const byName = variables !== undefined && isText(variables) && /^Row(Names)?$/.test(toText(variables));
  const keys = byName
    ? [textColumn(table.rowNames)]
    : table.part([COLON, isNumeric ? rowVector(Array.from(signed, Math.abs)) : (variables ?? COLON)]).columns;
  const words = directions === undefined ? [] : toTexts(directions, 'the directions');
  return keys.reduceRight<Value>(
    (rows, key, k) => {
      const direction = fromText(words[k] ?? words[0] ?? (signed[k] < 0 ? 'descend' : 'ascend'));
      const column = indexArray(key, [rows, COLON]);
      const [, moved] = runtime.call(
        dimsOf(column)[1] === 1 && !(column instanceof Cell) ? 'sort' : 'sortrows',
        [column, direction],
        2,
      );
      const before = toVector(rows);
      return columnVector(toVector(moved).map((i) => before[i - 1]));
    },
    columnVector(sequence(table.height).map((i) => i + 1)),
  );
}

/** For `rmmissing(table)`: the rows in which no number, time or text is missing, and a mark on each of the others. */
export function completeRows(runtime: Runtime, table: TableData): { kept: Value; removed: Value } {
  const missing = new Set<number>();
  for (const column of table.columns) {
    const marks =
      column instanceof Cell
        ? column.items.map((item) => +(numel(item) === 0))
        : column instanceof StringArray
          ? []
          : toVector(runtime.call('ismissing', [column], 1)[0]);
    marks.forEach((mark, at) => mark && missing.add(at % table.height));
  }
  const rows = sequence(table.height);
  const [removed] = runtime.call('logical', [columnVector(rows.map((i) => +missing.has(i)))], 1);
  return { kept: columnVector(rows.flatMap((i) => (missing.has(i) ? [] : i + 1))), removed };
}
