/** The regimes that a model's constraints give rise to. */
import type { Constraint } from './constraints.js';

/** Bit k is set where constraint k binds. The reference regime is 0. */
export type Regime = number;

export interface Regimes {
  readonly constraints: readonly Constraint[];
  /** What is amiss in a regime for which an equation has no version, or several. It matters only if that is reached. */
  readonly faults: ReadonlyMap<Regime, string>;
}

export function binds(regime: Regime, constraint: number): boolean {
  return (regime & (1 << constraint)) !== 0;
}

export function describeRegime(constraints: readonly Constraint[], regime: Regime): string {
  return constraints.map(({ name }, k) => `'${name}' ${binds(regime, k) ? 'binds' : 'is slack'}`).join(' and ');
}
