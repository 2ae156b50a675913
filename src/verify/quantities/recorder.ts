/** For `--record`: follows a run, and keeps every quantity that can be read from it. */
import type { Session } from '../../commands/core/session.js';
import type { Runtime } from '../../matlab/runtime.js';
import { type Quantity, type Query, sourceOf } from '../expected/query.js';
import type { Recorded } from '../expected/write.js';
import { findingsOf } from './findings.js';
import { parameterName } from './posterior.js';
import { Reader } from './reader.js';

const LATER_PERIOD = 4;
/** Below this standard deviation, a variable's correlations and variance shares are rounding noise. */
const LEAST_DEVIATION = 1e-6;

export class Recorder {
  private readonly byCommand = new Map<string, Recorded[]>();
  private hasModel = false;

  afterCommand(command: string, session: Session): void {
    this.hasModel = true;
    const reader = new Reader(session.runtime);
    if (command === 'stoch_simul') this.byCommand.set(command, readAll(reader, stochasticQueries(reader)));
    if (command === 'estimation') this.byCommand.set(command, readAll(reader, posteriorQueries(reader)));
  }

  finish(runtime: Runtime): Recorded[] {
    if (!this.hasModel) return [];
    const reader = new Reader(runtime);
    const { model } = reader.session;
    // After sampling, parameters and steady states depend on the draws, and their rows would not allow for that.
    const queries = findingsOf(reader.session).isSampled
      ? []
      : [
          ...model.parameters.map(({ name }) => query('parameter', name)),
          ...model.endogenous.slice(0, model.declaredCount).map(({ name }) => query('steady_state', name)),
        ];
    return [...readAll(reader, queries), ...[...this.byCommand.values()].flat()];
  }
}

function query(quantity: Quantity, variable: string, detail = ''): Query {
  const command = sourceOf(quantity);
  return { quantity, variable, detail, after: command === undefined ? undefined : { command } };
}

function readAll(reader: Reader, queries: readonly Query[]): Recorded[] {
  return queries.flatMap((each) => {
    const reading = reader.read(each);
    return 'value' in reading ? [{ ...each, ...reading }] : [];
  });
}

function stochasticQueries(reader: Reader): Query[] {
  const { variables } = reader.stochastic;
  const shocks = reader.session.model.exogenous.map(({ name }) => name);
  const deviations = variables.map((name) => query('std', name));
  const moving = readAll(reader, deviations).flatMap(({ variable, value }) =>
    value > LEAST_DEVIATION ? variable : [],
  );
  return [
    ...variables.map((name) => query('mean', name)),
    ...deviations,
    ...moving.slice(1).map((name) => query('correlation', name, moving[0])),
    ...moving.map((name) => query('autocorrelation', name, 'lag 1')),
    ...moving.flatMap((name) => shocks.map((shock) => query('variance_share', name, shock))),
    ...variables.flatMap((name) =>
      shocks.flatMap((shock) => [
        query('irf_impact', name, shock),
        query('irf', name, `${shock}; period ${LATER_PERIOD}`),
      ]),
    ),
  ];
}

function posteriorQueries(reader: Reader): Query[] {
  const quantities = ['posterior_mode', 'posterior_mean', 'hpd_lower', 'hpd_upper'] as const;
  const names = reader.posterior.parameters.map(parameterName);
  return [
    ...quantities.flatMap((quantity) => names.map((name) => query(quantity, name))),
    ...['laplace', 'harmonic'].map((method) => query('log_marginal_density', '', method)),
  ];
}
