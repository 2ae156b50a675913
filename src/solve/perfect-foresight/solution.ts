import { periodCount, unknownsOf, type Paths } from './paths.js';
import type { PathOutcome } from './solver.js';

/** Paths with the outcome of the search for them. Unless that is `solved`, every period from 1 to T is NaN. */
export interface ForesightSolution {
  readonly paths: Paths;
  readonly outcome: PathOutcome;
  /** With expectation errors: the last period whose news were followed. */
  readonly lastNews?: number;
}

/** Takes over `paths`, and blanks what a failed search left in them. */
export function foresightSolution(paths: Paths, outcome: PathOutcome): ForesightSolution {
  if (outcome.status !== 'solved') unknownsOf(paths).fill(NaN);
  return { paths, outcome };
}

/** Makes `terminal` the terminal condition, and the guess wherever that was the old terminal condition. */
export function replaceTerminalCondition(paths: Paths, terminal: Float64Array): void {
  const last = periodCount(paths) + 1;
  const old = paths.endogenous.column(last).slice();
  for (let t = 1; t <= last; t++) {
    const column = paths.endogenous.column(t);
    if (t === last || column.every((value, i) => value === old[i])) column.set(terminal);
  }
}
