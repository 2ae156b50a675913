/** Compiles `[...]` and `{...}`. */
import type { Expression } from '../../../grammar/matlab/syntax-tree.js';
import { concatenate } from '../arrays/concatenate.js';
import { charMatrix, charRows, isChar, unbox } from '../convert.js';
import { Cell, Tensor, type Value } from '../values.js';
import type { Compiler, CompiledExpression } from './compiler.js';
import { compileList } from './lists.js';

type Rows = readonly (readonly Expression[])[];

function literalNumber(node: Expression): number | undefined {
  if (node.kind === 'number') return node.imaginary ? undefined : node.value;
  const operand = node.kind === 'unary' && node.operator === '-' ? literalNumber(node.operand) : undefined;
  return operand === undefined ? undefined : -operand;
}

/** The matrix, if it is a table of plain numbers, as in a data file. */
function literalMatrix(rows: Rows): Value | undefined {
  const cols = rows[0]?.length ?? 0;
  if (rows.some((row) => row.length !== cols)) return undefined;
  const re = new Float64Array(rows.length * cols);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < cols; j++) {
      const x = literalNumber(rows[i][j]);
      if (x === undefined) return undefined;
      re[i + j * rows.length] = x;
    }
  }
  return unbox(new Tensor([rows.length, cols], re));
}

export function joinNumbersOrAny(values: readonly Value[], dimension: number): Value {
  if (values.length < 2 || values.some((value) => typeof value !== 'number')) return concatenate(values, dimension);
  const re = new Float64Array(values.length);
  for (let i = 0; i < re.length; i++) re[i] = values[i] as number;
  return new Tensor(dimension === 0 ? [re.length, 1] : [1, re.length], re);
}

/** Texts of different lengths are padded, as in Octave. */
export function stackRows(rows: readonly Value[]): Value {
  return rows.length > 0 && rows.every(isChar) && rows.every(({ dims }) => dims.length === 2)
    ? charMatrix(rows.flatMap(charRows))
    : joinNumbersOrAny(rows, 0);
}

function cellOfRows(rows: Value[][]): Value {
  const parts = rows.map((items) => new Cell([1, items.length], items));
  if (parts.length === 0) return new Cell([0, 0], []);
  return parts.length === 1 ? parts[0] : concatenate(parts, 0);
}

export function compileBrackets(kind: 'matrix' | 'cell', rows: Rows, compiler: Compiler): CompiledExpression {
  const literal = kind === 'matrix' ? literalMatrix(rows) : undefined;
  if (literal !== undefined) return () => literal;
  const lists = rows.map((row) => compileList(row, compiler));
  if (kind === 'cell') return (frame) => cellOfRows(lists.map((list) => list(frame)));
  if (lists.length === 1) return (frame) => joinNumbersOrAny(lists[0](frame), 1);
  return (frame) => stackRows(lists.map((list) => joinNumbersOrAny(list(frame), 1)));
}
