/** `fsolve`, `csolve` and `fzero`. They go on to rounding error, so the result does not depend on the method. */
import { InputError } from '../../../diagnostics/errors.js';
import type { Matrix } from '../../../linalg/matrix.js';
import { finiteJacobian } from '../../../numeric/differences/jacobian.js';
import { findRoot } from '../../../numeric/roots/brent.js';
import { type SystemSolution, solveNonlinearSystem } from '../../../numeric/roots/system.js';
import { columnVector, fromMatrix, toTensor, toVector } from '../../convert.js';
import type { Runtime } from '../../runtime.js';
import type { Value } from '../../values.js';
import { MANY, type Signatures, numberOr } from '../signature.js';
import { sum } from '../statistics/sample.js';
import { SolverOptions } from './solver-options.js';
import { SolverCallback } from './solver-callback.js';

/** Solutions are polished beyond this. Asking for less would send a search through every fallback for rounding error. */
const TIGHTEST_TOLERANCE = 1e-8;
/** A sum of residuals below this counts as zero, whatever was asked of `csolve`. */
const ROUNDING_LEVEL = 1e-12;
const DEFAULT_FUNCTION_TOLERANCE = 1e-6;

function solveSystem(
  f: SolverCallback,
  start: Float64Array,
  settings: { tolerance?: number; maxIterations?: number; hasJacobian?: boolean },
): SystemSolution {
  const equations = f.vector(start).length;
  const residual = (x: Float64Array, out: Float64Array): void => {
    const values = f.vector(x);
    if (values.length !== equations)
      throw new InputError('the function must return the same number of values at every point');
    out.set(values);
  };
  const jacobian = settings.hasJacobian
    ? (x: Float64Array, out: Matrix): void => out.data.set(f.derivative(x, equations).data)
    : undefined;
  const tolerance = Math.max(settings.tolerance ?? 0, TIGHTEST_TOLERANCE);
  return solveNonlinearSystem({ size: start.length, equations, residual, jacobian }, start, {
    tolerance,
    maxIterations: settings.maxIterations,
  });
}

/** A solution that MATLAB's fsolve saved, and that serves as the next start, may have imaginary parts of rounding size. */
function realStart(start: Value): Float64Array {
  const { re, im } = toTensor(start, 'the starting point');
  return im?.every((part, k) => Math.abs(part) <= 1e-8 * Math.max(Math.abs(re[k]), 1))
    ? re
    : toVector(start, 'the starting point');
}

function fsolve([callee, start, settings, ...extra]: Value[], nargout: number, runtime: Runtime): Value[] {
  const options = new SolverOptions('fsolve', settings);
  const f = new SolverCallback(runtime, callee, start, extra);
  const { x, converged, residualNorm, iterations } = solveSystem(f, realStart(start), {
    tolerance: options.number('TolFun'),
    maxIterations: options.limits.maxIterations,
    hasJacobian: options.isOn('Jacobian'),
  });
  const solved = converged || residualNorm <= DEFAULT_FUNCTION_TOLERANCE;
  const message = solved
    ? 'Equation solved.'
    : `fsolve found no solution: the largest residual is ${residualNorm.toPrecision(3)}`;
  if (!solved && (nargout < 3 || !options.isSilent)) runtime.warn(message, 'fsolve');
  const jacobian =
    nargout > 4 ? [fromMatrix(finiteJacobian((y) => f.vector(y), x, f.vector(x), { central: true }))] : [];
  // The last call is at the solution, for functions that leave results in global variables.
  return [f.shaped(x), f.call(x)[0], solved ? 1 : -2, f.report(iterations, message), ...jacobian];
}

/** Sims's `[x, rc] = csolve(f, x, gradient, crit, itmax, ...)`: rc is 0 if the residuals sum to less than crit. */
function csolve([callee, start, , crit, limit, ...extra]: Value[], nargout: number, runtime: Runtime): Value[] {
  const f = new SolverCallback(runtime, callee, start, extra);
  const tolerance = Math.max(numberOr(crit, TIGHTEST_TOLERANCE, 'crit'), ROUNDING_LEVEL);
  const first = toVector(start, 'the starting point');
  const { x } = solveSystem(f, first, {
    tolerance: tolerance / first.length,
    maxIterations: numberOr(limit, 1000, 'itmax'),
  });
  const solved = sum(f.vector(x).map(Math.abs)) < tolerance;
  if (!solved && nargout < 2) runtime.warn('csolve found no solution', 'csolve');
  return [columnVector(x), solved ? 0 : 4];
}

const FZERO_FLAGS = { converged: 1, 'iteration-limit': 0, 'not-a-number': -3, singular: -5, 'no-sign-change': -6 };

function fzero([callee, start, settings, ...extra]: Value[], nargout: number, runtime: Runtime): Value[] {
  const options = new SolverOptions('fzero', settings);
  const f = new SolverCallback(runtime, callee, 0, extra);
  const ends = toVector(start, 'the starting point');
  if (ends.length < 1 || ends.length > 2 || !ends.every(Number.isFinite))
    throw new InputError('fzero needs a finite starting point or interval');
  const { x, value, status, evaluations } = findRoot(
    (y) => f.scalar([y]),
    ends.length === 2 ? [ends[0], ends[1]] : ends[0],
    { maxIterations: options.limits.maxIterations },
  );
  if (ends.length === 2 && status === 'no-sign-change') {
    throw new InputError('the function must differ in sign at the ends of the interval', {
      identifier: 'MATLAB:fzero:ValuesAtEndPtsSameSign',
    });
  }
  const message = status === 'converged' ? 'Zero found.' : `fzero found no zero (${status.replaceAll('-', ' ')})`;
  if (status !== 'converged' && (nargout < 3 || !options.isSilent)) runtime.warn(message, 'fzero');
  return [x, Number.isNaN(x) ? value : f.scalar([x]), FZERO_FLAGS[status], f.report(evaluations, message)];
}

export const ROOT_FINDING: Signatures = {
  fsolve: [2, MANY, fsolve],
  csolve: [2, MANY, csolve],
  fzero: [2, MANY, fzero],
};
