// Powers of two for the rows and columns of a sparse matrix, such that the scaled matrix is the same (within a factor
// of two in each entry) whatever the rows and columns were multiplied by before.
//
// First the sum of the squared logarithms of the entries is made least (Curtis and Reid 1972). That removes the units,
// but lets a tiny entry drag its neighbours down. So then the entries of the transversal with the largest product are
// brought to one, and all others to at most one (Olschowka and Neumaier 1996; Duff and Koster 2001).
import { SparseLu } from './sparse-lu.js';

/** Each connected part can move a common factor from its rows to its columns. This ridge decides it. */
const RIDGE = 1e-9;
const LARGEST_EXPONENT = 500;
/** About 1e5. */
const MODERATE = 2 ** 17;
const NONE = -1;

/** Whether a number is zero or near enough to one that scaling it would gain nothing. */
export function isModerate(value: number): boolean {
  const size = Math.abs(value);
  return size === 0 || (size <= MODERATE && size * MODERATE >= 1);
}

/** Analyses a pattern once, then scales any number of matrices that have it, without allocating. */
export class Equilibration {
  /** After `compute`, entry (i, j) is to be multiplied by `rowFactors[i]` and `columnFactors[j]`. */
  readonly rowFactors: Float64Array;
  readonly columnFactors: Float64Array;
  /** Of the factors of the rows, then of the columns. */
  private readonly exponents: Float64Array;
  /** log₂ of each entry's size, and -Infinity for one that does not count. */
  private readonly logs: Float64Array;
  private readonly normalEquations: SparseLu;
  /** Four for each entry, then the ridge. */
  private readonly coefficients: Float64Array;
  private isFactored = false;
  private readonly transversal: Transversal;

  /** Entry k is in row `rows[k]` and column `columns[k]`. Several entries may share a place. */
  constructor(
    private readonly rowCount: number,
    columnCount: number,
    private readonly rows: ArrayLike<number>,
    private readonly columns: ArrayLike<number>,
  ) {
    const size = rowCount + columnCount;
    this.rowFactors = new Float64Array(rowCount);
    this.columnFactors = new Float64Array(columnCount);
    this.exponents = new Float64Array(size);
    this.logs = new Float64Array(rows.length);
    const [first, second]: number[][] = [[], []];
    for (let k = 0; k < rows.length; k++) {
      const [i, j] = [rows[k], rowCount + columns[k]];
      first.push(i, i, j, j);
      second.push(i, j, i, j);
    }
    for (let i = 0; i < size; i++) {
      first.push(i);
      second.push(i);
    }
    this.normalEquations = new SparseLu(size, first, second);
    this.coefficients = new Float64Array(first.length).fill(RIDGE, 4 * rows.length);
    this.transversal = new Transversal(rowCount, rows, columns, this.logs, this.exponents);
  }

  /** An entry that is zero or not finite does not count. The result depends on `values` alone. */
  compute(values: ArrayLike<number>): this {
    const { logs, exponents, rowCount, rowFactors, columnFactors } = this;
    for (let k = 0; k < logs.length; k++)
      logs[k] = Number.isFinite(values[k]) ? Math.log2(Math.abs(values[k])) : -Infinity;
    this.fitLogarithms();
    this.transversal.bringToOne();
    for (let i = 0; i < exponents.length; i++) {
      const factor = 2 ** Math.max(-LARGEST_EXPONENT, Math.min(Math.round(exponents[i]), LARGEST_EXPONENT));
      if (i < rowCount) rowFactors[i] = factor;
      else columnFactors[i - rowCount] = factor;
    }
    return this;
  }

  private fitLogarithms(): void {
    const { logs, exponents, coefficients, rowCount, rows, columns } = this;
    exponents.fill(0);
    for (let k = 0; k < logs.length; k++) {
      const weight = logs[k] > -Infinity ? 1 : 0;
      if (coefficients[4 * k] !== weight) {
        coefficients.fill(weight, 4 * k, 4 * k + 4);
        this.isFactored = false;
      }
      if (weight === 0) continue;
      exponents[rows[k]] -= logs[k];
      exponents[rowCount + columns[k]] -= logs[k];
    }
    this.isFactored ||= this.normalEquations.factor(coefficients);
    this.normalEquations.solve(exponents, exponents);
  }
}

