/** perfect_foresight_with_expectation_errors_setup: expectations from the learnt_in blocks, or from a file. */
import { InputError } from '../../diagnostics/errors.js';
import { storeExpectations } from '../../dynare/fields/expectations.js';
import { storeEndogenous, storeExogenous } from '../../dynare/fields/paths.js';
import { plannedShocks } from '../../dynare/fields/planned-shocks.js';
import { shockEnds } from '../../dynare/workspace/before-endval.js';
import { parseDelimited } from '../../io/data/delimited.js';
import { type Grid, cellError, cellText } from '../../io/data/grid.js';
import { requireFile } from '../../io/find-file.js';
import { baseName } from '../../io/paths.js';
import { checkedCount } from '../../matlab/convert.js';
import { reviseExpectations, type Expectations } from '../../solve/perfect-foresight/expectations.js';
import { periodCount } from '../../solve/perfect-foresight/paths.js';
import type { Session } from '../core/session.js';
import { plannedPaths } from './setup.js';

export function setUpExpectations(session: Session, datafile?: string): void {
  const paths = plannedPaths(session);
  const { model } = session;
  checkedCount([model.shockCount, periodCount(paths), periodCount(paths)]);
  const news = { terminals: plannedShocks(session, 'learnt_endval'), shocks: plannedShocks(session, 'learnt_shocks') };
  const expectations = reviseExpectations(model, paths, news, shockEnds(session).initial);
  if (datafile !== undefined) {
    if (session.M.has('learnt_shocks') || session.M.has('learnt_endval'))
      throw new InputError('give the expectations either by the option datafile or by learnt_in, not by both');
    readExpectations(session, datafile, expectations);
  }
  storeExpectations(session, expectations);
  storeEndogenous(session, paths);
  storeExogenous(session, paths);
}

/**
 * After a column of labels, each column is one variable as seen from one period: its name, that period, its terminal
 * value, and its value in each period of the simulation. Cells of periods already past may be empty.
 */
function readExpectations(session: Session, file: string, expectations: Expectations): void {
  const { runtime } = session;
  const path = requireFile(runtime, file, ['', '.csv']);
  const grid = parseDelimited(runtime.host.files.readText(path), baseName(path));
  const periods = expectations.terminal.cols;
  if (grid.rows.length !== periods + 3)
    throw new InputError(
      `${grid.title} must have 3 rows and one for each of the ${periods} periods, not ${grid.rows.length}`,
    );
  const columns = grid.rows[0].slice(1).map((name, k) => ({
    row: session.symbol(cellText(name).trim(), 'exogenous').index,
    seen: numberAt(grid, 1, k + 1),
    column: k + 1,
  }));
  for (const { row, seen, column } of columns.sort((a, b) => a.seen - b.seen)) {
    if (!Number.isInteger(seen) || seen < 1 || seen > periods)
      throw cellError(grid, 1, column, `${seen} is not one of the periods 1 to ${periods}`);
    const terminal = numberAt(grid, 2, column);
    const values = Array.from({ length: periods + 1 - seen }, (_, k) => numberAt(grid, seen + k + 2, column));
    // An expectation holds until another column replaces it.
    for (let period = seen; period <= periods; period++) {
      const expected = expectations.seenFrom(period);
      values.forEach((value, k) => expected.set(row, seen + k - 1, value));
      expectations.terminal.set(row, period - 1, terminal);
    }
  }
}

function numberAt(grid: Grid, row: number, column: number): number {
  const text = cellText(grid.rows[row][column]).trim();
  if (text !== '' && Number.isFinite(Number(text))) return Number(text);
  throw cellError(grid, row, column, `a number is needed, not '${text}'`);
}
