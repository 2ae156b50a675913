/** A mode of a posterior or a likelihood, and what its curvature says of the estimates. */

import type { Matrix } from '../../linalg/matrix.js';
import { finiteHessian } from '../../numeric/optimise/derivatives.js';
import type { Minimum } from '../../numeric/optimise/minimiser.js';
import { laplaceApproximation } from '../posterior/marginal-density.js';
import { type EstimatedParameter, parameterScales } from '../posterior/parameter.js';
import type { PosteriorDensity } from '../posterior/posterior-density.js';
import { analyseCurvature, type Curvature, inverseIfDefinite, parametersAtBounds } from './curvature.js';
import { type CurvatureGauge, findFlatness } from './flat-directions.js';
import { profileGauge } from './gauge.js';
import { ModeObjective } from './objective.js';
import { fittedScales } from './scales.js';
import { type ModeOptions, searchMode } from './search.js';

export interface Mode {
  readonly x: Float64Array;
  readonly logDensity: number;
  /** Of minus the log density. */
  readonly hessian?: Matrix;
  /** From `mode_compute=6`: the `mh_jscale` that suits this Hessian. */
  readonly jumpScale?: number;
  /** Scales for finite differences, if the search has already fitted those that the Hessian would. */
  readonly scale?: Float64Array;
}

export interface ModeEstimate extends Mode {
  readonly parameters: readonly EstimatedParameter[];
  readonly isBayesian: boolean;
  readonly curvature?: Curvature;
  /** Where the Hessian comes from Monte Carlo draws: the parameters of each direction in which the density is flat. */
  readonly ridges: readonly (readonly number[])[];
  /** NaN without a Hessian, and along a direction in which the density is flat. */
  readonly standardErrors: Float64Array;
  /** The places of the parameters that lie at a bound. */
  readonly atBounds: readonly number[];
  /** log p(Y), for a posterior with a Hessian. NaN if that is not positive definite. */
  readonly laplace?: number;
}

export type SearchSettings = Omit<ModeOptions, 'bounds' | 'scale'>;

/** With no prior to bound it, a repaired standard error may be this many times that with all else held fixed. */
const WIDEST_WITHOUT_PRIOR = 1000;

/** Climbs from `start`. Only the Monte Carlo method gives a Hessian; `addHessian` does for the others. */
export function findMode(
  objective: ModeObjective,
  start: Float64Array,
  settings: SearchSettings,
): Mode & Pick<Minimum, 'converged' | 'reason'> {
  const { parameters, bounds, support } = objective.posterior;
  const options = { ...settings, bounds, scale: parameterScales(parameters, start) };
  const { x, value, proposal, converged, reason, scale } = searchMode(objective, start, options);
  const hessian = proposal && inverseIfDefinite(proposal.covariance);
  const same = (a: Float64Array, b: Float64Array): boolean => a.every((entry, i) => entry === b[i]);
  const suitsHessian =
    scale &&
    same(scale, parameterScales(parameters, x)) &&
    same(bounds.lower, support.lower) &&
    same(bounds.upper, support.upper);
  return {
    x,
    logDensity: -value,
    hessian,
    jumpScale: hessian && proposal.jumpScale,
    scale: suitsHessian ? scale : undefined,
    converged,
    reason,
  };
}

/** The user's bounds do not bind a posterior's Hessian, since they are no part of the density. */
export function addHessian(objective: ModeObjective, mode: Mode): Mode {
  const { parameters, support } = objective.posterior;
  const scale = mode.scale ?? fittedScales(objective, mode.x, support, parameterScales(parameters, mode.x));
  return { ...mode, hessian: finiteHessian(objective, mode.x, { ...support, scale }) };
}

/** Evaluates the density near the mode, to tell a small curvature from the Hessian's error, and last at the mode. */
export function describeMode(posterior: PosteriorDensity, mode: Mode): ModeEstimate {
  const { parameters, isBayesian, bounds } = posterior;
  const { x, logDensity, hessian } = mode;
  const scales = parameterScales(parameters, x);
  const widest = (scale: number, i: number): number =>
    isBayesian || !hessian || !(hessian.get(i, i) > 0) ? scale : WIDEST_WITHOUT_PRIOR / Math.sqrt(hessian.get(i, i));
  const objective = new ModeObjective(posterior);
  const curvature = hessian && analyseCurvature(hessian, scales.map(widest), gaugeFor(objective, x, hessian));
  const ridges = mode.jumpScale !== undefined && !curvature?.repaired ? ridgesAt(objective, mode) : [];
  if (hessian) posterior.logDensity(x);
  return {
    ...mode,
    parameters,
    isBayesian,
    curvature,
    ridges,
    standardErrors: curvature?.standardErrors ?? x.map(() => NaN),
    atBounds: parametersAtBounds(x, bounds, scales),
    laplace:
      isBayesian && hessian ? (curvature?.repaired ? NaN : laplaceApproximation(logDensity, hessian)) : undefined,
  };
}

function gaugeFor(objective: ModeObjective, x: Float64Array, hessian: Matrix): CurvatureGauge {
  const deviations = hessian.diagonal().map((entry) => 1 / Math.sqrt(entry));
  return profileGauge(objective, x, objective.posterior.support, deviations);
}

/** Draws spread along a ridge as far as the bounds let them, so their covariance does not show it. Differences do. */
function ridgesAt(objective: ModeObjective, mode: Mode): ModeEstimate['ridges'] {
  const { hessian } = addHessian(objective, mode);
  if (!hessian?.data.every(Number.isFinite)) return [];
  const { directions, rises } = findFlatness(hessian, gaugeFor(objective, mode.x, hessian));
  return rises ? [] : directions;
}
