/** Shock decompositions as they would have been made when each period's data came in. */
import { Matrix } from '../../linalg/matrix.js';
import { subtract } from '../../linalg/products.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import {
  type Decomposition,
  type History,
  decomposeByShock,
  decomposeForecast,
  withRemainder,
} from './shock-decomposition.js';

/** One decomposition put together from the newest period of each vintage, and some vintages whole. */
export interface Vintages {
  readonly pool: Matrix[];
  /** By the length of the sample. */
  readonly saved: Map<number, Decomposition>;
}

export interface RealtimeDecomposition {
  /** y(t) given the data up to t; then the last vintage's forecast. */
  readonly history: Vintages;
  /** y(t) given the data up to t - 1; when saved, the vintage's last period and its forecasts. */
  readonly forecasts: Vintages;
  /** The effect of period t's shocks alone; when saved, of those in the `horizon` periods after the vintage. */
  readonly conditional: Vintages;
  /** For a saved vintage: what each shock added to its forecasts, once the data had come in. */
  readonly revisions: Map<number, Decomposition>;
}

export interface RealtimeRequest {
  readonly horizon: number;
  readonly saved: readonly number[];
}

/**
 * `vintages` are the smoothed histories of ever longer samples. Each fills the periods since the one before.
 * The first period is the initial state, so its shocks have no parts.
 */
export function decomposeInRealTime(
  space: StateSpace,
  vintages: readonly History[],
  request: RealtimeRequest,
): RealtimeDecomposition {
  const { horizon, saved } = request;
  const blank = new Matrix(space.d.rows, space.d.cols + 2);
  const [history, forecasts, conditional] = [0, 1, 2].map((): Vintages => ({ pool: [], saved: new Map() }));
  let ahead: Matrix[] = [];
  forecasts.pool.push(blank);
  for (const vintage of vintages) {
    const length = vintage.deviations.cols;
    const parts = decomposeByShock(space, vintage, 1);
    for (let t = history.pool.length; t < length; t++) {
      history.pool.push(parts[t]);
      forecasts.pool.push(t === 0 ? blank : decomposeForecast(space, parts[t], 1)[0]);
      conditional.pool.push(t === 0 ? blank : decomposeByShock(space, window(vintage, t, t + 1))[0]);
    }
    ahead = decomposeForecast(space, parts[length - 1], horizon);
    if (saved.includes(length)) {
      history.saved.set(length, [...parts, ...ahead]);
      if (horizon > 0) forecasts.saved.set(length, [parts[length - 1], ...ahead]);
    }
    for (const origin of forecasts.saved.keys()) {
      if (length <= origin + horizon)
        conditional.saved.set(origin, decomposeByShock(space, window(vintage, origin - 1, length), 1));
    }
  }
  const revisions = new Map(
    [...forecasts.saved].map(([origin, made]) => [origin, revise(history.pool.slice(origin - 1), made)]),
  );
  history.pool.push(...ahead);
  return { history, forecasts, conditional, revisions };
}

function window({ deviations, shocks }: History, first: number, end: number): History {
  return { deviations: deviations.columnView(first, end - first), shocks: shocks.columnView(first, end - first) };
}

function revise(outcomes: Decomposition, forecasts: Decomposition): Matrix[] {
  return outcomes.slice(0, forecasts.length).map((outcome, k) => {
    const shocks = outcome.cols - 2;
    return withRemainder(subtract(outcome, forecasts[k]).columnView(0, shocks), outcome.column(shocks + 1));
  });
}
