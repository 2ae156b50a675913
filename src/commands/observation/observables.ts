import type { CommandStatement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { cellRow, fromText, rowVector, textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { ModelSymbol, SymbolKind } from '../../model/symbols.js';
import { type Command, defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';

/** The variables in `options_.varobs`. */
export function observablesOf(session: Session): ModelSymbol[] {
  const names = session.options.texts('varobs');
  if (names.length > 0) return names.map((name) => session.symbol(name, 'endogenous'));
  throw new InputError('no variable is observed', { hint: 'list the observed variables in a varobs statement' });
}

function listedOnce(statement: CommandStatement, session: Session, kind: SymbolKind): ModelSymbol[] {
  const first = session.file.statements.find(({ keyword }) => keyword === statement.keyword);
  if (first !== statement) throw session.fault(`a file may have only one ${statement.keyword} statement`, statement);
  const symbols = statement.args.map((word) => session.symbol(word, kind));
  const repeated = symbols.findIndex((symbol, i) => symbols.indexOf(symbol) < i);
  if (repeated < 0) return symbols;
  throw session.fault(`${statement.keyword} lists '${symbols[repeated].name}' twice`, statement.args[repeated]);
}

/** A statement that lists observed variables of one kind, into `options_.KEYWORD` and `options_.KEYWORD_id`. */
function observedList(keyword: string, kind: SymbolKind, layout: (names: string[]) => Value): Command {
  return defineCommand({
    keyword,
    kind: 'command',
    check: (statement, session) => void listedOnce(statement, session, kind),
    hoist(statement, session) {
      const symbols = listedOnce(statement, session, kind);
      session.options.assign({
        [keyword]: layout(symbols.map(({ name }) => name)),
        [`${keyword}_id`]: rowVector(symbols.map(({ index }) => index + 1)),
      });
    },
  });
}

const varobs = observedList('varobs', 'endogenous', textColumn);
const varexobs = observedList('varexobs', 'exogenous', (names) => cellRow(names.map(fromText)));

const unitRootVars = defineCommand({
  keyword: 'unit_root_vars',
  kind: 'command',
  run(_statement, { options, runtime }) {
    runtime.warn(
      'unit_root_vars is the spelling of Dynare 4; it sets diffuse_filter and steady(nocheck)',
      'unit_root_vars',
    );
    options.assign({ diffuse_filter: true, 'steadystate.nocheck': true });
  },
});

export const OBSERVABLE_COMMANDS: readonly Command[] = [varobs, varexobs, unitRootVars];
