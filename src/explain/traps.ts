/** Lines that run and do not do what they seem to. They get a warning, and keep their meaning. */
import { type Block, type StatementOf, headOf } from '../../grammar/matlab/syntax-tree.js';
import type { ModTree } from '../../grammar/mod/parse.js';
import { type ParameterAssignment, type Statement, namesIn } from '../../grammar/mod/syntax-tree.js';
import { nearestName } from '../diagnostics/nearest.js';
import { type Source, type SourceLocation, lastAtMost } from '../diagnostics/source.js';
import { mentionsIn, type Mentions } from '../matlab/mentions.js';
import { listNames } from '../model/checks.js';
import type { SymbolTable } from '../model/symbols.js';
import { stepsOf } from './finding.js';

export interface TrapContext extends ModTree {
  readonly source: Source;
  readonly symbols: SymbolTable;
  warn(message: string, location: SourceLocation): void;
}

type MatlabAssignment = StatementOf<'assignment'>;

/** With more parameters unset than this, they come from somewhere else, such as a steady-state file. */
const MOST_UNSET = 5;
const COMPUTING = /^(?:steady|check|stoch_simul|estimation|simul|perfect_foresight_\w+|osr|\w+_policy|\w+_smoother)$/;

export function warnOfTraps(context: TrapContext): void {
  const starts = context.verbatim.map(({ offset }) => offset);
  const all = assignmentsIn(context.program.body).filter(({ offset }) => {
    const block = context.verbatim[lastAtMost(starts, offset)];
    return !block || offset < block.offset || offset >= block.end;
  });
  const assignments = all.filter(({ target }) => context.symbols.get(target.name));
  if (assignments.length < all.length) warnOfMisspeltParameters(context, all);
  warnOfLoopVariables(context);
  if (assignments.length === 0) return;
  warnOfParameters(context, assignments);
  warnOfVariables(context, assignments);
}

/** The statements at any depth, outside functions. */
function codeIn(block: Block): Block {
  return block.flatMap((statement): Block => {
    if (statement.kind === 'if' || statement.kind === 'switch')
      return [statement, ...[...statement.clauses.map(({ body }) => body), statement.otherwise].flatMap(codeIn)];
    return statement.kind !== 'function' && 'body' in statement ? [statement, ...codeIn(statement.body)] : [statement];
  });
}

/** MATLAB's assignments to plain names. */
function assignmentsIn(block: Block): MatlabAssignment[] {
  return codeIn(block).flatMap((each) => (each.kind === 'assignment' && each.target.steps.length === 0 ? each : []));
}

function warnOfParameters(
  { program, statements, source, symbols, warn }: TrapContext,
  assignments: MatlabAssignment[],
): void {
  const lastSet = new Map(
    statements.flatMap((each) => (each.kind === 'parameter' ? [[each.target.name, each.offset]] : [])),
  );
  const declared = new Map(
    statements
      .flatMap((each) => (each.kind === 'declaration' ? each.names : []))
      .map(({ name, offset }) => [name, offset]),
  );
  if (!assignments.some(({ target }) => symbols.get(target.name)?.kind === 'parameter')) return;
  const handedOver = new Set(namesHandedOver(mentionsIn(program)));
  for (const { target, offset } of assignments) {
    const { name } = target;
    if (symbols.get(name)?.kind !== 'parameter' || handedOver.has(name) || (lastSet.get(name) ?? -1) > offset) continue;
    const cause =
      offset < (declared.get(name) ?? 0)
        ? 'it comes before the declaration; move it below'
        : 'its line began as MATLAB; give it a line of its own';
    warn(`this does not set the parameter ${name}, because ${cause}`, source.locate(target));
  }
}

/** `betta = 0.99;` is valid MATLAB. It is suspect if nothing reads betta and no line sets beta. */
function warnOfMisspeltParameters(context: TrapContext, assignments: MatlabAssignment[]): void {
  const { program, statements, source, symbols, warn } = context;
  const set = new Set([...assignments.map(({ target }) => target.name), ...statements.flatMap(namesSetBy)]);
  if (symbols.ofKind('parameter').every(({ name }) => set.has(name))) return;
  const mentions = mentionsIn([program, statements]);
  for (const name of namesHandedOver(mentions)) set.add(name);
  const unset = symbols.ofKind('parameter').flatMap(({ name }) => (set.has(name) ? [] : name));
  if (unset.length === 0 || unset.length > MOST_UNSET) return;
  // A name in a quoted text counts as a use, since eval and save take names so.
  const uses = new Map(mentions.names);
  for (const word of mentions.texts.flatMap((text) => text.split(/\W+/))) uses.set(word, (uses.get(word) ?? 0) + 1);
  for (const { target } of assignments) {
    const { name } = target;
    const meant = !symbols.get(name) && uses.get(name) === 1 && nearestName(name, unset);
    if (meant && uses.get(meant) !== 1)
      warn(
        `${name} is no parameter and is never used; did you mean ${meant}, which has no value?`,
        source.locate(target),
      );
  }
}

