// Moments of filtered variables, from the spectrum (Uhlig 2001). With the filter's gain g and the model's frequency
// response H, on the grid ω = 2πj/N,
//
//     Γ(k) = (1/N) Σ g(ω)² H(ω) Σ H(ω)* exp(iωk).
//
// The filters here remove frequency zero, so a variable with a root at one has moments too. A seasonal unit root stays.
import type { ComplexMatrix } from '../linalg/complex.js';
import { Matrix } from '../linalg/matrix.js';
import { add, multiply, multiplyTransposed, subtract } from '../linalg/products.js';
import type { StateSpace } from '../pipeline/state-space.js';
import { frequencyResponse } from './frequency-response.js';
import { type MomentRequest, type Moments, tidyMoments } from './moments.js';
import { movementOf, observeScaled } from './movement.js';
import { shockFactor } from './shocks.js';
import { DEFAULT_UNIT_ROOT_TEST, stationaryVariables, withoutUnitRoots } from './unit-root-test.js';

/** Rounding splits a multiple root at one into roots that lie up to this frequency. */
const NEAR_ZERO = 1e-3;

/** A filter's gain at a frequency in [0, π]. */
export type Gain = (frequency: number) => number;

/** Of the cycle of Hodrick and Prescott (King and Rebelo 1993). */
export function hodrickPrescottGain(lambda: number): Gain {
  return (frequency) => {
    const weight = 4 * lambda * (1 - Math.cos(frequency)) ** 2;
    return weight / (1 + weight);
  };
}

/** Of the ideal filter that keeps cycles of `shortest` to `longest` periods, both included. */
export function bandPassGain(shortest: number, longest: number): Gain {
  return (frequency) => {
    const period = (2 * Math.PI) / frequency;
    return Number(period >= shortest * (1 - 1e-12) && period <= longest * (1 + 1e-12));
  };
}

export function filteredMoments(
  space: StateSpace,
  shockCovariance: Matrix,
  { variables, lags, decompose }: MomentRequest,
  gain: Gain,
  gridSize: number,
): Moments {
  const n = variables.length;
  const { responseAt, stationary, moves } = filteredSystem(space, shockCovariance, variables, gain);
  const autocovariances = Array.from({ length: lags + 1 }, () => new Matrix(n, n));
  const factor = decompose ? shockFactor(shockCovariance) : undefined;
  const contributions = factor && new Matrix(n, factor.cols);
  for (let j = 0; 2 * j <= gridSize; j++) {
    const frequency = (2 * Math.PI * j) / gridSize;
    // The frequencies above π mirror those below.
    const weight = ((j === 0 || 2 * j === gridSize ? 1 : 2) * gain(frequency) ** 2) / gridSize;
    if (weight === 0) continue;
    const response = responseAt(frequency);
    const { re, im } = crossSpectrum(response, shockCovariance);
    autocovariances.forEach(({ data }, k) => {
      const [cos, sin] = [weight * Math.cos(frequency * k), weight * Math.sin(frequency * k)];
      for (let at = 0; at < data.length; at++) data[at] += cos * re.data[at] - sin * im.data[at];
    });
    if (factor && contributions) addPower(contributions, response, factor, weight);
  }
  return tidyMoments({ stationary, autocovariances, contributions }, moves);
}

/** g(ω)² H(ω) Σ H(ω)* / 2π: a row for each variable, a column for each frequency. NaN where a unit root is left. */
export function spectralDensity(
  space: StateSpace,
  shockCovariance: Matrix,
  variables: readonly number[],
  frequencies: Float64Array,
  gain?: Gain,
): Matrix {
  const { responseAt, stationary, moves } = filteredSystem(space, shockCovariance, variables, gain);
  const factor = shockFactor(shockCovariance);
  const density = new Matrix(variables.length, frequencies.length);
  frequencies.forEach((frequency, j) => {
    const weight = (gain?.(frequency) ?? 1) ** 2 / (2 * Math.PI);
    if (weight === 0) return;
    const power = new Matrix(variables.length, factor.cols);
    addPower(power, responseAt(frequency), factor, weight);
    power.data.forEach((part, at) => (density.column(j)[at % power.rows] += part));
  });
  return Matrix.tabulate(density.rows, density.cols, (i, j) =>
    !stationary[i] ? NaN : moves[i] ? density.get(i, j) : 0,
  );
}

interface FilteredSystem {
  responseAt(frequency: number): ComplexMatrix;
  readonly stationary: readonly boolean[];
  readonly moves: readonly boolean[];
}

/** A unit root that the filter leaves is taken out of the system, where it would spoil the other variables too. */
function filteredSystem(
  space: StateSpace,
  shockCovariance: Matrix,
  variables: readonly number[],
  gain?: Gain,
): FilteredSystem {
  const { sizes, scales } = movementOf(space, shockCovariance);
  const isLeft = gain && ((frequency: number): boolean => frequency > NEAR_ZERO && gain(frequency) > 0);
  const whole = observeScaled(space, variables, scales);
  const system = withoutUnitRoots(whole, DEFAULT_UNIT_ROOT_TEST, isLeft);
  return {
    responseAt: frequencyResponse(system),
    stationary:
      system === whole
        ? variables.map(() => true)
        : stationaryVariables(space, variables, DEFAULT_UNIT_ROOT_TEST, isLeft),
    moves: variables.map((variable) => sizes[variable] > 0),
  };
}

/** H Σ H* */
function crossSpectrum({ re, im }: ComplexMatrix, covariance: Matrix): ComplexMatrix {
  const [reScaled, imScaled] = [multiply(re, covariance), multiply(im, covariance)];
  const mixed = multiplyTransposed(imScaled, re);
  return {
    re: add(multiplyTransposed(reScaled, re), multiplyTransposed(imScaled, im)),
    im: subtract(mixed, mixed.transpose()),
  };
}

/** Adds weight |H L|², entry by entry. */
function addPower({ data }: Matrix, response: ComplexMatrix, factor: Matrix, weight: number): void {
  const [re, im] = [multiply(response.re, factor).data, multiply(response.im, factor).data];
  for (let at = 0; at < data.length; at++) data[at] += weight * (re[at] ** 2 + im[at] ** 2);
}
