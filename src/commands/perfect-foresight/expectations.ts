/**
 * What agents expect in each period, in `oo_.pfwee`: `shocks_info(k, t, s)` is exogenous variable k in period t as it is
 * seen from period s, and `terminal_info(k, s)` its terminal value as seen from there.
 */
import { InputError } from '../../diagnostics/errors.js';
import { parseDelimited } from '../../io/data/delimited.js';
import { type Grid, cellError, cellText } from '../../io/data/grid.js';
import { requireFile } from '../../io/find-file.js';
import { baseName } from '../../io/paths.js';
import { Matrix } from '../../linalg/matrix.js';
import { checkedCount, fromMatrix, trimDims } from '../../matlab/convert.js';
import { Tensor } from '../../matlab/values.js';
import { type Paths, periodCount } from '../../solve/perfect-foresight/paths.js';
import type { Session } from '../core/session.js';
import { plannedShocks } from '../setup/planned-shocks.js';
import { applyShock, plannedPaths } from './setup.js';
import { storeEndogenous, storeExogenous } from '../../dynare/fields/paths.js';

export class Expectations {
  constructor(
    readonly terminal: Matrix,
    private readonly shocks: Float64Array = new Float64Array(
      checkedCount([terminal.rows, terminal.cols, terminal.cols]),
    ),
  ) {}

  static stored({ model, oo }: Session, periods: number): Expectations {
    if (oo.get('pfwee') === undefined)
      throw new InputError('run perfect_foresight_with_expectation_errors_setup first');
    const terminal = oo.matrix('pfwee.terminal_info', model.shockCount, periods);
    return new Expectations(terminal, oo.vector('pfwee.shocks_info', model.shockCount * periods * periods));
  }

  /** Periods 1 to T as seen from `period`: a view. */
  seenFrom(period: number): Matrix {
    const { rows, cols } = this.terminal;
    return new Matrix(rows, cols, this.shocks.subarray((period - 1) * rows * cols, period * rows * cols));
  }

  /** Whether anything from `period` on looks other than it did a period earlier. */
  hasNews(period: number): boolean {
    const { terminal } = this;
    if (period === 1) return true;
    const future = (seen: number): Float64Array => this.seenFrom(seen).data.subarray((period - 1) * terminal.rows);
    const differ = (a: Float64Array, b: Float64Array): boolean => a.some((value, i) => value !== b[i]);
    return (
      differ(future(period), future(period - 1)) || differ(terminal.column(period - 1), terminal.column(period - 2))
    );
  }

  store({ oo }: Session): void {
    const { rows, cols } = this.terminal;
    oo.set('pfwee.terminal_info', fromMatrix(this.terminal));
    oo.set('pfwee.shocks_info', new Tensor(trimDims([rows, cols, cols]), this.shocks));
  }
}

export function setUpExpectations(session: Session, datafile?: string): void {
  const paths = plannedPaths(session);
  const expectations = expectationsOfBlocks(session, paths);
  if (datafile !== undefined) {
    if (session.M.has('learnt_shocks') || session.M.has('learnt_endval'))
      throw new InputError('give the expectations either by the option datafile or by learnt_in, not by both');
    readExpectations(session, datafile, expectations);
  }
  expectations.store(session);
  storeEndogenous(session, paths);
  storeExogenous(session, paths);
}

function expectationsOfBlocks(session: Session, paths: Paths): Expectations {
  const periods = periodCount(paths);
  const expectations = new Expectations(new Matrix(session.model.shockCount, periods));
  const [terminals, shocks] = [plannedShocks(session, 'learnt_endval'), plannedShocks(session, 'learnt_shocks')];
  const late = [...terminals, ...shocks].find(({ learntIn }) => learntIn > periods);
  if (late) throw new InputError(`learnt_in=${late.learntIn} is after the last of the ${periods} periods`);
  const expected = paths.exogenous.clone();
  const terminal = expected.column(periods + 1);
  for (let period = 1; period <= periods; period++) {
    for (const { row, operation, values } of terminals.filter(({ learntIn }) => learntIn === period)) {
      const [old, value] = [terminal[row], values[0]];
      const revised = operation === 'add' ? old + value : operation === 'multiply' ? old * value : value;
      for (let t = period; t <= periods + 1; t++) expected.set(row, t, revised);
    }
    for (const shock of shocks) if (shock.learntIn === period) applyShock(session, shock, expected, terminal);
    expectations.seenFrom(period).data.set(expected.columnView(1, periods).data);
    expectations.terminal.column(period - 1).set(terminal);
  }
  return expectations;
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
