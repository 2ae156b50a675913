/** MATLAB's minimisers and Sims's `csminwel`. They use their own tight tolerances, and honour limits on the effort. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { inverse } from '../../../linalg/lu.js';
import { Matrix } from '../../../linalg/matrix.js';
import { multiplyVector } from '../../../linalg/products.js';
import { finiteJacobian } from '../../../numeric/differences/jacobian.js';
import { type Constraints, minimiseConstrained } from '../../../numeric/optimise/constrained.js';
import { finiteGradient, finiteHessian } from '../../../numeric/optimise/derivatives.js';
import { levenbergMarquardt } from '../../../numeric/optimise/levenberg-marquardt.js';
import type { Minimum, Objective } from '../../../numeric/optimise/minimiser.js';
import { nelderMead } from '../../../numeric/optimise/nelder-mead.js';
import { quasiNewton } from '../../../numeric/optimise/quasi-newton.js';
import { minimiseScalar } from '../../../numeric/optimise/scalar.js';
import { addScaled } from '../../../numeric/vectors.js';
import { EMPTY, columnVector, dimsOf, fromMatrix, struct, toMatrix, toNumber, toVector, unbox } from '../../convert.js';
import type { Runtime } from '../../runtime.js';
import { Tensor, type Value } from '../../values.js';
import { MANY, type Signature, type Signatures, given, numberOr } from '../signature.js';
import { SolverOptions } from './solver-options.js';
import { SolverCallback, realEntries } from './solver-callback.js';

const EXIT_FLAGS = {
  converged: 1,
  stalled: 2,
  'iteration-limit': 0,
  'evaluation-limit': 0,
  infeasible: -2,
  'rejected-start': -3,
};

function startOf(value: Value): Float64Array {
  return toVector(value, 'the starting point');
}

function objectiveOf(f: SolverCallback, options?: SolverOptions): Objective {
  return { value: (x) => f.scalar(x), gradient: options?.isOn('GradObj') ? (x) => f.derivative(x, 1).data : undefined };
}

/** x, the value, the exit flag and the report. */
function outcome(name: string, f: SolverCallback, found: Minimum, nargout: number, runtime: Runtime): Value[] {
  if (found.reason === 'rejected-start')
    throw new InputError(`the function given to ${name} is not finite and real at the starting point`);
  const flag = EXIT_FLAGS[found.reason];
  const message =
    flag > 0 ? 'Local minimum found.' : `${name} stopped short of a minimum (${found.reason.replace('-', ' ')})`;
  if (flag <= 0 && nargout < 3) runtime.warn(message, name);
  // The last call is at the minimum, for functions that leave results in global variables.
  f.call(found.x);
  return [f.shaped(found.x), found.value, flag, f.report(found.iterations, message)];
}

function derivatives(objective: Objective, x: Float64Array, count: number): Value[] {
  return [
    ...(count > 0 ? [columnVector(finiteGradient(objective, x))] : []),
    ...(count > 1 ? [fromMatrix(finiteHessian(objective, x))] : []),
  ];
}

function unconstrained(name: string, minimise: typeof nelderMead): Signature {
  return [
    2,
    MANY,
    ([callee, start, settings, ...extra], nargout, runtime) => {
      const options = new SolverOptions(name, settings);
      const f = new SolverCallback(runtime, callee, start, extra);
      const objective = objectiveOf(f, options);
      const found = minimise(objective, startOf(start), options.limits);
      const slopes = derivatives(objective, found.x, nargout - 4);
      return [...outcome(name, f, found, nargout, runtime), ...slopes];
    },
  ];
}

function fminbnd([callee, lower, upper, settings, ...extra]: Value[], nargout: number, runtime: Runtime): Value[] {
  const { maxIterations } = new SolverOptions('fminbnd', settings).limits;
  const f = new SolverCallback(runtime, callee, 0, extra);
  const [a, b] = [toNumber(lower, 'the lower bound'), toNumber(upper, 'the upper bound')];
  if (!(a <= b) || !Number.isFinite(b - a)) throw new InputError('fminbnd needs finite bounds, the smaller first');
  const found = minimiseScalar((x) => f.scalar([x]), a, b, { maxIterations });
  const reason = found.converged ? 'converged' : 'iteration-limit';
  return outcome(
    'fminbnd',
    f,
    { ...found, x: Float64Array.of(found.x), iterations: found.evaluations, reason },
    nargout,
    runtime,
  );
}

/** Variables beyond the end of a list of bounds are free. */
function boundsOf(
  lowest: Value = EMPTY,
  highest: Value = EMPTY,
  size: number,
): { lower: Float64Array; upper: Float64Array } {
  const padded = (list: Value, free: number): Float64Array =>
    Float64Array.from({ length: size }, (_, i) => toVector(list, 'the bounds')[i] ?? free);
  const [lower, upper] = [padded(lowest, -Infinity), padded(highest, Infinity)];
  if (lower.some((bound, i) => bound > upper[i])) throw new InputError('a lower bound exceeds its upper bound');
  return { lower, upper };
}

/** x ↦ A x - b */
function linearConstraint(
  coefficients: Value | undefined,
  limits: Value | undefined,
  size: number,
): (x: Float64Array) => Float64Array {
  const a = given(coefficients) ? toMatrix(coefficients, 'the constraint matrix') : new Matrix(0, size);
  const b = toVector(limits ?? EMPTY, 'the constraint vector');
  if (a.cols !== size || a.rows !== b.length)
    throw new InputError(`a linear constraint needs a matrix with ${size} columns and a limit for each row`);
  return (x) => addScaled(multiplyVector(a, x), b, -1);
}

