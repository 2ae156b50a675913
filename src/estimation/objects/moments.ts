/** Covariances, correlograms and variance decompositions at each draw. */

import { filteredMoments } from '../../analysis/filtered-moments.js';
import { correlations, type MomentRequest, theoreticalMoments, type UnitRootTest } from '../../analysis/moments.js';
import type { Filtering } from '../../analysis/stochastic/approximation.js';
import { varianceShares } from '../../analysis/stochastic/theoretical.js';
import { forecastErrorContributions } from '../../analysis/variance-decomposition.js';
import { Matrix } from '../../linalg/matrix.js';
import { EstimationSetup } from '../setup.js';
import type { DrawFunction, PosteriorObject, PosteriorObjects } from './summarise.js';

/** The matrices of a draw are named `NAME` or `NAME STEP`, where a step is a lag or counts the horizons. */
export type MomentName =
  | 'covariance'
  | 'contemporaneous_correlation'
  | 'correlation'
  | `${'' | 'Conditional'}VarianceDecomposition${'' | 'ME'}`;

export function stepsOf(objects: PosteriorObjects, moment: MomentName): PosteriorObject[] {
  return [...objects].flatMap(([name, object]) => (name.split(' ')[0] === moment ? [object] : []));
}

export interface DrawMomentsRequest extends MomentRequest {
  readonly horizons: readonly number[];
  /** Whether the correlations at lag 0 are wanted. */
  readonly contemporaneous: boolean;
  readonly filtering?: Filtering;
  readonly unitRoots: UnitRootTest;
  /** Those of `variables` whose decompositions are also wanted with measurement errors. */
  readonly measured: readonly number[];
}

export function momentsOfDraw(setup: EstimationSetup, request: DrawMomentsRequest): DrawFunction {
  const { variables, horizons, filtering, measured } = request;
  const { shockCovariance, measurementCovariance } = setup.calibration;
  const gain = filtering?.filter.gain();
  const rows = measured.map((variable) => variables.indexOf(variable));
  const observed = measured.map((variable) => setup.sample.observables.indexOf(variable));
  return (x) => {
    const space = setup.solve(x);
    if (!space) return undefined;
    const { autocovariances, contributions } =
      filtering && gain
        ? filteredMoments(space, shockCovariance, request, gain, filtering.gridSize)
        : theoreticalMoments(space, shockCovariance, request, request.unitRoots);
    const variances = autocovariances[0].diagonal();
    const result = new Map([['covariance', autocovariances[0]]]);
    autocovariances.forEach((gamma, lag) => {
      if (lag > 0) result.set(`correlation ${lag}`, correlations(gamma, variances));
      else if (request.contemporaneous) result.set('contemporaneous_correlation', correlations(gamma, variances));
    });
    const errors = { rows, variances: observed.map((i) => measurementCovariance.get(i, i)) };
    const decompose = (name: MomentName, step: number, parts: Matrix): void => {
      const { ofShocks, withErrors } = varianceShares(parts, rows.length > 0 ? errors : undefined);
      result.set(`${name} ${step}`, ofShocks);
      if (withErrors) result.set(`${name}ME ${step}`, withErrors);
    };
    if (contributions) decompose('VarianceDecomposition', 0, contributions);
    forecastErrorContributions(space, shockCovariance, variables, horizons).forEach((parts, k) =>
      decompose('ConditionalVarianceDecomposition', k, parts),
    );
    return result;
  };
}
