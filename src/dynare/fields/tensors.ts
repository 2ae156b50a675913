/** From lists of matrices to the arrays and structs of `oo_`. */
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, columnVector, struct, toTensor, trimDims, unbox, zeros } from '../../matlab/convert.js';
import type { Struct, Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';

/** Matrices of one size as the pages of a three-dimensional array. */
export function stackedTensor(pages: readonly Matrix[]): Value {
  if (pages.length === 0) return EMPTY;
  const { rows, cols } = pages[0];
  const tensor = zeros(trimDims([rows, cols, pages.length]));
  pages.forEach(({ data }, k) => tensor.re.set(data, k * rows * cols));
  return unbox(tensor);
}

/** The inverse of `stackedTensor`. The pages are views. */
export function pagesOf(value: Value, what: string): Matrix[] {
  const { dims, re } = toTensor(value, what);
  const [rows, cols, count = 1] = dims;
  return Array.from(
    { length: count },
    (_, k) => new Matrix(rows, cols, re.subarray(k * rows * cols, (k + 1) * rows * cols)),
  );
}

/** A field for each symbol, which holds its row as a column. */
export function seriesByName(symbols: readonly Pick<ModelSymbol, 'name' | 'index'>[], series: Matrix): Struct {
  return struct(symbols.map(({ name, index }) => [name, columnVector(series.row(index))] as const));
}
