/** The stale parameters that a run would meet, as far as the statements alone show them. */
import type { Statement as MatlabStatement } from '../../../grammar/matlab/syntax-tree.js';
import { type Block, type Statement, namesIn } from '../../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { faultsOf } from '../../diagnostics/collect.js';
import { type Finding, PERTURBATION_COMMAND, type Step, optionOf } from '../../explain/finding.js';
import { Derivations, type Setting, momentSubject } from '../../explain/stale-parameters.js';
import { mentionsIn } from '../../matlab/mentions.js';
import { plainValue } from '../core/plain-arithmetic.js';
import type { Session } from '../core/session.js';
import { readShockLines } from '../setup/shock-lines.js';
import { createInputs, createRelevance, idleParameters } from './stale-parameters.js';

const DETERMINISTIC_COMMAND = /^(?:steady|check|simul|perfect_foresight_\w*solver)$/;
const MAY_SET_ANY_PARAMETER = ['eval', 'evalin', 'run', 'load', 'set_param_value'];

export function foreseenStaleness(session: Session, steps: readonly Step[]): Finding[] {
  const rehearsal = new Rehearsal(session);
  return steps.flatMap((step) => rehearsal.take(step));
}

/** Goes through a file without running it. What a branch may or may not have set is no longer judged. */
class Rehearsal {
  private readonly values = new Map<string, Setting>();
  private readonly derivations: Derivations;
  /** The subjects that each command varies, as the blocks so far name them. */
  private readonly varied = { estimated: new Set<string>(), osr: [] as string[], homotopy: [] as string[] };
  /** Whether an estimation came after the last estimated_params block. */
  private hasEstimated = false;

  constructor(private readonly session: Session) {
    this.derivations = new Derivations(session.model, (name) => this.values.get(name) ?? NaN);
  }

  take({ dynare, matlab, isConditional }: Step): Finding[] {
    if (matlab) this.takeCode(matlab, isConditional);
    else if (dynare.kind === 'parameter') {
      const value = plainValue(dynare.value, (name) => this.numberOf(name));
      this.set(dynare.target.name, value, { names: namesIn(dynare.value), at: dynare, isConditional });
    } else if (dynare.kind === 'shocks' && dynare.keyword === 'shocks') this.takeShocks(dynare);
    else if (dynare.kind === 'rows') this.takeRows(dynare);
    else if (dynare.kind === 'command') {
      if (dynare.keyword === 'osr_params') this.varied.osr = dynare.args.map(({ text }) => text);
      if (dynare.keyword === 'load_params_and_steady_state') this.derivations.forget(() => true);
      return this.review(dynare);
    }
    return [];
  }

  private numberOf(name: string): number {
    const value = this.values.get(name);
    return typeof value === 'number' ? value : NaN;
  }

  private set(
    name: string,
    value: number,
    from: { names: Iterable<string>; at: TextRange; isConditional: boolean },
  ): void {
    if (!from.isConditional) this.values.set(name, Number.isNaN(value) ? Symbol(name) : value);
    const inputs = from.isConditional ? [] : this.session.state(createInputs).behind(from.names, from.at.offset);
    this.derivations.record(name, inputs, from.at);
  }

  private takeCode(statement: MatlabStatement, isConditional: boolean): void {
    const call = statement.kind === 'expression' ? statement.value : undefined;
    if (call?.kind === 'access' && call.base.kind === 'name' && call.base.name === 'set_param_value') {
      const [name, value] = call.steps[0].kind === 'paren' ? call.steps[0].args : [];
      if (name?.kind === 'char' && value) {
        const names = mentionsIn(value).names.keys();
        return this.set(name.value, value.kind === 'number' ? value.value : NaN, {
          names,
          at: statement,
          isConditional,
        });
      }
    }
    const { names } = mentionsIn(statement);
    const isScript = call?.kind === 'name';
    const changesModel = statement.kind === 'assignment' && statement.target.name === 'M_';
    if (isScript || changesModel || MAY_SET_ANY_PARAMETER.some((name) => names.has(name)))
      this.derivations.forget(() => true);
    else if (names.has('set_shock_stderr_value')) this.forgetMoments();
  }

  private forgetMoments(): void {
    this.derivations.forget((subject) => !this.session.model.symbols.get(subject));
  }

  private takeShocks(block: Block<'shocks'>): void {
    if (optionOf(block, 'overwrite')) this.forgetMoments();
    // The block's own check reports its faults.
    faultsOf(() => {
      for (const { names, value } of readShockLines(block, this.session).moments) {
        const inputs = this.session.state(createInputs).behind(namesIn(value), value.offset);
        this.derivations.record(momentSubject(names.map(({ name }) => name)), inputs, value, () => 0);
      }
    });
  }

  private takeRows(block: Block<'rows'>): void {
    const { estimated } = this.varied;
    const subjects = block.lines.map(({ subject, names }) =>
      subject === 'symbol' ? names[0].name : momentSubject(names.map(({ name }) => name)),
    );
    if (block.keyword === 'homotopy_setup') this.varied.homotopy = subjects;
    if (block.keyword === 'estimated_params_remove') for (const subject of subjects) estimated.delete(subject);
    if (block.keyword !== 'estimated_params') return;
    const replaces = this.hasEstimated || subjects.some((subject) => estimated.has(subject));
    if (replaces || optionOf(block, 'overwrite')) estimated.clear();
    this.hasEstimated = false;
    for (const subject of subjects) estimated.add(subject);
  }

  private variedBy(keyword: string): string[] {
    const { estimated, osr } = this.varied;
    if (keyword === 'identification' && estimated.size === 0) return idleParameters(this.session);
    return keyword === 'estimation' || keyword === 'identification' ? [...estimated] : keyword === 'osr' ? osr : [];
  }

  private review(statement: Statement): Finding[] {
    const { session, varied: lists } = this;
    const { keyword } = statement;
    const isStochastic = PERTURBATION_COMMAND.test(keyword) || keyword === 'extended_path';
    if (!isStochastic && !DETERMINISTIC_COMMAND.test(keyword)) return [];
    const isHomotopy = keyword === 'steady' && Number(optionOf(statement, 'homotopy_mode')?.value?.text) > 0;
    const varied = isHomotopy ? lists.homotopy : this.variedBy(keyword);
    this.hasEstimated ||= keyword === 'estimation';
    const command = isHomotopy ? 'the homotopy' : keyword;
    const use = { command, isStochastic, varied, matters: session.state(createRelevance) };
    const findings = this.derivations.review(use, (at) => session.locate(at));
    for (const subject of varied) {
      this.values.set(subject, Symbol(subject));
      this.derivations.record(subject, [], statement);
    }
    return findings;
  }
}
