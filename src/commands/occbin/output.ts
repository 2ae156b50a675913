/** Figures and the workbook of regimes, from `oo_.occbin` as the script may have changed it. */
import { InputError } from '../../diagnostics/errors.js';
import { historySuffixes, storedSimulation, storedSurprises } from '../../dynare/fields/occbin.js';
import { Workbook } from '../../io/data/workbook.js';
import type { Matrix } from '../../linalg/matrix.js';
import { EMPTY, countOf, toVector } from '../../matlab/convert.js';
import { Struct } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { type Panel, periods } from '../../report/figure.js';
import type { Session } from '../core/session.js';
import { requireRegimes } from './solve.js';

export function showSimulation(session: Session, symbols: readonly ModelSymbol[], inLevels: boolean): void {
  const { piecewise, linear, steadyState } = storedSimulation(session, 'occbin_graph');
  const x = periods(piecewise.rows);
  const panelOf = (symbol: ModelSymbol): Panel => {
    const { name: title, kind, index } = symbol;
    if (kind === 'exogenous')
      return { title, x, layers: [{ kind: 'bars', name: 'Surprise', y: storedSurprises(session, symbol, x.length) }] };
    const series = (path: Matrix): Float64Array =>
      path.column(index).map((y) => (inLevels ? y : y - steadyState[index]));
    return {
      title,
      x,
      layers: [
        { kind: 'line', name: 'Piecewise linear', y: series(piecewise) },
        { kind: 'line', name: 'Linear', y: series(linear), reference: true },
      ],
    };
  };
  const title = `With and without the constraints${inLevels ? '' : ', as deviations from the steady state'}`;
  session.showFigure(() => ({ title, panels: symbols.map(panelOf) }));
}

/** A row for each period, with the states that each constraint is then expected to pass through and their starts. */
export function writeRegimes(session: Session): void {
  const { oo, options, runtime } = session;
  const { constraints } = requireRegimes(session, 'occbin_write_regimes');
  const type = options.text('occbin.write_regimes.type');
  const history = oo.get(['occbin', type, 'regime_history']);
  if (!(history instanceof Struct))
    throw new InputError(`occbin_write_regimes must follow ${type === 'simul' ? 'occbin_solver' : 'a smoother'}`);
  const count = countOf(history.dims);
  const labels = options.has('occbin.write_regimes.periods')
    ? options.vector('occbin.write_regimes.periods')
    : periods(count);
  const dates = labels.length === 1 ? periods(Math.max(0, Math.min(labels[0], count))) : labels.subarray(0, count);
  const suffixes = historySuffixes(constraints);
  const heading = suffixes.flatMap((suffix) =>
    ['regime sequence', 'starting period of regime'].map((text) => `${text} ${suffix}`.trim()),
  );
  const fields = suffixes.flatMap((suffix) => [`regime${suffix}`, `regimestart${suffix}`]);
  const rows = Array.from(dates, (date, t) => [
    date,
    ...fields.map((field) => toVector(history.fields.get(field)?.[t] ?? EMPTY, field).join('  ')),
  ]);
  const name = options.text('occbin.write_regimes.filename');
  const path = session.outputPath('Output', /\.xlsx?$/i.test(name) ? name : `${name}.xls`);
  const book = new Workbook(runtime.host, path);
  book.put('Regimes', [['time', ...heading], ...rows], 0, 0);
  runtime.host.files.write(path, book.encode());
}
