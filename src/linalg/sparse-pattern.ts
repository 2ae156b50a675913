import { blockTriangular } from './block-triangular.js';
import { minimumDegreeOrder } from './column-order.js';

/**
 * The pattern of a square matrix in compressed columns, ordered for elimination: block lower triangular, and by minimum
 * degree within each block. Step k eliminates column `columnAt[k]`. Its entries are `start[k]` up to `start[k + 1]`,
 * and those from `below[k]` on lie below its diagonal block.
 */
export interface SparsePattern {
  readonly columnAt: Int32Array;
  /** The first step of each block, and last of all n. */
  readonly blockStart: Int32Array;
  readonly start: Int32Array;
  readonly below: Int32Array;
  readonly row: Int32Array;
  /** Where an entry is in the caller's list. */
  readonly source: Int32Array;
  /** How many entries each row has in its diagonal block. */
  readonly rowLength: Int32Array;
}

/** Entry k is in row `rows[k]` and column `columns[k]`. Undefined if every matrix of that pattern is singular. */
export function analyzePattern(
  n: number,
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
): SparsePattern | undefined {
  const { blocks, unmatchedEquations } = blockTriangular(n, rows, columns);
  if (unmatchedEquations.length > 0) return undefined;
  const [blockOfRow, blockOfColumn] = [new Int32Array(n), new Int32Array(n)];
  const blockStart = new Int32Array(blocks.length + 1);
  blocks.forEach(({ equations, variables }, block) => {
    for (const i of equations) blockOfRow[i] = block;
    for (const j of variables) blockOfColumn[j] = block;
    blockStart[block + 1] = blockStart[block] + variables.length;
  });
  const inBlock = (k: number): boolean => blockOfRow[rows[k]] === blockOfColumn[columns[k]];

  const entriesOf = Array.from({ length: n }, (): number[] => []);
  for (let k = 0; k < rows.length; k++) entriesOf[columns[k]].push(k);
  const columnsOf = Array.from({ length: n }, (): number[] => []);
  entriesOf.forEach((entries, j) => {
    for (const k of entries) if (inBlock(k) && columnsOf[rows[k]].at(-1) !== j) columnsOf[rows[k]].push(j);
  });
  const order = minimumDegreeOrder(n, columnsOf).sort((i, j) => blockOfColumn[i] - blockOfColumn[j]);

  const [start, below, source] = [new Int32Array(n + 1), new Int32Array(n), new Int32Array(rows.length)];
  let at = 0;
  order.forEach((j, step) => {
    for (const k of entriesOf[j]) if (inBlock(k)) source[at++] = k;
    below[step] = at;
    for (const k of entriesOf[j]) if (!inBlock(k)) source[at++] = k;
    start[step + 1] = at;
  });
  const rowLength = Int32Array.from(columnsOf, (list) => list.length);
  return {
    columnAt: Int32Array.from(order),
    blockStart,
    start,
    below,
    row: source.map((k) => rows[k]),
    source,
    rowLength,
  };
}
