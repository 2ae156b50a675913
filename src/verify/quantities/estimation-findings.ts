/** The results of one run of estimation, in the form in which rows are checked against them. */
import type { Draws } from '../../estimation/chains/draws.js';
import type { ModeEstimate } from '../../estimation/mode/mode.js';
import type { EstimatedParameter } from '../../estimation/posterior/parameter.js';
import type { PosteriorEstimate } from '../../estimation/posterior/posterior-estimate.js';

/** A `place` is one in `parameters`. What the run did not compute is undefined. */
export interface EstimationFindings {
  readonly parameters: readonly EstimatedParameter[];
  /** False under maximum likelihood. */
  readonly hasPosteriorMode: boolean;
  mode(place: number): number | undefined;
  summary(place: number, figure: 'mean' | 'lower' | 'upper'): number | undefined;
  laplace(): number | undefined;
  harmonicMean(): number | undefined;
  /** The draws, with the probability of the HPD intervals. */
  sample(): { readonly draws: Draws; readonly coverage: number } | undefined;
}

/** Where chains ran without a search for the mode, their best draw stands for it. */
export function estimationFindings(
  parameters: readonly EstimatedParameter[],
  mode: ModeEstimate | undefined,
  posterior: PosteriorEstimate | undefined,
): EstimationFindings {
  return {
    parameters,
    hasPosteriorMode: mode?.isBayesian ?? posterior !== undefined,
    mode: (place) => (mode ?? posterior?.moments.best)?.x[place],
    summary: (place, figure) => posterior?.marginals[place][figure],
    laplace: () => mode?.laplace,
    harmonicMean: () => posterior?.harmonicMean.logDensity,
    sample: () => posterior,
  };
}
