/** Parameters and steady states in a text file, a name and a value on each line. */
import type { CommandStatement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { setValue, valueOf } from '../../dynare/workspace/model-values.js';
import { requireFile } from '../../io/find-file.js';
import { pathToWrite } from '../../io/output-files.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import { type Command, defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';
import { updateAuxiliary } from './initial-values.js';

function fileName(statement: CommandStatement, session: Session): string {
  if (statement.options.length === 1) return statement.options[0].name.text;
  throw session.fault(`${statement.keyword} needs one file name`, statement);
}

const save = defineCommand({
  keyword: 'save_params_and_steady_state',
  kind: 'command',
  takesValues: true,
  check: fileName,
  run(statement, session) {
    const { model, runtime } = session;
    const symbols = [...model.parameters, ...model.endogenous, ...model.exogenous, ...model.deterministic];
    const lines = symbols.map((symbol) => `${symbol.name} ${formatNumber('%.16g', valueOf(session, symbol))}\n`);
    const { files } = runtime.host;
    files.write(pathToWrite(runtime, fileName(statement, session)), lines.join(''));
  },
});

const load = defineCommand({
  keyword: 'load_params_and_steady_state',
  kind: 'command',
  takesValues: true,
  check: fileName,
  run(statement, session) {
    const { model, runtime } = session;
    const file = fileName(statement, session);
    const lines = runtime.host.files.readText(requireFile(runtime, file)).split('\n');
    lines.forEach((sourceLine, at) => {
      const [name, text, ...more] = sourceLine.trim().split(/\s+/);
      if (!name) return;
      const location = { file, line: at + 1, column: 1, endLine: at + 1, endColumn: sourceLine.length + 1, sourceLine };
      const value = Number(text?.replace(/inf/i, 'Infinity'));
      if (more.length > 0 || (Number.isNaN(value) && text?.toLowerCase() !== 'nan')) {
        throw new InputError('each line must hold a name and a number', { location });
      }
      const symbol = model.symbols.get(name);
      if (symbol) setValue(session, symbol, value);
      else if (!name.startsWith('AUX_'))
        runtime.host.warn(`'${name}' is not declared, so its value is not loaded`, location);
    });
    updateAuxiliary(session);
  },
});

export const SAVED_VALUE_COMMANDS: readonly Command[] = [save, load];
