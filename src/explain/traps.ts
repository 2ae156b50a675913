/** Lines that run and do not do what they seem to. They get a warning, and keep their meaning. */
import type { Block, StatementOf } from '../../grammar/matlab/syntax-tree.js';
import type { ModTree } from '../../grammar/mod/parse.js';
import {
  type Expression,
  type ParameterAssignment,
  type Statement,
  operandsOf,
} from '../../grammar/mod/syntax-tree.js';
import { nearestName } from '../diagnostics/nearest.js';
import { type Source, type SourceLocation, lastAtMost } from '../diagnostics/source.js';
import { mentionsIn, type Mentions } from '../matlab/mentions.js';
import { listNames } from '../model/checks.js';
import type { SymbolTable } from '../model/symbols.js';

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
  if (assignments.length === 0) return;
  warnOfParameters(context, assignments);
  warnOfVariables(context, assignments);
}

/** MATLAB's assignments to plain names, outside functions. */
function assignmentsIn(block: Block): MatlabAssignment[] {
  return block.flatMap((statement): MatlabAssignment[] => {
    if (statement.kind === 'assignment') return statement.target.steps.length === 0 ? [statement] : [];
    if (statement.kind === 'if' || statement.kind === 'switch')
      return [...statement.clauses.map(({ body }) => body), statement.otherwise].flatMap(assignmentsIn);
    return statement.kind !== 'function' && 'body' in statement ? assignmentsIn(statement.body) : [];
  });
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

/** After the first computation, a variable's name is commonly reused for its results. */
function warnOfVariables({ statements, source, symbols, warn }: TrapContext, assignments: MatlabAssignment[]): void {
  const end = statements.find(({ keyword }) => COMPUTING.test(keyword))?.offset ?? Infinity;
  const given = new Set(statements.filter(({ kind }) => kind === 'assignments').flatMap(namesSetBy));
  const read = new Set(statements.flatMap((each) => (each.kind === 'parameter' ? namesIn(each.value) : [])));
  const idle = assignments.filter(
    ({ target: { name }, offset }) =>
      offset < end && symbols.get(name)?.kind === 'endogenous' && (read.has(name) || !given.has(name)),
  );
  if (idle.length === 0) return;
  const names = listNames([...new Set(idle.map(({ target }) => target.name))]);
  warn(
    `outside a block, assigning to ${names} makes a MATLAB variable and leaves the model's variable as it was; use initval or steady_state_model`,
    source.locate(idle[0].target),
  );
}

function namesIn(expression: Expression): string[] {
  return expression.kind === 'name' ? [expression.name] : operandsOf(expression).flatMap(namesIn);
}

/** The warning for a parameter that is computed from others for which `isUnset` holds, if it is. */
export function prematureUse(
  { target, value }: ParameterAssignment,
  isUnset: (name: string) => boolean,
): string | undefined {
  const unset = [...new Set(namesIn(value))].filter(isUnset);
  if (unset.length === 0) return undefined;
  return `${target.name} becomes NaN, because it is computed from ${listNames(unset)}, which ${unset.length > 1 ? 'have' : 'has'} no value yet`;
}
