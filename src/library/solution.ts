import { theoreticalMoments, type Moments, type UnitRootTest } from '../analysis/moments.js';
import { shockFactor } from '../analysis/shocks.js';
import { impulseResponse } from '../analysis/simulation.js';
import { shares } from '../analysis/variance-decomposition.js';
import type { Session } from '../commands/core/session.js';
import { unitRootTest } from '../commands/stoch-simul/settings.js';
import { UsageError } from '../diagnostics/errors.js';
import { shockCovariance } from '../dynare/workspace/model-values.js';
import type { Matrix } from '../linalg/matrix.js';
import { checkedCount } from '../matlab/convert.js';
import type { ModelSolution } from '../pipeline/solution.js';
import type { StateSpace } from '../pipeline/state-space.js';
import { PERCENT, byName, rowsByName } from './results/naming.js';
import type { Solution, Values } from './types.js';

/** Keeps its own copies, so that later changes to the model leave it as it is. */
export class NamedSolution implements Solution {
  readonly steadyState: Values;
  readonly #session: Session;
  readonly #names: readonly string[];
  readonly #space: StateSpace;
  readonly #covariance: Matrix;
  readonly #test: UnitRootTest;

  constructor(session: Session, names: readonly string[], { space, steadyState }: ModelSolution) {
    this.steadyState = byName(names, steadyState);
    this.#session = session;
    this.#names = names;
    this.#space = space;
    this.#covariance = shockCovariance(session);
    this.#test = unitRootTest(session);
  }

  coefficient(variable: string, shockOrState: string): number {
    const { c, d, states } = this.#space;
    const row = this.#index(variable);
    const { kind, index } = this.#session.symbol(shockOrState, 'exogenous', 'endogenous');
    if (kind === 'exogenous') return d.get(row, index);
    return states.includes(index) ? c.get(row, states.indexOf(index)) : 0;
  }

  impulseResponse(shock: string, periods = 40): Record<string, number[]> {
    if (!Number.isInteger(periods) || periods < 0) throw new UsageError('the number of periods must be a whole number');
    checkedCount([this.#space.c.rows, periods]);
    const impulse = shockFactor(this.#covariance).column(this.#session.symbol(shock, 'exogenous').index);
    const paths = impulseResponse(this.#space, impulse, periods);
    return rowsByName(this.#names, paths);
  }

  standardDeviation(variable: string): number {
    return Math.sqrt(Math.abs(this.#moments([variable]).autocovariances[0].get(0, 0)));
  }

  correlation(variable: string, other: string, lag = 0): number {
    if (!Number.isInteger(lag)) throw new UsageError('the lag must be a whole number');
    if (lag < 0) return this.correlation(other, variable, -lag);
    const { autocovariances: gamma } = this.#moments([variable, other], lag);
    return gamma[lag].get(0, 1) / Math.sqrt(gamma[0].get(0, 0) * gamma[0].get(1, 1));
  }

  varianceDecomposition(variable: string): Values {
    const { contributions } = this.#moments([variable], 0, true);
    const percentages = contributions ? shares(contributions).data.map((share) => PERCENT * share) : [];
    return byName(
      this.#session.model.exogenous.map(({ name }) => name),
      percentages,
    );
  }

  #index(variable: string): number {
    return this.#session.symbol(variable, 'endogenous').index;
  }

  #moments(names: readonly string[], lags = 0, decompose = false): Moments {
    const variables = names.map((name) => this.#index(name));
    return theoreticalMoments(this.#space, this.#covariance, { variables, lags, decompose }, this.#test);
  }
}
