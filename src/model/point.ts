export interface ModelSizes {
  readonly variableCount: number;
  /** Exogenous variables, the deterministic ones last. */
  readonly shockCount: number;
  readonly parameterCount: number;
}

/**
 * Where a compiled model function is evaluated. One array holds, in the order of declaration,
 *
 *     [ y(t-1) | y(t) | y(t+1) | x(t) | steady y | steady x | parameters ]
 *
 * and the named members are views of it. The static model reads only y(t), x(t) and the parameters.
 */
export class ModelPoint {
  readonly values: Float64Array;
  readonly lagged: Float64Array;
  readonly current: Float64Array;
  readonly leading: Float64Array;
  readonly shocks: Float64Array;
  readonly steadyState: Float64Array;
  readonly steadyShocks: Float64Array;
  readonly parameters: Float64Array;

  constructor({ variableCount: n, shockCount, parameterCount }: ModelSizes) {
    this.values = new Float64Array(4 * n + 2 * shockCount + parameterCount);
    let end = 0;
    const next = (length: number): Float64Array => this.values.subarray(end, (end += length));
    this.lagged = next(n);
    this.current = next(n);
    this.leading = next(n);
    this.shocks = next(shockCount);
    this.steadyState = next(n);
    this.steadyShocks = next(shockCount);
    this.parameters = next(parameterCount);
  }

  clone(): ModelPoint {
    const { current, shocks, parameters } = this;
    const copy = new ModelPoint({
      variableCount: current.length,
      shockCount: shocks.length,
      parameterCount: parameters.length,
    });
    copy.values.set(this.values);
    return copy;
  }

  /** Puts every date, and the steady state, at the present y(t) and x(t). */
  holdStill(): void {
    this.lagged.set(this.current);
    this.leading.set(this.current);
    this.steadyState.set(this.current);
    this.steadyShocks.set(this.shocks);
  }
}
