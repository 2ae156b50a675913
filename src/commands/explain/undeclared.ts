import type { Name, Statement } from '../../../grammar/mod/syntax-tree.js';
import { MOST_FAULTS } from '../../diagnostics/collect.js';
import type { SaddlepathError } from '../../diagnostics/errors.js';
import type { Session } from '../core/session.js';
import { epilogueNames } from '../decomposition/epilogue.js';

/** Every undeclared name in a statement's lists. A command's own check stops at the first. */
export function undeclaredNames(statement: Statement, session: Session): SaddlepathError[] {
  const { symbols } = session.model;
  const others = ['dsge_prior_weight', ...(statement.keyword.includes('decomposition') ? epilogueNames(session) : [])];
  return listedNames(statement)
    .filter(({ name }) => !symbols.get(name) && !others.includes(name))
    .slice(0, MOST_FAULTS)
    .map((at) => session.undeclared(at.name, at));
}

function listedNames(statement: Statement): readonly Name[] {
  switch (statement.kind) {
    case 'command':
      return statement.args.flatMap(({ text, offset, end }) =>
        /^[A-Za-z_]\w*$/.test(text) ? { name: text, offset, end } : [],
      );
    case 'shocks':
      return statement.lines.flatMap((line) => ('names' in line ? line.names : []));
    case 'rows':
    case 'groups':
      return statement.lines.flatMap(({ names }) => names);
    case 'entries':
      return statement.keyword === 'occbin_constraints' ? [] : statement.lines.flatMap(({ names }) => names);
    default:
      return [];
  }
}
