/** Follows a run, and reads each query at the moment that it names. */
import type { Session } from '../../commands/core/session.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { levelsOf } from '../../pipeline/loglinear.js';
import type { Occasion, Query, Reading } from '../expected/query.js';
import { Reader } from './reader.js';

const ESTIMATES = ['posterior_mode', 'mle_mode', 'posterior_mean', 'posterior_hpdinf', 'posterior_hpdsup'];

export class Observer {
  private readonly counts = new Map<string, number>();
  private readonly readings = new Map<Query, Reading>();
  private session: Session | undefined;
  private steadyState: Float64Array | undefined;
  private rule: readonly (Value | undefined)[] = [];
  private estimates: readonly (Value | undefined)[] = [];
  private leftOver: readonly string[] = [];

  constructor(private readonly queries: readonly Query[]) {}

  afterCommand(command: string, session: Session): void {
    const count = (this.counts.get(command) ?? 0) + 1;
    this.counts.set(command, count);
    this.noteSteadyState(session, command);
    if (command === 'estimation') this.noteEstimates(session);
    const reader = this.reader(session.runtime);
    // Which run is the last is not known yet, so each one replaces the reading of the one before.
    for (const query of this.queries) {
      if (query.after?.command === command && (query.after.count ?? count) === count)
        this.readings.set(query, reader.read(query));
    }
  }

  /** The reading of each query, once the file has ended. */
  finish(runtime: Runtime): Reading[] {
    if (this.session) this.noteSteadyState(this.session);
    const reader = this.reader(runtime);
    return this.queries.map((query) =>
      query.after ? (this.readings.get(query) ?? { problem: this.missed(query.after) }) : reader.read(query),
    );
  }

  reader(runtime: Runtime): Reader {
    return new Reader(runtime, this.steadyState, this.leftOver);
  }

  /** An estimation that only smooths leaves the very structs of the one before. */
  private noteEstimates({ oo }: Session): void {
    const estimates = ESTIMATES.map((field) => oo.get(field));
    this.leftOver = ESTIMATES.filter((_, k) => estimates[k] === this.estimates[k]);
    this.estimates = estimates;
  }

  /** `oo_.steady_state` also holds initval's guesses, and stoch_simul leaves its own in `oo_.dr` alone. */
  private noteSteadyState(session: Session, command?: string): void {
    const { oo, options, model } = session;
    if (session !== this.session) this.steadyState = undefined;
    // Not `dr` whole: check puts new eigenvalues beside an old solution.
    const rule = [oo.get('dr.ys'), oo.get('dr.ghx')];
    if (command === 'steady') {
      this.steadyState = oo.vector('steady_state');
    } else if (rule.some((part, k) => part !== this.rule[k]) && oo.has('dr.ys')) {
      const stored = oo.vector('dr.ys');
      this.steadyState = options.flag('logged_steady_state') ? levelsOf(model, stored) : stored;
    }
    this.session = session;
    this.rule = rule;
  }

  private missed({ command }: Occasion): string {
    const count = this.counts.get(command);
    if (count === undefined) return `the file never runs the command ${command}`;
    return `the file runs ${command} only ${count === 1 ? 'once' : `${count} times`}`;
  }
}
