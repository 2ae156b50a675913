/** `shocks(surprise)`, and `M_.surprise_shocks`: a struct array with an element for each range of periods. */
import type { Block } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { addToPlan, plannedShocks } from '../../dynare/fields/planned-shocks.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, checkedCount, columnVector, fromMatrix, rowVector, struct } from '../../matlab/convert.js';
import type { Session } from '../core/session.js';
import { writtenLearningPeriod } from '../setup/planned-shocks.js';
import { readShockLines, segmentValues } from '../setup/shock-lines.js';

export function checkSurprises(block: Block<'shocks'>, session: Session): void {
  const { moments, paths } = readShockLines(block, session);
  if (moments.length > 0) throw session.fault('shocks(surprise) takes only periods and values', moments[0].names[0]);
  if (writtenLearningPeriod(block) > 1) throw session.fault('surprise and learnt_in exclude each other', block);
  for (const { name } of paths) session.symbol(name, 'exogenous');
}

export function addSurprises(block: Block<'shocks'>, session: Session, overwrite: boolean): void {
  if (overwrite) session.M.set('surprise_shocks', EMPTY);
  const entries = readShockLines(block, session).paths.flatMap(({ name, segments }) =>
    segments.map((segment) => {
      const values = segmentValues(segment, session);
      return struct({
        exo_id: session.symbol(name, 'exogenous').index + 1,
        periods: rowVector(segment.periods),
        value: values.every((each) => each === values[0]) ? values[0] : columnVector(values),
      });
    }),
  );
  addToPlan(session, 'surprise_shocks', entries);
}

/** Sets `SHOCKS`, with a row for each period, and `exo_pos`, which says whose its columns are. */
export function tabulateSurprises(session: Session): void {
  const planned = plannedShocks(session, 'surprise_shocks');
  if (planned.length === 0) return;
  const dates = planned.flatMap(({ periods }) => [...periods]);
  if (!dates.every((period) => Number.isInteger(period) && period >= 1))
    throw new InputError('the periods of surprise shocks must be whole numbers from 1 on');
  const length = dates.reduce((latest, period) => Math.max(latest, period), 1);
  const shockCount = session.model.exogenous.length;
  checkedCount([length, shockCount]);
  const table = new Matrix(length, shockCount);
  for (const { row, periods, values } of planned) periods.forEach((period, k) => table.set(period - 1, row, values[k]));
  const named = [...new Set(planned.map(({ row }) => row))].sort((a, b) => a - b);
  const moving = named.filter((shock) => table.column(shock).some((value) => value !== 0));
  const columns = moving.length > 0 ? moving : named;
  session.options.assign({
    'occbin.simul.SHOCKS': fromMatrix(table.select(null, columns)),
    'occbin.simul.exo_pos': rowVector(columns.map((shock) => shock + 1)),
  });
}
