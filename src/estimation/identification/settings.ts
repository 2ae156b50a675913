import type { Order } from '../../pipeline/higher-order.js';

export const CRITERIA = ['reducedform', 'minimal', 'spectrum', 'moments'] as const;

export type Criterion = (typeof CRITERIA)[number];

export interface IdentificationSettings {
  readonly order: Order;
  readonly criteria: readonly Criterion[];
  readonly strength: boolean;
  /** Whether to find which parameters stand in for which. */
  readonly advanced: boolean;
  /** Of the autocovariances among the moments. */
  readonly lags: number;
  readonly useCorrelations: boolean;
  /** The number of frequencies of the spectrum. */
  readonly gridSize: number;
  /** The length of the sample whose information gives the strength. */
  readonly periods: number;
  readonly replications: number;
  /** From the prior. */
  readonly draws: number;
  readonly drawsUniformly: boolean;
  readonly largestGroup: number;
  readonly largestSubset?: number;
  readonly normalise: boolean;
  readonly rankTolerance?: number;
  readonly derivativeTolerance?: number;
  readonly checksSteadyState: boolean;
}

/** One lag, or as many as give a second moment for each parameter. */
export function enoughLags(observedCount: number, parameterCount: number): number {
  const covariances = (observedCount * (observedCount + 1)) / 2;
  return Math.max(1, Math.ceil((parameterCount - covariances) / Math.max(1, observedCount ** 2)));
}