/** The Hungarian method by shortest augmenting paths. The exponents are its dual variables. */
class Transversal {
  private readonly entriesOf: number[][];
  private readonly rowOf: Int32Array;
  private readonly columnOf: Int32Array;
  /** For each column, of the search in hand. */
  private readonly distance: Float64Array;
  private readonly reachedFrom: Int32Array;
  /** The columns reached. Those whose distance is final come first. */
  private readonly reached: Int32Array;

  constructor(
    private readonly rowCount: number,
    private readonly rows: ArrayLike<number>,
    private readonly columns: ArrayLike<number>,
    private readonly logs: Float64Array,
    private readonly exponents: Float64Array,
  ) {
    const columnCount = exponents.length - rowCount;
    this.entriesOf = Array.from({ length: rowCount }, (): number[] => []);
    for (let k = 0; k < rows.length; k++) this.entriesOf[rows[k]].push(k);
    this.rowOf = new Int32Array(columnCount);
    this.columnOf = new Int32Array(rowCount);
    this.distance = new Float64Array(columnCount);
    this.reachedFrom = new Int32Array(columnCount);
    this.reached = new Int32Array(columnCount);
  }

  bringToOne(): void {
    const { rowCount, columns, exponents, entriesOf, distance } = this;
    for (let i = 0; i < rowCount; i++) {
      let least = Infinity;
      for (let at = 0; at < entriesOf[i].length; at++) least = Math.min(least, this.slack(entriesOf[i][at]));
      if (least < Infinity) exponents[i] += least;
    }
    distance.fill(Infinity);
    for (let k = 0; k < columns.length; k++) distance[columns[k]] = Math.min(distance[columns[k]], this.slack(k));
    for (let j = 0; j < distance.length; j++) if (distance[j] < Infinity) exponents[rowCount + j] += distance[j];
    distance.fill(Infinity);
    this.rowOf.fill(NONE);
    this.columnOf.fill(NONE);
    for (let i = 0; i < rowCount; i++) this.match(i);
  }

  /** By how many powers of two the scaled entry falls short of one. */
  private slack(k: number): number {
    return -(this.logs[k] + this.exponents[this.rows[k]] + this.exponents[this.rowCount + this.columns[k]]);
  }

  /** Dijkstra's search for the nearest free column. A row that reaches none stays without a partner. */
  private match(root: number): void {
    const { columns, entriesOf, rowOf, distance, reachedFrom, reached } = this;
    let count = 0;
    for (let row = root, soFar = 0, settled = 0; ; settled++) {
      for (let at = 0; at < entriesOf[row].length; at++) {
        const k = entriesOf[row][at];
        const through = soFar + Math.max(0, this.slack(k));
        if (!(through < distance[columns[k]])) continue;
        if (distance[columns[k]] === Infinity) reached[count++] = columns[k];
        distance[columns[k]] = through;
        reachedFrom[columns[k]] = row;
      }
      if (settled === count) break;
      let nearest = settled;
      for (let at = settled + 1; at < count; at++) if (distance[reached[at]] < distance[reached[nearest]]) nearest = at;
      const column = reached[nearest];
      reached[nearest] = reached[settled];
      reached[settled] = column;
      if (rowOf[column] === NONE) {
        this.augment(root, settled);
        break;
      }
      row = rowOf[column];
      soFar = distance[column];
    }
    for (let at = 0; at < count; at++) distance[reached[at]] = Infinity;
  }

  /** Brings the entries on the path to `reached[last]` to one, and changes partners along it. */
  private augment(root: number, last: number): void {
    const { rowCount, exponents, rowOf, columnOf, distance, reachedFrom, reached } = this;
    const length = distance[reached[last]];
    exponents[root] += length;
    for (let at = 0; at < last; at++) {
      const gain = length - distance[reached[at]];
      exponents[rowOf[reached[at]]] += gain;
      exponents[rowCount + reached[at]] -= gain;
    }
    for (let column = reached[last]; column !== NONE;) {
      const row = reachedFrom[column];
      const released = columnOf[row];
      rowOf[column] = row;
      columnOf[row] = column;
      column = released;
    }
  }
}
