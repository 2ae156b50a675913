/** The solvers that take the place of the usual ones in a model under optimal policy. */
import { InputError } from '../../diagnostics/errors.js';
import type { Model } from '../../model/model.js';
import type { Policy } from '../../model/policy/problem.js';
import type { SteadyStateMethod } from '../../pipeline/settings.js';
import { CommitmentSteadyState } from '../../solve/policy/commitment-steady-state.js';
import { DiscretionSteadyState } from '../../solve/policy/discretion-steady-state.js';
import type { DiscretionOptions } from '../../solve/policy/discretion.js';
import type { SteadyStateOptions } from '../../solve/steady-state/solver.js';
import type { Session } from '../core/session.js';

const DISCRETION_ITERATIONS = 3000;

export function policySteadyState(session: Session, policy: Policy, settings: SteadyStateOptions): SteadyStateMethod {
  const { model, options } = session;
  if (!policy.commitment) return new DiscretionSteadyState(model, policy, settings);
  const instruments = options.texts('instruments').map((name) => session.symbol(name, 'endogenous').index);
  return new CommitmentSteadyState(model, policy.commitment, instruments, settings);
}

/** Nothing unless the model is under discretion. */
export function discretionOptions({ model, options }: Session, stabilityBound: number): DiscretionOptions | undefined {
  if (model.policy?.regime !== 'discretion') return undefined;
  return {
    tolerance: options.number('discretionary_tol'),
    maxIterations: options.number('dp.maxit', DISCRETION_ITERATIONS),
    stabilityBound,
  };
}

/** For a command that needs an equation for each variable. */
export function refuseDiscretion({ policy }: Model, what: string): void {
  if (policy?.regime === 'discretion')
    throw new InputError(`${what} needs an equation for each variable, which discretionary_policy does not give`);
}
