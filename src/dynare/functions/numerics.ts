/** The numerical routines of Dynare that scripts use on their own functions. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { kronecker, multiply } from '../../linalg/products.js';
import { SolverCallback } from '../../matlab/builtins/numerics/solver-callback.js';
import { MANY, family, given } from '../../matlab/builtins/signature.js';
import {
  EMPTY,
  checkedCount,
  columnVector,
  fieldAt,
  fromMatrix,
  isText,
  struct,
  textColumn,
  toMatrix,
  toNumber,
  toText,
  toVector,
} from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import { Struct, type Value } from '../../matlab/values.js';
import { finiteJacobian } from '../../numeric/differences/jacobian.js';
import { cmaEs } from '../../numeric/optimise/cma-es.js';
import { finiteHessian } from '../../numeric/optimise/derivatives.js';
import { solveNonlinearSystem } from '../../numeric/roots/system.js';
import { LiveStruct } from '../workspace/live-struct.js';
import { DENSITIES } from './densities.js';

const DEFAULT_TOLERANCE = Math.cbrt(Number.EPSILON);
const SOUGHT_TOLERANCE = 1e-8;

/**
 * The tolerance and the function's own arguments, from what follows `f, x` in a call of dynare_solve:
 *
 *     maxit, tolf, tolx, options_, ...     Dynare 6
 *     options_, ...                        Dynare 4.5 and 5
 *     jacobian_flag, ...                   earlier
 */
function solveSettings(args: readonly Value[], globalOptions: Value | undefined): [number, Value[]] {
  if (args[3] instanceof Struct && fieldAt(args[3], ['solve_algo']) !== undefined && !(args[0] instanceof Struct))
    return [toNumber(args[1], 'tolf'), args.slice(4)];
  const options = args[0] instanceof Struct ? args[0] : globalOptions;
  return [toNumber(fieldAt(options, ['solve_tolf']) ?? DEFAULT_TOLERANCE, 'solve_tolf'), args.slice(1)];
}

/** `[x, errorflag, fvec, fjac]`. Differences serve even if the function has a Jacobian: the root is the same. */
const dynareSolve: Builtin = ([callee, start, ...args], nargout, runtime) => {
  const [tolerance, extra] = solveSettings(args, new LiveStruct(runtime, 'options_').value);
  const f = new SolverCallback(runtime, callee, start, extra);
  const first = toVector(start, 'the starting point');
  const equations = f.vector(first).length;
  const residual = (x: Float64Array, out: Float64Array): void => out.set(sameCount(f.vector(x), equations));
  const { x, residualNorm } = solveNonlinearSystem({ size: first.length, equations, residual }, first, {
    tolerance: Math.min(tolerance, SOUGHT_TOLERANCE),
  });
  const failed = !(residualNorm <= tolerance);
  if (failed && nargout < 2) runtime.warn('dynare_solve found no solution', 'dynare_solve');
  const jacobian =
    nargout > 3 ? [fromMatrix(finiteJacobian((y) => f.vector(y), x, f.vector(x), { central: true }))] : [];
  return [f.shaped(x), failed, columnVector(f.vector(x)), ...jacobian];
};

function sameCount(values: Float64Array, count: number): Float64Array {
  if (values.length === count) return values;
  throw new InputError('the function must return the same number of values at every point');
}

/** `hessian(f, x, gstep, ...)`: a row of n² second derivatives for each value of f. The steps are chosen here. */
const hessian: Builtin = ([callee, at, , ...extra], _nargout, runtime) => {
  const f = new SolverCallback(runtime, callee, at, extra);
  const x = toVector(at, 'the point');
  const count = f.vector(x).length;
  const rows = Array.from({ length: count }, (_, i) =>
    Array.from(finiteHessian({ value: (y) => sameCount(f.vector(y), count)[i] }, x).data),
  );
  return fromMatrix(Matrix.fromRows(rows));
};

/** `[D, err] = f(A, B, C)` is A (B ⊗ C), and C is B if left out. Dynare 4 also passed a count of threads. */
const timesKronecker: Builtin = (args) => {
  const [a, b, third] = args.slice(0, 3).map((value) => toMatrix(value, 'a factor'));
  const isThreadCount = args.length === 3 && third.data.length === 1 && a.cols !== b.rows;
  const c = third === undefined || isThreadCount ? b : third;
  if (a.cols !== b.rows * c.rows)
    throw new InputError(`A has ${a.cols} columns, but the Kronecker product has ${b.rows * c.rows} rows`);
  checkedCount([a.cols, b.cols * c.cols]);
  return [fromMatrix(multiply(a, kronecker(b, c))), 0];
};

const checkStatus: Builtin = ([name, status]) => {
  if (toNumber(status, 'the status') !== 0) throw new InputError(`${toText(name)} failed`);
  return undefined;
};

/** `[x, f, evaluations, stop, out, best] = cmaes(f, x, sigma, options, ...)`. Of the options, the bounds and limits count. */
const cmaes: Builtin = ([callee, start, sigma, options = EMPTY, ...extra], _nargout, runtime) => {
  const f = new SolverCallback(runtime, callee, start, extra);
  const first = toVector(start, 'the starting point');
  // An option may be the text of an expression, as the defaults are.
  const setting = (name: string): Value | undefined => {
    const value = fieldAt(options, [name]);
    return given(value) ? (isText(value) ? runtime.evaluate(toText(value)) : value) : undefined;
  };
  const each = (value: Value | undefined, what: string): Float64Array | undefined => {
    if (!given(value)) return undefined;
    const entries = toVector(value, what);
    if (entries.length === 1 || entries.length === first.length) return first.map((_, k) => entries[k] ?? entries[0]);
    throw new InputError(`${what} must have 1 or ${first.length} elements`);
  };
  const limit = (name: string): number | undefined => each(setting(name), name)?.[0];
  const found = cmaEs({ value: (x) => f.scalar(x) }, first, {
    lower: each(setting('LBounds'), 'LBounds'),
    upper: each(setting('UBounds'), 'UBounds'),
    scale: each(sigma, 'sigma'),
    initialSpread: 1,
    maxIterations: limit('MaxIter'),
    maxEvaluations: limit('MaxFunEvals'),
    random: runtime.random,
  });
  if (!Number.isFinite(found.value)) throw new InputError('cmaes found no point at which the function is finite');
  if (!found.converged) runtime.warn(`cmaes stopped short of a minimum (${found.reason.replace('-', ' ')})`, 'cmaes');
  const [x, evals] = [f.shaped(found.x), f.evaluations];
  const best = struct({ x, f: found.value, evals });
  const stop = textColumn([
    found.converged ? 'tolfun' : found.reason === 'iteration-limit' ? 'maxiter' : 'maxfunevals',
  ]);
  return [x, found.value, evals, stop, struct({ evals, solutions: struct({ bestever: best }) }), best];
};

export const NUMERICAL_FUNCTIONS = family('Dynare: numerical routines', DENSITIES, {
  cmaes: [2, MANY, cmaes],
  dynare_solve: [2, MANY, dynareSolve],
  hessian: [2, MANY, hessian],
  A_times_B_kronecker_C: [2, 4, timesKronecker],
  sparse_hessian_times_B_kronecker_C: [2, 4, timesKronecker],
  mexErrCheck: [2, 2, checkStatus],
});
