/** Integrals of functions, and integrals and slopes of data. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { type QuadratureOptions, integrateVectorised } from '../../../numeric/quadrature/gauss-kronrod.js';
import { dimensionArgument, mapSlices } from '../../arrays/along-dimension.js';
import { isNullDims, isVectorDims, sequence } from '../../arrays/subscripts.js';
import { numel, rowVector, toNumber, toTensor, toVector, unbox, zeros } from '../../convert.js';
import type { Runtime } from '../../runtime.js';
import { FunctionHandle, Tensor, type Value } from '../../values.js';
import { MANY, type Signature, type Signatures, namedOptions, numberOr } from '../signature.js';
import { realTensor } from '../statistics/special-functions.js';
import { SolverCallback } from './solver-callback.js';

const RELATIVE_TOLERANCE = 1e-10;
const ABSOLUTE_TOLERANCE = 1e-12;

/** Never looser than our own tolerances, so that the result does not depend on the method. */
function tolerances(absolute?: Value, relative?: Value): QuadratureOptions {
  return {
    absoluteTolerance: Math.min(numberOr(absolute, 1), ABSOLUTE_TOLERANCE),
    relativeTolerance: Math.min(numberOr(relative, 1), RELATIVE_TOLERANCE),
  };
}

/** `f` gets a row of points, and must give a real number for each. */
function integrateRow(
  f: (points: Value) => Value,
  from: Value,
  to: Value,
  options: QuadratureOptions,
  runtime: Runtime,
): [value: number, error: number] {
  const integrand = (x: Float64Array): Float64Array => {
    const values = toTensor(f(rowVector(x)), 'the value of the integrand');
    if (values.im) throw new UnsupportedError('the integral of a complex function is not supported');
    if (values.re.length !== x.length)
      throw new InputError('the integrand must give one value for each point: use .*, ./ and .^');
    return values.re;
  };
  const { value, error, converged } = integrateVectorised(
    integrand,
    toNumber(from, 'the lower limit'),
    toNumber(to, 'the upper limit'),
    options,
  );
  if (!converged && !(error < 1e-6 * Math.abs(value)))
    runtime.warn(`the integral may be off by ${error.toPrecision(2)}`, 'integral');
  return [value, error];
}

/** An integrand that takes one point and gives an array is integrated entry by entry. */
function integrateEntries(
  f: (point: Value) => Value,
  from: Value,
  to: Value,
  options: QuadratureOptions,
  runtime: Runtime,
): Value {
  const seen = new Map<number, Tensor>();
  const at = (x: number): Tensor => seen.get(x) ?? (seen.set(x, realTensor(f(x))).get(x) as Tensor);
  const entry = (k: number): number =>
    integrateRow((points) => rowVector(toVector(points).map((x) => at(x).re[k])), from, to, options, runtime)[0];
  const first = entry(0);
  const [sample = zeros([1, 1])] = seen.values();
  return unbox(
    new Tensor(
      sample.dims,
      sample.re.map((_, k) => (k ? entry(k) : first)),
    ),
  );
}

function callable(runtime: Runtime, callee: Value, extra: Value[] = []): (x: Value) => Value {
  const f = new SolverCallback(runtime, callee, 0, extra);
  return (x) => f.callWith(x)[0];
}

function integral([callee, from, to, ...rest]: Value[], _nargout: number, runtime: Runtime): Value[] {
  const options = namedOptions('integral', rest, ['abstol', 'reltol', 'arrayvalued', 'maxintervalcount']);
  const limits = tolerances(options.get('abstol'), options.get('reltol'));
  const f = callable(runtime, callee);
  return numberOr(options.get('arrayvalued'), 0)
    ? [integrateEntries(f, from, to, limits, runtime)]
    : integrateRow(f, from, to, limits, runtime);
}

