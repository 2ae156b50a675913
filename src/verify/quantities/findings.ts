/**
 * Decides which results a row is held to. They are those that commands published, as long as the script has taken them
 * into `oo_` and left them alone. A script can also keep what `stoch_simul(M_, ...)` returns apart from `oo_`, put an
 * earlier `oo_` back, or change it. So each result is kept with the very values that it was stored as; MATLAB's values
 * never change once they are shared, and any assignment shows as another value.
 */
import type { PublishedResult } from '../../commands/core/results.js';
import type { Session } from '../../commands/core/session.js';
import { estimatedParameters } from '../../commands/estimation/parameters.js';
import type { Value } from '../../matlab/values.js';
import { type EstimationFindings, estimationFindings } from './estimation-findings.js';
import {
  ESTIMATE_FIELDS,
  STOCHASTIC_FIELDS,
  storedEstimation,
  storedSteadyState,
  storedStochastic,
} from './read-back.js';
import { type StochasticFindings, stochasticFindings } from './stochastic-findings.js';

/** Not the whole of `dr`, because `check` puts new eigenvalues beside an old solution. */
const RULE_FIELDS = ['dr.ys', 'dr.ghx'];

/** Some fields of `oo_` as they were at one moment. */
class Snapshot {
  private readonly values: readonly (Value | undefined)[];

  constructor(
    private readonly session: Session,
    private readonly fields: readonly string[],
  ) {
    this.values = fields.map((field) => session.oo.get(field));
  }

  unchangedFields(): string[] {
    return this.fields.filter((field, k) => Object.is(this.session.oo.get(field), this.values[k]));
  }

  get isUnchanged(): boolean {
    return this.unchangedFields().length === this.fields.length;
  }
}

/** Follows the run of one .mod file. A driver script that runs several has one of these for each. */
export class Findings {
  /** Whether the parameters stand at a posterior mean. */
  isSampled = false;
  private lastSteadyState: Float64Array | undefined;
  /** `oo_.dr` when `lastSteadyState` was last brought up to date. */
  private rule: Snapshot | undefined;
  /** The solution that was published since then. */
  private solved: { readonly stored: Snapshot; readonly steadyState: Float64Array } | undefined;
  /** Keyed by the `oo_.var_list` that each run made, so a run is freed once the script holds no `oo_` from it. */
  private readonly stochasticRuns = new WeakMap<
    object,
    { readonly stored: Snapshot; readonly rule: Snapshot; readonly findings: StochasticFindings }
  >();
  private estimated: { readonly stored: Snapshot; readonly findings: EstimationFindings } | undefined;
  private leftOver: readonly string[] = [];

  constructor(private readonly session: Session) {}

  onResult({ kind, value }: PublishedResult): void {
    const { session } = this;
    if (kind === 'mode' || kind === 'posterior') this.isSampled = kind === 'posterior';
    if (kind !== 'solution' && kind !== 'stochastic') return;
    // Again for stoch_simul, which under `loglinear` has stored logarithms since it published the solution.
    const rule = new Snapshot(session, RULE_FIELDS);
    const point = session.results.solution?.point;
    this.solved = point && { stored: rule, steadyState: point.current };
    const list = session.oo.get('var_list');
    if (kind !== 'stochastic' || typeof list !== 'object') return;
    const findings = stochasticFindings(value, session.options);
    this.stochasticRuns.set(list, { stored: new Snapshot(session, STOCHASTIC_FIELDS), rule, findings });
  }

  afterCommand(command: string): void {
    if (command === 'estimation') this.noteEstimation();
    if (command === 'steady') this.takeSteadyState(this.session.results.steadyState?.current);
    else this.noteRule();
  }

  /** The last that was computed, in levels. */
  steadyState(): Float64Array | undefined {
    this.noteRule();
    return this.lastSteadyState;
  }

  stochastic(): StochasticFindings {
    const { session } = this;
    const list = session.oo.get('var_list');
    const run = typeof list === 'object' ? this.stochasticRuns.get(list) : undefined;
    if (!run?.stored.isUnchanged) return storedStochastic(session);
    // A stoch_simul that fails under `noprint` replaces the rule, and leaves the other results of the one before.
    const hasFailed = !session.results.stochastic && !run.rule.isUnchanged;
    return hasFailed ? { ...run.findings, variables: [] } : run.findings;
  }

  estimation(): EstimationFindings {
    const { estimated } = this;
    return estimated?.stored.isUnchanged ? estimated.findings : storedEstimation(this.session, this.leftOver);
  }

  /** Takes the steady state of a new `oo_.dr`. `oo_.steady_state` will not do, since it also holds initval's guesses. */
  private noteRule(): void {
    const { session, solved } = this;
    if (solved?.stored.isUnchanged) this.takeSteadyState(solved.steadyState);
    else if (!this.rule?.isUnchanged)
      this.takeSteadyState(session.oo.has('dr.ys') ? storedSteadyState(session) : this.lastSteadyState);
  }

  private takeSteadyState(levels: Float64Array | undefined): void {
    this.lastSteadyState = levels;
    this.rule = new Snapshot(this.session, RULE_FIELDS);
    this.solved = undefined;
  }

  private noteEstimation(): void {
    const { session } = this;
    const { mode, posterior } = session.results;
    // An estimation that only smooths leaves the fields of the one before.
    this.leftOver = this.estimated?.stored.unchangedFields() ?? [];
    this.estimated = {
      stored: new Snapshot(session, [...ESTIMATE_FIELDS, 'MarginalDensity']),
      findings: estimationFindings(estimatedParameters(session), mode, posterior),
    };
  }
}

const createFindings = (session: Session): Findings => new Findings(session);

export function findingsOf(session: Session): Findings {
  return session.state(createFindings);
}