function namesSetBy(statement: Statement): string[] {
  if (statement.kind === 'parameter') return [statement.target.name];
  if (statement.kind === 'assignments')
    return statement.lines.flatMap(({ targets }) => targets.map(({ name }) => name));
  return statement.kind === 'rows' ? statement.lines.map(({ names }) => names[0].name) : [];
}

function namesHandedOver({ textArguments }: Mentions): string[] {
  return textArguments.get('set_param_value') ?? [];
}

/**
 * `for beta = grid` sets a MATLAB variable, and every pass then solves the same model. So does a loop over an exogenous
 * variable that it never reads, unless it only counts, as in `for e = 1:100`.
 */
function warnOfLoopVariables({ program, source, symbols, warn }: TrapContext): void {
  for (const loop of codeIn(program.body)) {
    if (loop.kind !== 'for') continue;
    const { variable: name, values } = loop;
    const kind = symbols.get(name)?.kind;
    const isExogenous = kind === 'exogenous' || kind === 'deterministic';
    if (isExogenous ? values.kind === 'range' && !values.step : kind !== 'parameter') continue;
    const steps = stepsOf(loop.body);
    if (!steps.some(({ dynare }) => dynare && COMPUTING.test(dynare.keyword))) continue;
    const { names, fields } = mentionsIn(loop.body);
    if (isExogenous ? names.has(name) : names.has('set_param_value') || fields.has('params')) continue;
    const [what, remedy] = isExogenous
      ? ['exogenous variable', 'loop over another name, and give that to it in initval, endval or shocks']
      : ['parameter', `begin it with set_param_value('${name}', ${name})`];
    warn(`this loop does not set the ${what} ${name}, but a MATLAB variable; ${remedy}`, source.locate(headOf(loop)));
  }
}

/**
 * After the first computation a variable's name is commonly reused for its results, and a shock's name for its size at
 * any time. So these count only if they are a calibration that a computation follows, and that nothing reads.
 */
function warnOfVariables(context: TrapContext, assignments: MatlabAssignment[]): void {
  const { program, statements, source, symbols, warn } = context;
  const end = statements.find(({ keyword }) => COMPUTING.test(keyword))?.offset ?? Infinity;
  const given = new Set(statements.filter(({ kind }) => kind === 'assignments').flatMap(namesSetBy));
  const read = new Set(statements.flatMap((each) => (each.kind === 'parameter' ? namesIn(each.value) : [])));
  const last = statements.findLast(({ keyword }) => COMPUTING.test(keyword))?.offset ?? -1;
  let readByCode: Set<string> | undefined;
  const idle = assignments.filter(({ target: { name }, value, offset }) => {
    const kind = symbols.get(name)?.kind;
    if (kind === 'endogenous' && offset < end) return read.has(name) || !given.has(name);
    if (offset > last || !(kind === 'endogenous' || kind === 'exogenous' || kind === 'deterministic')) return false;
    if (value.kind === 'matrix' || mentionsIn(value).names.has('oo_')) return false;
    return !(readByCode ??= namesReadIn(program.body)).has(name);
  });
  if (idle.length === 0) return;
  const names = listNames([...new Set(idle.map(({ target }) => target.name))]);
  const isEndogenous = symbols.get(idle[0].target.name)?.kind === 'endogenous';
  const remedy = isEndogenous ? 'initval or steady_state_model' : 'initval, endval or shocks';
  warn(
    `outside a block, assigning to ${names} makes a MATLAB variable and leaves the model's variable as it was; use ${remedy}`,
    source.locate(idle[0].target),
  );
}

/** The names that MATLAB code reads, also in a quoted text. Dynare's statements take a declared name for the model's. */
function namesReadIn(block: Block): Set<string> {
  const parts = codeIn(block).flatMap((statement): object[] => {
    if (statement.kind === 'if' || statement.kind === 'switch')
      return [...statement.clauses.map(({ test }) => test), 'subject' in statement ? statement.subject : {}];
    if (statement.kind === 'assignment') return [statement.target.steps, statement.value];
    if (statement.kind === 'for') return [statement.values];
    return 'test' in statement ? [statement.test] : 'value' in statement ? [statement.value] : [];
  });
  const { names, texts } = mentionsIn(parts);
  return new Set([...names.keys(), ...texts.flatMap((text) => text.split(/\W+/))]);
}

/** The warning for a parameter that is computed from others for which `isUnset` holds, unless it is set again in time. */
export function prematureUse(
  { target, value, offset }: ParameterAssignment,
  statements: readonly Statement[],
  isUnset: (name: string) => boolean,
): string | undefined {
  const unset = [...new Set(namesIn(value))].filter(isUnset);
  if (unset.length === 0) return undefined;
  const use = statements.find((each) => each.offset > offset && COMPUTING.test(each.keyword))?.offset ?? Infinity;
  const isInTime = (each: Statement): boolean =>
    each.keyword === 'steady_state_model' || (each.kind === 'parameter' && each.offset > offset && each.offset < use);
  if (statements.some((each) => isInTime(each) && namesSetBy(each).includes(target.name))) return undefined;
  return `${target.name} becomes NaN, because it is computed from ${listNames(unset)}, which ${unset.length > 1 ? 'have' : 'has'} no value yet`;
}