function fmincon(args: Value[], nargout: number, runtime: Runtime): Value[] {
  const [callee, start, a, b, aEqual, bEqual, lowest, highest, nonlinear, settings, ...extra] = args;
  const options = new SolverOptions('fmincon', settings);
  const first = startOf(start);
  const f = new SolverCallback(runtime, callee, start, extra);
  const g = given(nonlinear) ? new SolverCallback(runtime, nonlinear, start, extra) : undefined;
  const [atMost, equal] = [linearConstraint(a, b, first.length), linearConstraint(aEqual, bEqual, first.length)];
  const constraints: Constraints = (x) => {
    const [c, ceq] = g?.call(x, 2).map(realEntries) ?? [[], []];
    return { inequalities: [...atMost(x), ...c], equalities: [...equal(x), ...ceq] };
  };
  if (nargout > 6) throw new UnsupportedError('the Hessian output of fmincon is not supported');
  const objective = objectiveOf(f, options);
  const bounds = boundsOf(lowest, highest, first.length);
  const constraintTolerance = Math.max(options.number('TolCon') ?? 0, 1e-8);
  const found = minimiseConstrained(objective, constraints, first, {
    ...options.limits,
    ...bounds,
    constraintTolerance,
  });
  if (nargout <= 4) return outcome('fmincon', f, found, nargout, runtime);

  const { x, multipliers } = found;
  const flat = (y: Float64Array): number[] => Object.values(constraints(y)).flat();
  const gradient = finiteGradient(objective, x, bounds);
  const slopes = addScaled(
    gradient,
    multiplyVector(finiteJacobian(flat, x, flat(x), { ...bounds, central: true }).transpose(), multipliers),
    1,
  );
  const onBound = (bound: Float64Array, sign: number): Value =>
    columnVector(
      slopes.map((slope, i) => (Math.abs(x[i] - bound[i]) < constraintTolerance ? Math.max(sign * slope, 0) : 0)),
    );
  const cuts = [
    0,
    atMost(x).length,
    constraints(x).inequalities.length,
    constraints(x).inequalities.length + equal(x).length,
  ];
  const [ineqlin, ineqnonlin, eqlin, eqnonlin] = cuts.map((cut, k) =>
    columnVector(multipliers.slice(cut, cuts[k + 1])),
  );
  const lambda = struct({
    eqlin,
    eqnonlin,
    ineqlin,
    lower: onBound(bounds.lower, 1),
    upper: onBound(bounds.upper, -1),
    ineqnonlin,
  });
  return [...outcome('fmincon', f, found, nargout, runtime), lambda, columnVector(gradient)];
}

/** `args` holds the start, the bounds and the options; `target` is taken from the function's values. */
function leastSquares(
  name: string,
  f: SolverCallback,
  args: Value[],
  target: Float64Array | undefined,
  nargout: number,
  runtime: Runtime,
): Value[] {
  const [start, lowest, highest, settings] = args;
  if (nargout > 5) throw new UnsupportedError(`the multipliers and Jacobian of ${name} are not supported`);
  const first = startOf(start);
  const residuals = (x: Float64Array): Float64Array => (target ? addScaled(f.vector(x), target, -1) : f.vector(x));
  const found = levenbergMarquardt({ residuals }, first, {
    ...new SolverOptions(name, settings).limits,
    ...boundsOf(lowest, highest, first.length),
  });
  const [x, value, flag, report] = outcome(name, f, found, nargout - 1, runtime);
  return [x, value, unbox(new Tensor(dimsOf(f.call(found.x)[0]), found.residuals)), flag, report];
}

/** `[f, x, g, H, iterations, evaluations, code] = csminwel(f, x, H0, gradient, crit, limit, ...)`; H is the inverse Hessian. */
function csminwel(name: string, ownArguments: number): Signature {
  return [
    6,
    MANY,
    (args, nargout, runtime) => {
      const [callee, start, , , , limit] = args;
      const f = new SolverCallback(runtime, callee, start, args.slice(ownArguments));
      const objective = objectiveOf(f);
      const found = quasiNewton(objective, startOf(start), {
        maxIterations: numberOr(limit, 1000, 'the most iterations'),
      });
      const [gradient, hessian] = derivatives(objective, found.x, nargout - 2);
      const [x, value, flag] = outcome(name, f, found, nargout - 4, runtime);
      return nargout <= 3
        ? [value, x, gradient ?? EMPTY]
        : [value, x, gradient, fromMatrix(inverse(toMatrix(hessian))), found.iterations, f.evaluations, +!flag];
    },
  ];
}

export const MINIMISATION: Signatures = {
  fminsearch: unconstrained('fminsearch', nelderMead),
  fminunc: unconstrained('fminunc', quasiNewton),
  fminbnd: [3, MANY, fminbnd],
  fmincon: [2, MANY, fmincon],
  lsqnonlin: [
    2,
    MANY,
    ([callee, ...args], nargout, runtime) =>
      leastSquares(
        'lsqnonlin',
        new SolverCallback(runtime, callee, args[0], args.slice(4)),
        args,
        undefined,
        nargout,
        runtime,
      ),
  ],
  lsqcurvefit: [
    4,
    7,
    ([callee, start, x, y, ...rest], nargout, runtime) =>
      leastSquares(
        'lsqcurvefit',
        new SolverCallback(runtime, callee, start, [x]),
        [start, ...rest],
        toVector(y, 'the data'),
        nargout,
        runtime,
      ),
  ],
  csminwel: csminwel('csminwel', 6),
  csminwel1: csminwel('csminwel1', 10),
};
