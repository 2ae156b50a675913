/**
 * The results of the stoch_simul that has just run. `oo_` keeps whatever an earlier one left, so the options, and not
 * the presence of a field, tell what this one computed.
 */
import type { Session } from '../../commands/core/session.js';
import { filteringOf } from '../../commands/stoch-simul/settings.js';
import { InputError } from '../../diagnostics/errors.js';
import { shockCovariance } from '../../dynare/workspace/model-values.js';
import { toMatrix, toVector } from '../../matlab/convert.js';
import { Cell } from '../../matlab/values.js';
import type { Estimate } from '../expected/query.js';
import { parseShocks } from './detail.js';
import { errorOfCorrelation, errorOfDeviation, errorOfSampleMean, errorOfShare } from './monte-carlo.js';

const PERCENT = 100;

export class StochasticResults {
  readonly variables: readonly string[];
  private readonly isSimulated: boolean;

  constructor(private readonly session: Session) {
    this.variables = session.oo.texts('var_list');
    this.isSimulated = session.options.number('periods', 0) > 0;
  }

  mean(name: string): Estimate {
    const place = this.momentPlace(name);
    const value = this.session.oo.vector('mean', this.variables.length)[place];
    return this.estimate(value, () => errorOfSampleMean(this.series(name)));
  }

  deviation(name: string): Estimate {
    return this.estimate(Math.sqrt(this.covariance(name, name)), () => errorOfDeviation(this.cycle(name)));
  }

  correlation(a: string, b: string): Estimate {
    const value = this.covariance(a, b) / Math.sqrt(this.covariance(a, a) * this.covariance(b, b));
    return this.estimate(value, () => errorOfCorrelation(this.cycle(a), this.cycle(b)));
  }

  autocorrelation(name: string, lag: number): Estimate {
    const { oo, options } = this.session;
    const place = this.momentPlace(name);
    const stored = oo.get('autocorr');
    const matrix = stored instanceof Cell && lag <= options.number('ar') ? stored.items[lag - 1] : undefined;
    if (matrix === undefined) throw notComputed(`the autocorrelation at lag ${lag}`, `give it ar=${lag}`);
    const value = this.covariance(name, name) > 0 ? toMatrix(matrix).get(place, place) : NaN;
    return this.estimate(value, () => {
      const cycle = this.cycle(name);
      return errorOfCorrelation(cycle.subarray(lag), cycle.subarray(0, -lag));
    });
  }

  share(name: string, shockText: string): Estimate {
    const { oo, options, model } = this.session;
    const place = this.momentPlace(name);
    const shocks = parseShocks(this.session, shockText);
    this.requireUnpruned();
    if (options.flag('nodecomposition')) throw notComputed('a variance decomposition', 'leave out nodecomposition');
    if (!this.isSimulated && Number.isNaN(this.covariance(name, name))) return { value: NaN };
    const shares = oo.matrix('variance_decomposition', this.variables.length, model.exogenous.length);
    const value = shocks.reduce((sum, { index }) => sum + shares.get(place, index), 0);
    return this.estimate(value, () => PERCENT * errorOfShare(this.cycle(name), value / PERCENT));
  }

  shareAtHorizon(name: string, shockText: string, horizon: number): Estimate {
    const { oo, options, model } = this.session;
    const field = 'conditional_variance_decomposition';
    const place = this.momentPlace(name);
    const shocks = parseShocks(this.session, shockText);
    this.requireUnpruned();
    const horizons = options.has(field) && !this.isSimulated ? options.vector(field) : new Float64Array(0);
    const k = horizons.indexOf(horizon);
    if (k < 0) throw notComputed(`the shares at horizon ${horizon}`, `give it ${field}=[${horizon}] and periods=0`);
    const count = this.variables.length;
    const shares = oo.vector(field, count * horizons.length * model.exogenous.length);
    const shareOf = (shock: number): number => shares[place + count * (k + horizons.length * shock)];
    return { value: PERCENT * shocks.reduce((sum, { index }) => sum + shareOf(index), 0) };
  }

  response(name: string, shockName: string, period: number): Estimate {
    const { oo, options } = this.session;
    this.place(name);
    if (shockName === '') throw new InputError('the detail must name a shock');
    const { index } = this.session.symbol(shockName, 'exogenous');
    if (period > options.number('irf')) throw notComputed(`responses in period ${period}`, `give it irf=${period}`);
    const chosen = options.texts('irf_shocks');
    if (chosen.length > 0 && !chosen.includes(shockName))
      throw notComputed(`responses to ${shockName}`, 'add it to irf_shocks');
    if (!(shockCovariance(this.session).get(index, index) > 0))
      throw notComputed(`responses to ${shockName}`, 'the shock has no variance');
    return { value: oo.vector(['irfs', `${name}_${shockName}`])[period - 1] };
  }

  private place(name: string): number {
    const { runtime } = this.session;
    this.session.symbol(name, 'endogenous');
    const info = runtime.base.get('info');
    const failed = info !== undefined && !(info instanceof Cell) && toVector(info, 'info')[0] > 0;
    if (failed || this.variables.length === 0) throw new InputError('stoch_simul has not solved the model');
    if (this.variables.includes(name)) return this.variables.indexOf(name);
    throw notComputed(`anything for ${name}`, 'add it to the list of variables');
  }

  private momentPlace(name: string): number {
    const { oo, options } = this.session;
    const place = this.place(name);
    if (options.flag('nomoments')) throw notComputed('moments', 'leave out nomoments');
    if (this.isSimulated && options.number('periods') <= options.number('drop'))
      throw notComputed('moments', 'periods must be more than drop');
    if (!this.isSimulated && oo.has('dr.ghxxx') && !options.flag('pruning'))
      throw notComputed('moments', 'order=3 needs pruning or periods');
    return place;
  }

  private requireUnpruned(): void {
    const { oo, options } = this.session;
    if (!this.isSimulated && oo.has('dr.ghxx') && options.flag('pruning'))
      throw notComputed('a variance decomposition', 'leave out pruning');
  }

  private covariance(a: string, b: string): number {
    const [i, j] = [this.momentPlace(a), this.momentPlace(b)];
    return toVector(this.session.oo.get('var') ?? NaN, 'oo_.var')[i + j * this.variables.length] ?? NaN;
  }

  private estimate(value: number, error: () => number): Estimate {
    return this.isSimulated && Number.isFinite(value) ? { value, standardError: error() } : { value };
  }

  private series(name: string): Float64Array {
    const { oo, options } = this.session;
    const { index } = this.session.symbol(name, 'endogenous');
    return toMatrix(oo.get('endo_simul') ?? NaN)
      .row(index)
      .subarray(options.number('drop'));
  }

  private cycle(name: string): Float64Array {
    const series = this.series(name);
    return filteringOf(this.session)?.filter.cycle(series) ?? series;
  }
}

function notComputed(what: string, hint: string): InputError {
  return new InputError(`this run of stoch_simul did not compute ${what}`, { hint });
}
