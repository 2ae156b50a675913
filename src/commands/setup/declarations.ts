import type { ParameterAssignment } from '../../../grammar/mod/syntax-tree.js';
import { setValue, valueOf } from '../../dynare/workspace/model-values.js';
import { prematureUse } from '../../explain/traps.js';
import { type Command, defineCommand } from '../core/command.js';
import { each, noEffect } from '../core/options.js';
import type { Session } from '../core/session.js';
import { noteDerivation } from '../explain/stale-parameters.js';

/** The model builder reads these, options and all, before the file runs. */
export const MODEL_KEYWORDS: ReadonlySet<string> = new Set(
  `var varexo varexo_det parameters trend_var log_trend_var model_local_variable predetermined_variables change_type
   var_remove external_function model model_options model_replace model_remove steady_state_model`.split(/\s+/),
);

function warnOfUnsetInputs(statement: ParameterAssignment, session: Session): void {
  const message = prematureUse(statement, session.file.statements, (name) => {
    const symbol = session.model.symbols.get(name);
    return symbol?.kind === 'parameter' && Number.isNaN(valueOf(session, symbol));
  });
  if (message) session.warn(message, message);
}

const parameterAssignment = defineCommand({
  keyword: '=',
  kind: 'parameter',
  run(statement, session) {
    const { target, value } = statement;
    const symbol = session.model.symbols.get(target.name);
    // change_type may have made it a variable since, and then this is its start value.
    const number = session.number(value);
    if (Number.isNaN(number)) warnOfUnsetInputs(statement, session);
    if (symbol) setValue(session, symbol, number);
    if (symbol?.kind === 'parameter') noteDerivation(session, target.name, { value, at: statement });
    session.runtime.current.set(target.name, number);
  },
});

const periods = defineCommand({
  keyword: 'periods',
  kind: 'command',
  run({ args }, { options, runtime }) {
    runtime.warn('the command periods is that of Dynare 4; it sets the option periods of later commands', 'periods');
    options.set('periods', Number(args[0].text));
  },
});

const compilationSetup = defineCommand({
  keyword: 'compilation_setup',
  kind: 'command',
  withoutEffect: 'no C compiler is used',
  options: each('compiler substitute_flags add_flags substitute_libs add_libs', noEffect('no C compiler is used')),
});

const matchedMoments = defineCommand({
  keyword: 'matched_moments',
  kind: 'expressions',
  withoutEffect: 'only method_of_moments reads it, and that is refused',
});

export const DECLARATION_COMMANDS: readonly Command[] = [
  parameterAssignment,
  periods,
  compilationSetup,
  matchedMoments,
];
