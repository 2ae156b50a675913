/** Finds each statement's command, checks it before the run, and runs it. */
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import { type Command, applyOptions, namedOptions, optionSpec, readOption } from '../commands/core/command.js';
import type { Session } from '../commands/core/session.js';
import { requireBalancedGrowth } from '../commands/explain/balanced-growth.js';
import { undeclaredNames } from '../commands/explain/undeclared.js';
import { COMMANDS } from '../commands/index.js';
import { MODEL_KEYWORDS } from '../commands/setup/declarations.js';
import { MOST_FAULTS } from '../diagnostics/collect.js';
import { SaddlepathError, UnsupportedError } from '../diagnostics/errors.js';
import { defineModelFunctions } from '../dynare/functions/model-functions.js';
import { carryOldOptions } from '../dynare/versions/old-options.js';
import { checkSizeFields } from '../dynare/workspace/size-limits.js';
import { followingResults } from '../dynare/workspace/stale-results.js';

/** Blocks whose checks need the declarations alone. */
const SELF_CONTAINED: ReadonlySet<Statement['kind']> = new Set(['assignments', 'shocks', 'rows']);

/**
 * Every fault in these statements that needs no values to find, so that none waits for the end of a long run.
 * With `isModelFaulty`, what may only follow from the model's faults is left out.
 */
export function checkStatements(
  session: Session,
  statements: readonly Statement[],
  isModelFaulty = false,
): SaddlepathError[] {
  const errors: SaddlepathError[] = [];
  for (const statement of statements) {
    if (errors.length >= MOST_FAULTS) break;
    if (MODEL_KEYWORDS.has(statement.keyword)) continue;
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        if (!(error instanceof SaddlepathError)) throw error;
        error.location ??= session.locate(statement);
        errors.push(error);
      }
    };
    const command = COMMANDS.get(statement.keyword);
    if (!command) {
      errors.push(
        new UnsupportedError(`${statement.keyword} is not supported`, { location: session.locate(statement) }),
      );
      continue;
    }
    const before = errors.length;
    for (const option of namedOptions(command, statement.options)) {
      const location = session.locate(option);
      attempt(() => readOption(command, option, location));
      const spec = optionSpec(command, option.name.text);
      if (spec?.support === 'no-effect' && spec.notice) {
        session.runtime.host.warn(
          `the option ${option.name.text} is that of an older Dynare and has no effect: ${spec.reason}`,
          location,
        );
      }
    }
    const isSound = errors.length === before && (!isModelFaulty || SELF_CONTAINED.has(statement.kind));
    const checked = errors.length;
    attempt(() => command.check?.(statement, session));
    if (errors.slice(checked).some(({ undeclaredName }) => undeclaredName)) {
      const all = undeclaredNames(statement, session);
      const first = errors[checked].location;
      if (all.some(({ location }) => location?.line === first?.line && location?.column === first?.column))
        errors.pop();
      errors.push(...all);
    } else if (!isSound) errors.length = checked;
  }
  return errors;
}

export function hoistStatements(session: Session, statements = session.file.statements): void {
  defineModelFunctions(session);
  for (const statement of statements) {
    const hoist = commandOf(statement)?.hoist;
    if (hoist) session.at(statement, () => hoist(statement, session));
  }
}

export function runStatement(statement: Statement, session: Session): void {
  const command = commandOf(statement);
  if (!command) return;
  if (statement.kind === 'command') session.settings.report.begin(statement);
  if (statement.kind === 'command') carryOldOptions(session);
  if (statement.kind === 'command' && command.run) requireBalancedGrowth(session);
  const given = applyOptions(command, statement.options, session);
  if (statement.kind === 'command' && command.run) checkSizeFields(session.options);
  if (statement.kind !== 'command') command.run?.(statement, session, given);
  else followingResults(session, statement.keyword, () => command.run?.(statement, session, given));
}

/** Whether running the statement leaves anything behind, other than the value of a parameter. */
export function leavesState(statement: Statement): boolean {
  return statement.kind !== 'parameter' && commandOf(statement)?.run !== undefined;
}

export function applyStatementOptions(statement: Statement, session: Session): void {
  const command = commandOf(statement);
  if (command) applyOptions(command, statement.options, session);
}

function commandOf({ keyword }: Statement): Command | undefined {
  return COMMANDS.get(keyword);
}
