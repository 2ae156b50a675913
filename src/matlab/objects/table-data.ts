import type { Value } from '../values.js';

/** What a table holds, for the code that only reads one. */
export interface TableData {
  readonly names: readonly string[];
  readonly columns: readonly Value[];
  /** Empty if the rows have none. */
  readonly rowNames: readonly string[];
  readonly height: number;
  /** As `table(rows, variables)`. */
  part(subscripts: readonly Value[]): TableData;
}
