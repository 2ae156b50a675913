import type { StateSpace } from '../../pipeline/state-space.js';
import { decomposeByInitialValue, decomposeByShock, type Decomposition } from './shock-decomposition.js';

/** The initial value of a variable, which is to count as the work of a shock. */
export interface Attribution {
  readonly variable: number;
  readonly shock: number;
}

/**
 * Moves what is due to some variables' initial values from the remainder of a decomposition to their shocks. `rows`
 * has the variable of each row, and `space`, `history` and `first` are what `decomposeByShock` was given.
 */
export function attributeInitialValues(
  { decomposition, rows }: { decomposition: Decomposition; rows: readonly number[] },
  space: StateSpace,
  history: Parameters<typeof decomposeByShock>[1],
  attributions: readonly Attribution[],
  first: number,
): Decomposition {
  const remainder = decomposition[0].cols - 2;
  const deviations = history.deviations.clone();
  // The first period's shocks have their own parts already.
  deviations.column(0).set(decomposeByShock(space, history, first)[0].column(remainder));
  const byVariable = decomposeByInitialValue(space, deviations);
  return decomposition.map((page, t) => {
    const moved = page.clone();
    for (const { variable, shock } of attributions) {
      rows.forEach((row, i) => {
        if (row >= deviations.rows) return;
        moved.set(i, shock, moved.get(i, shock) + byVariable[t].get(row, variable));
        moved.set(i, remainder, moved.get(i, remainder) - byVariable[t].get(row, variable));
      });
    }
    return moved;
  });
}
