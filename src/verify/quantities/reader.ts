/** Answers queries at one moment of a run. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { InputError, SaddlepathError } from '../../diagnostics/errors.js';
import { valueOf } from '../../dynare/workspace/model-values.js';
import { describe, isChar, numel, toNumber } from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import { type Estimate, type Query, type Reading, reasonOf } from '../expected/query.js';
import { parseLag, requireNoDetail, splitPeriod } from './detail.js';
import { findingsOf } from './findings.js';
import { StochasticQuantities } from './moments.js';
import { PosteriorQuantities } from './posterior.js';

const WITHOUT_DETAIL = new Set(
  'steady_state parameter mean std posterior_mode posterior_mean hpd_lower hpd_upper'.split(' '),
);

export class Reader {
  private posteriorQuantities: PosteriorQuantities | undefined;

  constructor(private readonly runtime: Runtime) {}

  read(query: Query): Reading {
    try {
      const estimate = this.estimate(query);
      if (!Number.isFinite(estimate.value)) return { problem: `the result is ${estimate.value}` };
      return Number.isFinite(estimate.standardError ?? 0) ? estimate : { problem: 'there are too few distinct draws' };
    } catch (error) {
      if (!(error instanceof SaddlepathError)) throw error;
      return { problem: reasonOf(error) };
    }
  }

  get session(): Session {
    return sessionOf(this.runtime, 'this quantity');
  }

  get stochastic(): StochasticQuantities {
    return new StochasticQuantities(this.session, findingsOf(this.session).stochastic());
  }

  get posterior(): PosteriorQuantities {
    return (this.posteriorQuantities ??= new PosteriorQuantities(findingsOf(this.session).estimation()));
  }

  private estimate(query: Query): Estimate {
    const { quantity, variable, detail } = query;
    if (quantity === 'expression') return this.expression(detail || variable);
    if (quantity === 'log_marginal_density') return this.posterior.marginalDensity(detail || variable);
    if (variable === '') throw new InputError('the row has no variable');
    if (WITHOUT_DETAIL.has(quantity)) requireNoDetail(query);
    switch (quantity) {
      case 'steady_state':
        return this.steadyValue(variable);
      case 'parameter':
        return { value: valueOf(this.session, this.session.symbol(variable, 'parameter')) };
      case 'mean':
        return this.stochastic.mean(variable);
      case 'std':
        return this.stochastic.deviation(variable);
      case 'correlation':
        if (detail === '') throw new InputError('the detail must name the other variable');
        return this.stochastic.correlation(variable, detail);
      case 'autocorrelation':
        return this.stochastic.autocorrelation(variable, parseLag(detail));
      case 'variance_share':
        return this.share(variable, detail);
      case 'irf_impact':
        return this.stochastic.response(variable, detail, 1);
      case 'irf':
        return this.response(variable, detail);
      case 'posterior_mode':
        return this.posterior.mode(variable);
      case 'posterior_mean':
        return this.posterior.mean(variable);
      case 'hpd_lower':
        return this.posterior.bound(variable, 'lower');
      case 'hpd_upper':
        return this.posterior.bound(variable, 'upper');
    }
  }

  private steadyValue(name: string): Estimate {
    const { index } = this.session.symbol(name, 'endogenous');
    const steadyState = findingsOf(this.session).steadyState();
    if (steadyState) return { value: steadyState[index] };
    throw new InputError('no steady state was computed', { hint: 'add steady; to the file' });
  }

  private share(name: string, detail: string): Estimate {
    const { subject, period } = splitPeriod(detail);
    return this.stochastic.share(name, subject, period);
  }

  private response(name: string, detail: string): Estimate {
    const { subject, period } = splitPeriod(detail.replace(/^(\w+)\s+(?=\d+$)/, '$1;'));
    if (period !== undefined) return this.stochastic.response(name, subject, period);
    throw new InputError(`the detail must be a shock and a period, such as 'e; period 4', not '${detail}'`);
  }

  private expression(text: string): Estimate {
    if (text === '') throw new InputError('the detail must hold an expression');
    const value = this.runtime.evaluate(text);
    if (numel(value) !== 1 || isChar(value))
      throw new InputError(`the expression gives ${describe(value)}, not one number`);
    return { value: toNumber(value, 'the expression') };
  }
}
