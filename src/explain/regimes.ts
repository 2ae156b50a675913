/** Sequences of regimes, and the failures of their search, in words. Periods are those of the simulation, from 1. */
import { InputError } from '../diagnostics/errors.js';
import type { PiecewiseFailure } from '../estimation/piecewise/filter.js';
import type { Constraint } from '../model/occbin/constraints.js';
import { type Regimes, describeRegime } from '../model/occbin/regimes.js';
import { periodList } from '../report/results/occbin.js';
import type { SearchFailure } from '../solve/occbin/search.js';

const MOST_GUESSES_SHOWN = 6;

function describeSequence(constraints: readonly Constraint[], regimes: Uint8Array, start: number): string {
  const clauses = constraints.map(({ name }, k) => {
    const periods = periodList(regimes, k, start);
    return periods ? `'${name}' binds in ${periods}` : `'${name}' never binds`;
  });
  return clauses.join(' and ');
}

function describeChanges(constraints: readonly Constraint[], changes: Uint8Array, start: number): string {
  const clauses = constraints.flatMap(({ name }, k) => {
    const periods = periodList(changes, k, start);
    return periods ? [`'${name}' in period(s) ${periods}`] : [];
  });
  return clauses.join(' and ');
}

export function describeCycle(
  constraints: readonly Constraint[],
  guesses: readonly Uint8Array[],
  start: number,
): string {
  const changes = guesses[0].map((first, t) => guesses.reduce((bits, guess) => bits | (guess[t] ^ first), 0));
  const lines = guesses
    .slice(0, MOST_GUESSES_SHOWN)
    .map((guess) => `\n  ${describeSequence(constraints, guess, start)}`);
  return (
    `after the shock of period ${start + 1} the regimes go round a cycle of ${guesses.length} guesses, ` +
    `which differ for ${describeChanges(constraints, changes, start)}:${lines.join('')}`
  );
}

export function searchError({ constraints, faults }: Regimes, failure: SearchFailure, start: number): InputError {
  const when = `after the shock of period ${start + 1}`;
  switch (failure.kind) {
    case 'cycle':
      return new InputError(describeCycle(constraints, failure.guesses, start), {
        hint: 'try simul_curb_retrench or a small gap between bind and relax; simul_periodic_solution accepts the closest guess',
      });
    case 'inaccurate':
      return new InputError(`${when} the equations of the regimes do not determine the path`, {
        hint: 'look for two equations that say the same while a constraint binds',
      });
    case 'iterations':
      return new InputError(
        `${when} the regimes did not settle; still changing: ${describeChanges(constraints, failure.changes, start)}`,
        { hint: 'raise simul_maxit' },
      );
    case 'never-slack':
      return new InputError(
        `${when} the model does not return to the reference regime: ${describeSequence(constraints, failure.regimes, start)}`,
        { hint: 'no bind condition may hold at the steady state; conditions are in levels, not deviations' },
      );
    case 'singular':
      return new InputError(
        `${when} the equations have no finite solution for period ${start + failure.period + 1}, ` +
          `in which ${describeRegime(constraints, failure.regime)}`,
        {
          hint:
            faults.get(failure.regime) ??
            'each regime must determine every variable and be finite at the steady state; a long spell may also explode',
        },
      );
    case 'undefined-condition':
      return new InputError(
        `${when} the condition of '${constraints[failure.constraint].name}' is not a real number in period ${start + failure.period + 1}`,
        { hint: 'a parameter in it may have no value, or the linear path may leave the domain of a logarithm' },
      );
  }
}

export function regimeError(regimes: Regimes, failure: PiecewiseFailure): InputError {
  const period = failure.period + 1;
  switch (failure.kind) {
    case 'search':
      return searchError(regimes, failure.cause, failure.period);
    case 'singular':
      return new InputError(
        `stochastic singularity: in period ${period}, where ${describeRegime(regimes.constraints, failure.regimes[0] ?? 0)}, ` +
          'the model gives an observable exactly from the others and the past',
        { hint: 'mark an observation as missing while its variable is at a bound, or give it a measurement error' },
      );
    case 'inconsistent':
      return new InputError(
        `in period ${period} the filter finds no regimes that agree with the shocks that they imply`,
        {
          hint: 'try filter_use_relaxation, or raise likelihood_max_kalman_iterations',
        },
      );
  }
}
