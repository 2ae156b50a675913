/** A user's function as the numerical code calls it. */
import { InputError } from '../../../diagnostics/errors.js';
import type { Matrix } from '../../../linalg/matrix.js';
import { dimsOf, fromText, isText, struct, toMatrix, toTensor, toText, unbox } from '../../convert.js';
import type { Runtime } from '../../runtime.js';
import { Cell, type Dims, Tensor, type Value } from '../../values.js';

/** A complex entry becomes NaN, which the solvers take for a point outside the domain. */
export function realEntries(value: Value): Float64Array {
  const { re, im } = toTensor(value, 'the value of the function');
  return re.map((x, i) => (im?.[i] ? NaN : x));
}

export class SolverCallback {
  evaluations = 0;
  private readonly callee: Value;
  private readonly dims: Dims;

  /** It is called with arrays shaped like `start`, followed by `extra`. A text is a name, or else an expression in x. */
  constructor(
    private readonly runtime: Runtime,
    callee: Value,
    start: Value,
    private readonly extra: readonly Value[] = [],
  ) {
    const first = callee instanceof Cell && callee.items.length > 0 ? callee.items[0] : callee;
    this.callee =
      isText(first) && !/^[a-z][\w.]+$/i.test(toText(first)) && !runtime.findFunction(toText(first))
        ? runtime.evaluate(`@(x) ${toText(first)}`)
        : first;
    this.dims = dimsOf(start);
  }

  shaped(x: ArrayLike<number>): Value {
    return x.length === 1 ? x[0] : unbox(new Tensor(this.dims, Float64Array.from(x)));
  }

  call(x: ArrayLike<number>, nargout = 1): Value[] {
    return this.callWith(this.shaped(x), nargout);
  }

  callWith(x: Value, nargout = 1): Value[] {
    this.evaluations++;
    const results = this.runtime.call(this.callee, [x, ...this.extra], nargout);
    if (results.length < nargout)
      throw new InputError(`the function must return ${nargout === 1 ? 'a value' : `${nargout} values`}`);
    return results;
  }

  vector(x: ArrayLike<number>): Float64Array {
    return realEntries(this.call(x)[0]);
  }

  scalar(x: ArrayLike<number>): number {
    const [value] = this.call(x);
    if (typeof value === 'number') return value;
    const entries = realEntries(value);
    if (entries.length !== 1) throw new InputError(`the function must return one number, not ${entries.length}`);
    return entries[0];
  }

  /** Its second output, which must have `rows` entries for each entry of x. */
  derivative(x: ArrayLike<number>, rows: number): Matrix {
    const matrix = toMatrix(this.call(x, 2)[1], 'the derivative');
    if (matrix.data.length !== rows * x.length) throw new InputError(`the derivative must be ${rows}x${x.length}`);
    return matrix;
  }

  /** The `output` struct of MATLAB's solvers. */
  report(iterations: number, message: string): Value {
    return struct({ iterations, funcCount: this.evaluations, message: fromText(message) });
  }
}
