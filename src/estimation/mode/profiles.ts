import { clamp, withEntry } from '../../numeric/vectors.js';
import { parameterScales } from '../posterior/parameter.js';
import { PosteriorDensity } from '../posterior/posterior-density.js';

export interface ProfileRequest {
  /** How far to go on either side, as a share of the parameter's value. */
  readonly size: number;
  readonly count: number;
  /** Whether a bound on one side shortens the other too. */
  readonly symmetric: boolean;
}

/** NaN where there is no density. */
export interface DensityProfile {
  readonly x: Float64Array;
  readonly logDensity: Float64Array;
  /** Shifted to meet the posterior at the mode. */
  readonly logLikelihood: Float64Array;
}

/** The density along each axis through the mode. */
export function densityProfiles(
  posterior: PosteriorDensity,
  mode: Float64Array,
  { size, count, symmetric }: ProfileRequest,
): DensityProfile[] {
  const { lower, upper } = posterior.bounds;
  return Array.from(parameterScales(posterior.parameters, mode), (scale, i) => {
    const reach = Math.min(size * (Math.abs(mode[i]) || scale), 100 * scale);
    let [below, above] = [mode[i] - lower[i], upper[i] - mode[i]].map((room) => clamp(room, 0, reach));
    if (symmetric && Math.min(below, above) > 1e-3 * reach) below = above = Math.min(below, above);
    const x = new Float64Array(count).map((_, k) => mode[i] - below + ((below + above) * k) / (count - 1));
    const logDensity = x
      .map((value) => posterior.logDensity(withEntry(mode, i, value)))
      .map((each) => (each > -Infinity ? each : NaN));
    const logLikelihood = logDensity.map(
      (each, k) => each - posterior.logPrior(withEntry(mode, i, x[k])) + posterior.logPrior(mode),
    );
    return { x, logDensity, logLikelihood };
  });
}
