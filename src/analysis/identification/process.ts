/** The stochastic process of the observed variables at one value of the parameters. */
import { Matrix } from '../../linalg/matrix.js';
import { add, multiply } from '../../linalg/products.js';
import { fitToSizes, plainUnits } from '../../pipeline/natural-units.js';
import type { ObservedSystem, StateSpace } from '../../pipeline/state-space.js';
import type { Expansion } from '../higher-order/expansion.js';
import { meanCorrections, prunedMoments } from '../higher-order/moments.js';
import { theoreticalMoments } from '../moments.js';
import { movementOf, observeScaled } from '../movement.js';
import { type UnitRootTest, stationaryVariables, withoutUnitRoots } from '../unit-root-test.js';

export interface SolvedPoint {
  readonly steadyState: Float64Array;
  readonly space: StateSpace;
  /** Above first order. Its moments are those of the pruned system. */
  readonly expansion?: Expansion;
  readonly shockCovariance: Matrix;
  /** Of the measurement errors: a row and a column for each observed variable. */
  readonly errorCovariance: Matrix;
  /** Of the observed variables' linear trends. Empty without any. */
  readonly slopes: Float64Array;
}

export class ObservedProcess {
  /** The first-order system, without the states that have unit roots. */
  readonly system: ObservedSystem;
  /** The observed variables that have no moments. Nothing else here has a meaning unless it is empty. */
  readonly drifting: readonly number[];
  private longest: readonly Matrix[] = [];

  constructor(
    readonly solved: SolvedPoint,
    readonly variables: readonly number[],
    private readonly test: UnitRootTest,
  ) {
    const whole = observeScaled(solved.space, variables, movementOf(solved.space, solved.shockCovariance).scales);
    this.system = withoutUnitRoots(whole, test);
    this.drifting = this.system === whole ? [] : this.findDrifting();
  }

  private findDrifting(): number[] {
    const { solved, variables, test } = this;
    const stationary = solved.expansion
      ? Array.from(this.means(), (mean) => !Number.isNaN(mean))
      : stationaryVariables(solved.space, variables, test);
    return variables.filter((_, i) => !stationary[i]);
  }

  /** For every variable, its natural unit, at the size that the shocks or else the steady state give its part. */
  variableUnits(): Float64Array {
    const { space, shockCovariance, steadyState } = this.solved;
    const units = space.units ?? plainUnits(steadyState.length);
    const [moving, resting] = [movementOf(space, shockCovariance).sizes, steadyState.map(Math.abs)].map((sizes) =>
      fitToSizes(units, sizes),
    );
    return moving.map((unit, i) => unit || resting[i] || units.factors[i]);
  }

  /** The same for the observed variables, measurement errors included. */
  observedUnits(): Float64Array {
    const units = this.variableUnits();
    return this.solved.errorCovariance
      .diagonal()
      .map((variance, i) => Math.max(units[this.variables[i]], Math.sqrt(Math.abs(variance))));
  }

  means(): Float64Array {
    const { steadyState, expansion, shockCovariance } = this.solved;
    const corrections = expansion && meanCorrections(expansion, shockCovariance, this.variables, this.test);
    return Float64Array.from(this.variables, (variable, i) => steadyState[variable] + (corrections?.[i] ?? 0));
  }

  /** Γ(0), …, Γ(lags), measurement errors included. */
  autocovariances(lags: number): readonly Matrix[] {
    if (this.longest.length <= lags) {
      const { expansion, shockCovariance } = this.solved;
      this.longest = expansion
        ? this.withErrors(prunedMoments(expansion, shockCovariance, { variables: this.variables, lags }, this.test))
        : this.linearAutocovariances(lags);
    }
    return this.longest.slice(0, lags + 1);
  }

  /** Those of the first-order terms alone. */
  linearAutocovariances(lags: number): readonly Matrix[] {
    const { space, shockCovariance } = this.solved;
    const request = { variables: this.variables, lags, decompose: false };
    return this.withErrors(theoreticalMoments(space, shockCovariance, request, this.test));
  }

  /** The impulse responses D, CB, CAB, …, one below the other, to the shocks and then to the measurement errors. */
  markovParameters(lags: number): Matrix {
    const { a, b, c, d } = this.system;
    const stack = new Matrix((lags + 1) * d.rows, d.cols + d.rows);
    stack.setBlock(0, 0, d);
    stack.setBlock(0, d.cols, Matrix.identity(d.rows));
    for (let k = 1, states = b; k <= lags; k++, states = multiply(a, states))
      stack.setBlock(k * d.rows, 0, multiply(c, states));
    return stack;
  }

  /** Of the shocks and the measurement errors together. */
  jointCovariance(): Matrix {
    const { shockCovariance: shocks, errorCovariance: errors } = this.solved;
    const joint = new Matrix(shocks.rows + errors.rows, shocks.rows + errors.rows);
    joint.setBlock(0, 0, shocks);
    joint.setBlock(shocks.rows, shocks.rows, errors);
    return joint;
  }

  private withErrors({ autocovariances }: { autocovariances: readonly Matrix[] }): Matrix[] {
    return autocovariances.map((gamma, lag) => (lag === 0 ? add(gamma, this.solved.errorCovariance) : gamma));
  }
}
