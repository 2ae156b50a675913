/**
 * A parameter, an exogenous variable's level or a shock's variance is computed once, at its own line. It goes stale when
 * a parameter that it was computed from changes afterwards.
 */
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../grammar/text-range.js';
import { mentionsIn } from '../matlab/mentions.js';
import { listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { Finding } from './finding.js';

/** A number, or a token for one that only a run would give. */
export type Setting = number | symbol;

interface Derivation {
  readonly at: TextRange;
  readonly value: Setting;
  /** The subject's value now. If that is another, it has been set in some other way since. */
  readonly present: () => Setting;
  /** The parameters behind it, directly or through others, with the values that went into it. */
  readonly sources: Map<string, Setting>;
}

/** The moment at which stale values would be used. */
export interface Use {
  readonly command: string;
  /** Whether the shocks' variances matter to it. */
  readonly isStochastic: boolean;
  /** The subjects that the command itself will change. */
  readonly varied?: readonly string[];
  /** Whether the model reads this parameter, and no steady-state block or file computes it afresh. */
  matters(parameter: string): boolean;
}

/** Only the nearest sources are kept, or a long chain of assignments would take quadratic time. */
const MOST_SOURCES = 64;
/** A value that is typed again with other digits beyond these has not changed. */
const SAME_VALUE = 1e-9;

/** What was computed from which parameters. A subject is a symbol's name, or the result of `momentSubject`. */
export class Derivations {
  private readonly records = new Map<string, Derivation>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly valueOf: (parameter: string) => Setting,
  ) {}

  /** Call it once `subject` has its new value. `inputs` are the parameters that its expression reads. */
  record(subject: string, inputs: readonly string[], at: TextRange, present = () => this.valueOf(subject)): void {
    const sources = new Map(inputs.flatMap((input) => (input === subject ? [] : [[input, this.valueOf(input)]])));
    for (const input of inputs) {
      const earlier = this.records.get(input);
      if (!earlier || (input !== subject && !isIntact(earlier))) continue;
      // In `base = x; x = 2*base;` base is meant to keep the old value.
      earlier.sources.delete(subject);
      for (const [name, value] of earlier.sources)
        if (sources.has(name) || sources.size < MOST_SOURCES) sources.set(name, value);
    }
    this.records.delete(subject);
    if (sources.size > 0) this.records.set(subject, { at, value: present(), present, sources });
  }

  forget(isForgotten: (subject: string) => boolean): void {
    for (const subject of this.records.keys()) if (isForgotten(subject)) this.records.delete(subject);
  }

  /** At most one warning for each kind of subject, about those that no earlier one named. */
  review(use: Use, locate: (at: TextRange) => Finding['location']): Finding[] {
    const varied = new Set(use.varied);
    const values = new Map<string, Setting>();
    const valueOf = (name: string): Setting => {
      if (!values.has(name)) values.set(name, this.valueOf(name));
      return values.get(name) as Setting;
    };
    const stale: Stale[] = [];
    for (const [subject, derivation] of this.records) {
      const symbol = this.model.symbols.get(subject);
      const kind = !symbol ? 'variance' : symbol.kind === 'parameter' ? 'parameter' : 'level';
      if (this.reported.has(subject) || varied.has(subject) || !(symbol || use.isStochastic)) continue;
      const moved: string[] = [];
      for (const [name, value] of derivation.sources)
        if (varied.has(name) || !isSame(value, valueOf(name))) moved.push(name);
      if (moved.length === 0 || !isIntact(derivation) || (symbol && !use.matters(subject))) continue;
      this.reported.add(subject);
      stale.push({ subject, kind, moved, at: derivation.at });
    }
    return Object.keys(LASTING_REMEDIES)
      .map((wanted) => stale.filter(({ kind }) => kind === wanted))
      .flatMap((group) =>
        group.length > 0 ? { message: describe(group, use.command, varied), location: locate(group[0].at) } : [],
      );
  }
}

/** By kind of subject. `it` is the pronoun for the subjects. */
const LASTING_REMEDIES = {
  parameter: (it: string) => `compute ${it} in steady_state_model, or with # in the model block`,
  level: (it: string) => `write the parameter beside ${it} in the model block`,
  variance: () => 'multiply the shock by the parameter in the model block',
};

interface Stale {
  readonly subject: string;
  readonly kind: keyof typeof LASTING_REMEDIES;
  readonly moved: readonly string[];
  readonly at: TextRange;
}

function isSame(a: Setting, b: Setting): boolean {
  return (
    Object.is(a, b) || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= SAME_VALUE * Math.abs(a))
  );
}

function isIntact({ value, present }: Derivation): boolean {
  return Object.is(value, present()) && !Number.isNaN(value);
}

function describe(group: readonly Stale[], command: string, varied: ReadonlySet<string>): string {
  const moved = [...new Set(group.flatMap((each) => each.moved))];
  const isVaried = moved.some((name) => varied.has(name));
  const [is, keeps, it] = group.length > 1 ? ['are', 'keep their values', 'them'] : ['is', 'keeps its value', 'it'];
  const sources = listNames(isVaried ? moved.filter((name) => varied.has(name)) : moved);
  const event = isVaried ? `while ${command} varies ${sources}` : `in ${command} though ${sources} changed since`;
  const lasting = LASTING_REMEDIES[group[0].kind](it);
  const remedy = isVaried ? lasting : `set ${it} again after the change, or ${lasting}`;
  const subjects = listNames(group.map(({ subject }) => subject));
  return `${subjects} ${is} computed only once, and ${keeps} ${event}; ${remedy}`;
}

/** The subject for a shock's variance, or for the covariance of two: as a line of estimated_params names it. */
export function momentSubject(names: readonly string[]): string {
  return names.length > 1 ? `corr ${names.toSorted().join(', ')}` : `stderr ${names[0]}`;
}

/** The statements whose expressions are evaluated anew at each solve. */
const LIVE_STATEMENT =
  /^(?:planner_objective|occbin_constraints|(?:observation|deterministic)_trends|filter_initial_state|(?:log_)?trend_var)$/;

/** The names that a solve reads, without those that steady_state_model sets first. */
export function namesReadBySolves(model: Model, statements: readonly Statement[]): Set<string> {
  const { items, steadyState } = model.written;
  const live = statements.filter(({ keyword }) => LIVE_STATEMENT.test(keyword));
  const { names, texts } = mentionsIn([items, steadyState, live]);
  const read = new Set([...names.keys(), ...texts.flatMap((text) => text.split(/\W+/))]);
  if (model.policy) read.add(model.policy.discount.name);
  for (const { targets } of steadyState) for (const { name } of targets) read.delete(name);
  return read;
}
