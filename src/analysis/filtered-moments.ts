// Moments of filtered variables, from the spectrum (Uhlig 2001). With the filter's gain g and the model's frequency
// response H, on the grid ω = 2πj/N,
//
//     Γ(k) = (1/N) Σ g(ω)² H(ω) Σ H(ω)* exp(iωk).
//
// The filters here remove frequency zero, so a variable with a unit root has moments too.
import type { ComplexMatrix } from '../linalg/complex.js';
import { Matrix } from '../linalg/matrix.js';
import { add, multiply, multiplyTransposed, subtract } from '../linalg/products.js';
import { type StateSpace, observe } from '../pipeline/state-space.js';
import { frequencyResponse } from './frequency-response.js';
import type { MomentRequest, Moments } from './moments.js';
import { VARIANCE_JITTER, shockFactor } from './shocks.js';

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
  const responseAt = frequencyResponse(observe(space, variables));
  const autocovariances = Array.from({ length: lags + 1 }, () => new Matrix(n, n));
  const factor = decompose ? shockFactor(shockCovariance, VARIANCE_JITTER) : undefined;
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
  return { stationary: variables.map(() => true), autocovariances, contributions };
}

/** g(ω)² H(ω) Σ H(ω)* / 2π: a row for each variable, a column for each frequency. */
export function spectralDensity(
  space: StateSpace,
  shockCovariance: Matrix,
  variables: readonly number[],
  frequencies: Float64Array,
  gain: Gain = () => 1,
): Matrix {
  const responseAt = frequencyResponse(observe(space, variables));
  const factor = shockFactor(shockCovariance);
  const density = new Matrix(variables.length, frequencies.length);
  frequencies.forEach((frequency, j) => {
    const weight = gain(frequency) ** 2 / (2 * Math.PI);
    if (weight === 0) return;
    const power = new Matrix(variables.length, factor.cols);
    addPower(power, responseAt(frequency), factor, weight);
    power.data.forEach((part, at) => (density.column(j)[at % power.rows] += part));
  });
  return density;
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
