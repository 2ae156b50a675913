import type { Calibration } from '../pipeline/calibration.js';
import type { StateSpace } from '../pipeline/state-space.js';
import { KalmanLikelihood } from './likelihood/kalman-likelihood.js';
import type { Sample } from './likelihood/sample.js';
import type { EstimatedParameter } from './posterior/parameter.js';
import { PosteriorDensity, type PosteriorParts } from './posterior/posterior-density.js';
import type { SmootherRequest, SmootherResult } from './smoother/result.js';
import { smooth } from './smoother/smooth.js';

/** A model in state-space form, its data and what is estimated. */
export class EstimationSetup {
  readonly parameters: readonly EstimatedParameter[];
  readonly likelihood: KalmanLikelihood;
  readonly sample: Sample;
  readonly posterior: PosteriorDensity;

  constructor(parts: PosteriorParts & { readonly likelihood: KalmanLikelihood }) {
    this.parameters = parts.parameters;
    this.likelihood = parts.likelihood;
    this.sample = parts.likelihood.sample;
    this.posterior = new PosteriorDensity(parts);
  }

  /** Of the point that was last solved, smoothed or evaluated. */
  get calibration(): Calibration {
    return this.posterior.map;
  }

  get hasMeasurementErrors(): boolean {
    return this.calibration.measurementCovariance.data.some((entry) => entry !== 0);
  }

  /** Solves the model at a point, without filtering. Nothing if it has no solution there. */
  solve(x: Float64Array): StateSpace | undefined {
    const { solution } = this.likelihood;
    return this.posterior.map.update(x) && !solution.solve(this.calibration) ? solution.stateSpace() : undefined;
  }

  smooth(x: Float64Array, request?: SmootherRequest): SmootherResult | undefined {
    return this.posterior.map.update(x) ? smooth(this.likelihood, this.calibration, request) : undefined;
  }
}
