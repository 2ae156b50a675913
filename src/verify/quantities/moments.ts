/** The quantities of stoch_simul. */
import type { Session } from '../../commands/core/session.js';
import { InputError } from '../../diagnostics/errors.js';
import type { Estimate } from '../expected/query.js';
import { parseShocks } from './detail.js';
import { errorOfCorrelation, errorOfDeviation, errorOfSampleMean, errorOfShare } from './monte-carlo.js';
import { type MomentFindings, PERCENT, type StochasticFindings } from './stochastic-findings.js';

export class StochasticQuantities {
  constructor(
    private readonly session: Session,
    private readonly findings: StochasticFindings,
  ) {}

  get variables(): readonly string[] {
    return this.findings.variables;
  }

  mean(name: string): Estimate {
    const [i, moments] = [this.place(name), this.moments()];
    return withError(moments, moments.mean(i), ({ series }) => errorOfSampleMean(series(i)));
  }

  deviation(name: string): Estimate {
    const [i, moments] = [this.place(name), this.moments()];
    return withError(moments, Math.sqrt(moments.covariance(i, i)), ({ cycle }) => errorOfDeviation(cycle(i)));
  }

  correlation(a: string, b: string): Estimate {
    const [i, moments, j] = [this.place(a), this.moments(), this.place(b)];
    const value = moments.covariance(i, j) / Math.sqrt(moments.covariance(i, i) * moments.covariance(j, j));
    return withError(moments, value, ({ cycle }) => errorOfCorrelation(cycle(i), cycle(j)));
  }

  autocorrelation(name: string, lag: number): Estimate {
    const [i, moments] = [this.place(name), this.moments()];
    const value = moments.autocorrelation(i, lag);
    if (value === undefined) throw notComputed(`the autocorrelation at lag ${lag}`, `give it ar=${lag}`);
    return withError(moments, moments.covariance(i, i) > 0 ? value : NaN, ({ cycle }) => {
      const series = cycle(i);
      return errorOfCorrelation(series.subarray(lag), series.subarray(0, -lag));
    });
  }

  /** Of the variance, or with `horizon` of the variance of the forecast error. */
  share(name: string, shockText: string, horizon?: number): Estimate {
    const [i, moments] = [this.place(name), this.moments()];
    const shocks = parseShocks(this.session, shockText);
    const total = (shareOf: (shock: number) => number): number =>
      shocks.reduce((sum, { index }) => sum + shareOf(index), 0);
    if (moments.isPruned) throw notComputed('a variance decomposition', 'leave out pruning');
    if (horizon !== undefined) {
      const k = moments.horizons.indexOf(horizon);
      if (k >= 0) return { value: total((shock) => moments.shareAtHorizon(i, shock, k)) };
      const hint = `give it conditional_variance_decomposition=[${horizon}] and periods=0`;
      throw notComputed(`the shares at horizon ${horizon}`, hint);
    }
    if (!moments.isDecomposed) throw notComputed('a variance decomposition', 'leave out nodecomposition');
    if (!moments.sample && Number.isNaN(moments.covariance(i, i))) return { value: NaN };
    const value = total((shock) => moments.share(i, shock));
    return withError(moments, value, ({ cycle }) => PERCENT * errorOfShare(cycle(i), value / PERCENT));
  }

  response(name: string, shockName: string, period: number): Estimate {
    const { session, findings } = this;
    this.place(name);
    if (shockName === '') throw new InputError('the detail must name a shock');
    const shock = session.symbol(shockName, 'exogenous');
    if (period > findings.responsePeriods) throw notComputed(`responses in period ${period}`, `give it irf=${period}`);
    if (!findings.respondsTo(shock)) throw notComputed(`responses to ${shockName}`, 'add it to irf_shocks');
    const response = findings.response(session.symbol(name, 'endogenous'), shock);
    if (!response) throw notComputed(`responses to ${shockName}`, 'the shock has no variance');
    return { value: response[period - 1] };
  }

  private place(name: string): number {
    this.session.symbol(name, 'endogenous');
    if (this.variables.length === 0) throw new InputError('stoch_simul has not solved the model');
    if (this.variables.includes(name)) return this.variables.indexOf(name);
    throw notComputed(`anything for ${name}`, 'add it to the list of variables');
  }

  private moments(): MomentFindings {
    const moments = this.findings.moments();
    if (typeof moments === 'string') throw notComputed('moments', moments);
    return moments;
  }
}

/** A moment of a simulation gets its Monte Carlo standard error. */
function withError(
  { sample }: MomentFindings,
  value: number,
  error: (sample: Required<MomentFindings>['sample']) => number,
): Estimate {
  return sample && Number.isFinite(value) ? { value, standardError: error(sample) } : { value };
}

function notComputed(what: string, hint: string): InputError {
  return new InputError(`this run of stoch_simul did not compute ${what}`, { hint });
}
