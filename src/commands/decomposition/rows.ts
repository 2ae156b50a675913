/** Which variables a decomposition in `oo_` has rows for, before and after squeeze_shock_decomposition. */
import type { Decomposition } from '../../analysis/decomposition/shock-decomposition.js';
import { InputError } from '../../diagnostics/errors.js';
import type { Session } from '../core/session.js';
import { pagesOf, stackedTensor } from '../../dynare/fields/tensors.js';
import { epilogueNames } from './epilogue.js';

export const KEPT_ROWS = 'shock_decomposition_info.i_var';

interface Stored {
  readonly decomposition: Decomposition;
  /** The variable in each row. */
  readonly rows: number[];
}

/** By path in `oo_`: what was there before it was squeezed, so that any variable can still be plotted. */
const createRecord = (): Map<string, { before: Stored; squeezed: Decomposition }> => new Map();

export function storedAt(session: Session, path: string[]): Stored | undefined {
  const value = session.oo.get(path);
  if (value === undefined || !session.oo.has(path)) return undefined;
  const decomposition = pagesOf(value, `oo_.${path.join('.')}`);
  const record = session.state(createRecord).get(path.join('.'));
  if (record && areEqual(record.squeezed, decomposition)) return record.before;
  return { decomposition, rows: rowsOf(session, decomposition) };
}

export function keepRows(session: Session, path: string[], variables: readonly number[]): void {
  const before = storedAt(session, path);
  if (!before) return;
  const lost = variables.find((variable) => !before.rows.includes(variable));
  if (lost !== undefined)
    throw new InputError(
      `oo_.${path.join('.')} has no row for ${session.model.endogenous[lost]?.name ?? 'a variable of the epilogue'}`,
    );
  const places = variables.map((variable) => before.rows.indexOf(variable));
  const squeezed = before.decomposition.map((page) => page.select(places, null));
  session.oo.set(path, stackedTensor(squeezed));
  session.state(createRecord).set(path.join('.'), { before, squeezed });
}

/** All variables, unless it was loaded or changed after being squeezed. */
function rowsOf(session: Session, [first]: Decomposition): number[] {
  const { model, oo } = session;
  if ([0, epilogueNames(session).length].includes(first.rows - model.variableCount))
    return Array.from({ length: first.rows }, (_, row) => row);
  return Array.from(oo.vector(KEPT_ROWS).subarray(0, first.rows), (index) => index - 1);
}

function areEqual(a: Decomposition, b: Decomposition): boolean {
  return (
    a.length === b.length &&
    a.every(({ rows, data }, t) => rows === b[t].rows && data.every((entry, at) => Object.is(entry, b[t].data[at])))
  );
}