/** `quad(f, a, b, tolerance, trace, extra...)` */
function oldQuadrature(isArrayValued: boolean): Signature {
  return [
    3,
    MANY,
    ([callee, from, to, tolerance, , ...extra], _nargout, runtime) => {
      const f = callable(runtime, callee, extra);
      return isArrayValued
        ? integrateEntries(f, from, to, tolerances(tolerance), runtime)
        : integrateRow(f, from, to, tolerances(tolerance), runtime)[0];
    },
  ];
}

/** The limits of y may be functions of x. */
function integral2([callee, xFrom, xTo, yFrom, yTo, ...rest]: Value[], _nargout: number, runtime: Runtime): Value {
  const options = namedOptions('integral2', rest, ['abstol', 'reltol', 'method']);
  const limits = tolerances(options.get('abstol'), options.get('reltol'));
  const inner = (x: number): number => {
    const [from, to] = [yFrom, yTo].map((limit) => (limit instanceof FunctionHandle ? limit.call([x], 1)[0] : limit));
    return integrateRow(
      (y) => runtime.call(callee, [rowVector(toVector(y).map(() => x)), y], 1)[0],
      from,
      to,
      limits,
      runtime,
    )[0];
  };
  return integrateRow((points) => rowVector(toVector(points).map(inner)), xFrom, xTo, limits, runtime)[0];
}

/** The position of sample k along a side of that length, from a spacing or from the positions themselves. */
function positions(spacing: Value, length: number): (k: number) => number {
  const x = toVector(spacing, 'the spacing');
  if (x.length !== 1 && x.length !== length)
    throw new InputError(`the spacing must be a scalar or ${length} positions`);
  return x.length === 1 ? (k) => k * x[0] : (k) => x[k];
}

function trapezoids(args: Value[], isCumulative: boolean): Value {
  const hasSpacing = args.length === 3 || (args.length === 2 && numel(args[1]) > 1);
  const [spacing, samples, along] = hasSpacing ? args : [1, ...args];
  const y = realTensor(samples);
  if (isNullDims(y.dims) && !isCumulative) return 0;
  const dimension = dimensionArgument(along, y.dims);
  const length = y.dims[dimension] ?? 1;
  const x = positions(spacing, length);
  const accumulate = (slice: Float64Array, out: Float64Array): void => {
    out.fill(0);
    for (let k = 1, total = 0; k < length; k++)
      out[isCumulative ? k : 0] = total += ((x(k) - x(k - 1)) * (slice[k] + slice[k - 1])) / 2;
  };
  return unbox(mapSlices(y, dimension, isCumulative ? length : 1, accumulate));
}

/** Central differences, one-sided at the ends. The first output runs along the rows. */
function gradient([samples, ...spacings]: Value[]): Value[] {
  const y = realTensor(samples);
  const dimensions = isVectorDims(y.dims)
    ? [dimensionArgument(undefined, y.dims)]
    : [1, 0, ...sequence(y.dims.length).slice(2)];
  return dimensions.map((dimension, i) => {
    const length = y.dims[dimension];
    const x = positions(spacings[i] ?? spacings[0] ?? 1, length);
    const differentiate = (slice: Float64Array, out: Float64Array): void => {
      for (let k = 0; k < length && length > 1; k++) {
        const before = Math.max(k - 1, 0);
        const after = Math.min(k + 1, length - 1);
        out[k] = (slice[after] - slice[before]) / (x(after) - x(before));
      }
    };
    return unbox(mapSlices(y, dimension, length, differentiate));
  });
}

export const CALCULUS: Signatures = {
  integral: [3, MANY, integral],
  quadgk: [3, MANY, integral],
  quad: oldQuadrature(false),
  quadl: oldQuadrature(false),
  quadv: oldQuadrature(true),
  integral2: [5, MANY, integral2],
  quad2d: [5, MANY, integral2],
  dblquad: [5, 5, integral2],
  trapz: [1, 3, (args) => trapezoids(args, false)],
  cumtrapz: [1, 3, (args) => trapezoids(args, true)],
  gradient: [1, MANY, gradient],
};
