/** What agents expect of the exogenous variables, as seen from each period of a simulation. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import { type Paths, periodCount } from './paths.js';
import { applyShock, type PlannedShock } from './planned-shocks.js';

export class Expectations {
  constructor(
    /** The terminal values, with a column for each period that they are seen from. */
    readonly terminal: Matrix,
    /** The matrices of `seenFrom`, one after another. */
    readonly shocks: Float64Array = new Float64Array(terminal.rows * terminal.cols ** 2),
  ) {}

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
}

/** What becomes known after period 1. */
export interface News {
  readonly terminals: readonly PlannedShock[];
  readonly shocks: readonly PlannedShock[];
}

/** `paths` holds what is expected in period 1, and `initial` the exogenous variables in the initial steady state. */
export function reviseExpectations(
  model: Model,
  paths: Paths,
  { terminals, shocks }: News,
  initial: Float64Array,
): Expectations {
  const periods = periodCount(paths);
  const late = [...terminals, ...shocks].find(({ learntIn }) => learntIn > periods);
  if (late) throw new InputError(`learnt_in=${late.learntIn} is after the last of the ${periods} periods`);
  const expectations = new Expectations(new Matrix(model.shockCount, periods));
  const expected = paths.exogenous.clone();
  const terminal = expected.column(periods + 1);
  for (let period = 1; period <= periods; period++) {
    for (const { row, operation, values } of terminals.filter(({ learntIn }) => learntIn === period)) {
      const [old, value] = [terminal[row], values[0]];
      const revised = operation === 'add' ? old + value : operation === 'multiply' ? old * value : value;
      for (let t = period; t <= periods + 1; t++) expected.set(row, t, revised);
    }
    for (const shock of shocks)
      if (shock.learntIn === period) applyShock(model, shock, expected, { initial, terminal });
    expectations.seenFrom(period).data.set(expected.columnView(1, periods).data);
    expectations.terminal.column(period - 1).set(terminal);
  }
  return expectations;
}
