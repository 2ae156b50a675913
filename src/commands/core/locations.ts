/** Where the file speaks of an estimated parameter or an observable, for messages. */
import type { SourceLocation } from '../../diagnostics/source.js';
import type { EstimatedParameter } from '../../estimation/posterior/parameter.js';
import type { Session } from './session.js';

/** The last line about a parameter in the blocks called `keywords`. */
export function parameterLocation(
  session: Session,
  { names }: Pick<EstimatedParameter, 'names'>,
  keywords = ['estimated_params'],
): SourceLocation | undefined {
  const row = session.file.statements
    .flatMap((statement) => (statement.kind === 'rows' && keywords.includes(statement.keyword) ? statement.lines : []))
    .filter((line) => line.names.length === names.length && line.names.every(({ name }) => names.includes(name)))
    .at(-1);
  return row && session.locate(row.names[0]);
}

/** Where varobs lists a variable. */
export function observableLocation(session: Session, name: string): SourceLocation | undefined {
  const word = session.file.statements
    .flatMap((statement) => (statement.kind === 'command' && statement.keyword === 'varobs' ? statement.args : []))
    .find(({ text }) => text === name);
  return word && session.locate(word);
}
