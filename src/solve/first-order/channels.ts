// The past enters a model only through A₋ y(t-1), and the future through A₊ y(t+1). Each matrix is sparse, so it can
// be written U V with an inner dimension as small as the fewest rows and columns that cover its entries. Call each
// component of V y a channel: a variable, or the sum of one equation's terms. Smets and Wouters' model has 12
// forward-looking variables, but 8 equations that look forward.
import { maximumMatching } from '../../linalg/block-triangular.js';
import type { SparseJacobian } from '../../model/equation-system.js';

export type JacobianPattern = Pick<SparseJacobian, 'rows' | 'columns'>;

/** Stands for the number one where the index of a Jacobian entry is expected. */
export const ONE = -1;

export interface Channel {
  /** Its row of V: a variable, and the Jacobian entry that weights it. */
  readonly carries: readonly { readonly variable: number; readonly entry: number }[];
  /** Its column of U. */
  readonly enters: readonly { readonly equation: number; readonly entry: number }[];
}

/** The channels of A₋ (`lag` = -1) or A₊ (`lag` = 1), in a model of n variables. */
export function channelsOf(n: number, { rows, columns }: JacobianPattern, lag: -1 | 1): Channel[] {
  const offset = n * (lag + 1);
  const entriesOf = Array.from({ length: n }, (): number[] => []);
  columns.forEach((column, entry) => entriesOf[column - offset]?.push(entry));
  const summed = variablesOutsideCover(entriesOf.map((entries) => entries.map((entry) => rows[entry])));

  const channels: Channel[] = [];
  const sums = new Map<number, { variable: number; entry: number }[]>();
  entriesOf.forEach((entries, variable) => {
    if (summed.has(variable)) {
      for (const entry of entries) sums.set(rows[entry], [...(sums.get(rows[entry]) ?? []), { variable, entry }]);
    } else {
      const enters = entries.map((entry) => ({ equation: rows[entry], entry }));
      channels.push({ carries: [{ variable, entry: ONE }], enters });
    }
  });
  for (const [equation, carries] of sums) channels.push({ carries, enters: [{ equation, entry: ONE }] });
  return channels;
}

/** König's theorem: a smallest cover leaves out the variables that alternating paths reach from unmatched ones. */
function variablesOutsideCover(equationsOf: readonly (readonly number[])[]): Set<number> {
  const partner = maximumMatching(equationsOf, equationsOf.length);
  const matched = new Set(partner);
  const reached = new Set([...equationsOf.keys()].filter((variable) => !matched.has(variable)));
  for (const variable of reached) for (const equation of equationsOf[variable]) reached.add(partner[equation]);
  return reached;
}
