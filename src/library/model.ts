import type { Session } from '../commands/core/session.js';
import { solveAt } from '../commands/core/solve.js';
import { findSteadyState } from '../commands/steady-state/find.js';
import { UsageError } from '../diagnostics/errors.js';
import { setValue, shockCovariance } from '../dynare/workspace/model-values.js';
import { solutionError } from '../explain/solution.js';
import { steadyStateError } from '../explain/steady-state.js';
import { Matrix } from '../linalg/matrix.js';
import { fromMatrix } from '../matlab/convert.js';
import type { ModelPoint } from '../model/point.js';
import type { ModelSymbol, SymbolKind } from '../model/symbols.js';
import { NoSolutionError } from './errors.js';
import { posteriorOf } from './posterior.js';
import { byName } from './results/naming.js';
import { publicReason } from './results/solving.js';
import { NamedSolution } from './solution.js';
import type { Model, Posterior, Solution, Values } from './types.js';

export class LoadedModel implements Model {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly #session: Session;
  /** The shocks' correlations. M_.Sigma_e loses them while a standard deviation is zero, so they are kept here. */
  readonly #correlation: Matrix;

  constructor(session: Session) {
    const { endogenous, declaredCount, exogenous } = session.model;
    this.#session = session;
    this.#correlation = Matrix.identity(exogenous.length);
    this.variables = endogenous.slice(0, declaredCount).map(({ name }) => name);
    this.shocks = exogenous.map(({ name }) => name);
  }

  parameters(): Values {
    const { model, M } = this.#session;
    return byName(
      model.parameters.map(({ name }) => name),
      M.vector('params'),
    );
  }

  setParameters(values: Readonly<Values>): void {
    for (const [symbol, value] of this.#resolve(values, 'parameter')) setValue(this.#session, symbol, value);
  }

  setShockDeviations(values: Readonly<Values>): void {
    const covariance = shockCovariance(this.#session);
    const before = covariance.diagonal().map(Math.sqrt);
    const after = before.slice();
    for (const [{ index, name }, value] of this.#resolve(values, 'exogenous')) {
      if (!(value >= 0 && value < Infinity))
        throw new UsageError(`the standard deviation of ${name} must be finite and not negative`);
      after[index] = value;
    }
    const correlation = (i: number, j: number): number => {
      if (i !== j && before[i] * before[j] > 0)
        this.#correlation.set(i, j, covariance.get(i, j) / (before[i] * before[j]));
      return this.#correlation.get(i, j);
    };
    const scaled = Matrix.tabulate(after.length, after.length, (i, j) => after[i] * after[j] * correlation(i, j));
    this.#session.M.set('Sigma_e', fromMatrix(scaled));
  }

  steadyState(): Values {
    return byName(this.variables, this.#steadyPoint().current);
  }

  solve(): Solution {
    const outcome = solveAt(this.#session, this.#steadyPoint());
    const { failure } = outcome;
    if (!failure) return new NamedSolution(this.#session, this.variables, outcome);
    throw new NoSolutionError(publicReason(failure), solutionError(this.#session.model, outcome));
  }

  posterior(): Posterior {
    return posteriorOf(this.#session);
  }

  #steadyPoint(): ModelPoint {
    const { point, failure } = findSteadyState(this.#session);
    if (failure) throw new NoSolutionError('steady-state', steadyStateError(this.#session.model, point, failure));
    return point;
  }

  /** Checks every name and value first, so that a wrong one leaves the model unchanged. */
  #resolve(values: Readonly<Values>, kind: SymbolKind): [ModelSymbol, number][] {
    return Object.entries(values).map(([name, value]) => {
      if (typeof value !== 'number') throw new UsageError(`the value of ${name} must be a number`);
      return [this.#session.symbol(name, kind), value];
    });
  }
}
