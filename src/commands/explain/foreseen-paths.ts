/** The mistakes in a path's conditions that a run would meet, as far as the statements alone show them. */
import type { Block, Statement } from '../../../grammar/mod/syntax-tree.js';
import { type FileOutline, type Finding, PATH_SETUP_COMMAND, isBlock, optionOf } from '../../explain/finding.js';
import { reversedConditions } from '../../explain/mcp-sign.js';
import { omissions, omittedStates, readsHistory } from '../../explain/start-values.js';
import { terminalFinding } from '../../explain/terminal-condition.js';
import { listNames } from '../../model/checks.js';
import { ModelPoint } from '../../model/point.js';
import { plainValue } from '../core/plain-arithmetic.js';
import type { Session } from '../core/session.js';
import { findSteadyStateFile } from '../steady-state/file.js';

type ValueBlock = Block<'assignments'>;

export function foreseenPathMistakes(session: Session, file: FileOutline): Finding[] {
  const { model, statements } = file;
  const hasClosedForm = model.closedFormSteadyState !== undefined || findSteadyStateFile(session) !== undefined;
  const findings = statements.some((each) => optionOf(each, 'lmmcp')) ? plainlyReversed(file) : [];
  /** The parameters and variables that have been set. NaN is a value that only a run would give. */
  const values = new Map<string, number>();
  statements.forEach((statement, at) => {
    const valueOf = (name: string): number => values.get(name) ?? NaN;
    if (statement.kind === 'parameter') values.set(statement.target.name, plainValue(statement.value, valueOf));
    if (!isBlock(statement, 'assignments', /^(?:init|end|hist)val$/) || optionOf(statement, 'learnt_in')) return;
    const later = statements.slice(at + 1);
    if (statement.keyword === 'histval') {
      const omitted = omissions(model, [statement]).filter(({ symbol }) => Math.abs(valueOf(symbol.name)) > 0);
      if (omitted.length > 0 && later.some((each) => readsHistory(file, each)))
        findings.push(...omittedStates(model, statement, omitted));
      return;
    }
    const changed = statement.lines.flatMap(({ targets: [{ name }], value }) => {
      const before = values.get(name) ?? 0;
      values.set(name, plainValue(value, valueOf));
      return Math.abs(valueOf(name) - before) > 0 ? name : [];
    });
    if (statement.keyword === 'endval' && !hasClosedForm)
      findings.push(...unsolvedEnd(file, statement, changed, later));
  });
  return findings;
}

/** An endval block that changes only exogenous variables, with no search for a steady state before the path. */
function unsolvedEnd(file: FileOutline, block: ValueBlock, changed: string[], later: Statement[]): Finding[] {
  const { symbols, timing, written } = file.model;
  const next = later.find(({ keyword }) => PATH_SETUP_COMMAND.test(keyword) || /^(?:steady|\w+val)$/.test(keyword));
  if (!next || !/^(?:simul|perfect_foresight_setup)$/.test(next.keyword) || timing.jumpers.length === 0) return [];
  if (changed.length === 0 || block.lines.some(({ targets }) => symbols.get(targets[0].name)?.kind === 'endogenous'))
    return [];
  if (later.some((each) => optionOf(each, 'endval_steady')) || file.codeMentions(/steady|^endo_simul$/)) return [];
  const evidence = `endval changes ${listNames(changed)}, and leaves the endogenous variables as they were`;
  return [terminalFinding(evidence, written.source.locate(block))];
}

/** At a point that is all NaN, only a slope that is a constant has a sign. */
function plainlyReversed({ model }: FileOutline): Finding[] {
  const tagged = model.dynamic.equations.flatMap(({ tags }, equation) => {
    const named = (tags.get('mcp') ?? '').split(/[<>]=?/).map((term) => model.symbols.get(term.trim()));
    const variable = named.find((symbol) => symbol?.kind === 'endogenous');
    return variable ? { equation, variable: variable.index } : [];
  });
  const point = new ModelPoint(model);
  point.values.fill(NaN);
  return tagged.length > 0 ? reversedConditions(model, tagged, point, () => undefined) : [];
}
