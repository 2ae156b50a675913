/** `moments_varendo`: covariances, correlograms and variance decompositions. */
import { momentFields, type SeriesLayout } from '../../../dynare/fields/posterior-objects.js';
import { forecastHorizons, lagCount } from '../../../dynare/workspace/count-options.js';
import { type MomentName, momentsOfDraw, stepsOf } from '../../../estimation/objects/moments.js';
import { entryAt, type NamedSeries, type PosteriorObject } from '../../../estimation/objects/summarise.js';
import { cellColumn, columnVector, fromMatrix, rowVector, struct, withField } from '../../../matlab/convert.js';
import type { Value } from '../../../matlab/values.js';
import type { ModelSymbol } from '../../../model/symbols.js';
import { labelOf } from '../../../report/table.js';
import type { Session } from '../../core/session.js';
import { filteringOf, unitRootTest } from '../../stoch-simul/settings.js';
import type { Subsample } from './subsample.js';

const CORRELOGRAM: SeriesLayout = {
  deciles: (series) => cellColumn(series.map(({ deciles }) => columnVector(deciles))),
  densities: (densities) => cellColumn(densities.map(fromMatrix)),
};

export function reportMoments(subsample: Subsample): void {
  const { session, run, variables } = subsample;
  const measured = run.hasMeasurementErrors
    ? variables.filter(({ index }) => run.sample.observables.includes(index))
    : [];
  const horizons = [...new Set(forecastHorizons(session))];
  const momentsAt = momentsOfDraw(run, {
    variables: subsample.indices,
    lags: lagCount(session, variables.length),
    decompose: !session.options.flag('nodecomposition'),
    contemporaneous: session.options.flag('contemporaneous_correlation'),
    horizons,
    filtering: filteringOf(session),
    unitRoots: unitRootTest(session),
    measured: measured.map(({ index }) => index),
  });
  const objects = subsample.summarise('moments', momentsAt, () => true);
  const names = variables.map(({ name }) => name);
  const shocks = session.model.exogenous.map(({ name }) => name);
  const fields: [string, Value][] = [];

  function add(
    field: MomentName,
    rows: readonly ModelSymbol[],
    columns: readonly string[],
    layout?: SeriesLayout,
  ): void {
    const steps = stepsOf(objects, field);
    if (steps.length === 0) return;
    const named = rows.flatMap(({ name }, i) =>
      columns.map((column, j): NamedSeries => [[name, column], steps.map((step) => entryAt(step, i, j))]),
    );
    const value = momentFields(named, layout);
    const isConditional = field.startsWith('Conditional');
    fields.push([field, isConditional ? withField(value, ['Steps'], rowVector(horizons)) : value]);
    // Dynare 5 misspells this field, and scripts have followed it.
    if (field === 'contemporaneous_correlation') fields.push(['contemporeaneous_correlation', value]);
    if (field.includes('Decomposition'))
      steps.forEach((step, k) =>
        showDecomposition(session, step, rows, columns, isConditional ? horizons[k] : undefined),
      );
  }

  add('covariance', variables, names);
  add('contemporaneous_correlation', variables, names);
  add('correlation', variables, names, CORRELOGRAM);
  add('VarianceDecomposition', variables, shocks);
  add('VarianceDecompositionME', measured, [...shocks, 'ME']);
  add('ConditionalVarianceDecomposition', variables, shocks, { vector: rowVector });
  add('ConditionalVarianceDecompositionME', measured, [...shocks, 'ME'], { vector: rowVector });
  session.oo.set('PosteriorTheoreticalMoments.dsge', struct(fields));
}

function showDecomposition(
  session: Session,
  object: PosteriorObject,
  variables: readonly ModelSymbol[],
  columns: readonly string[],
  horizon: number | undefined,
): void {
  const hasErrors = columns.length > session.model.exogenous.length;
  const rows = variables.map((symbol, i) => ({
    label: labelOf(symbol),
    cells: columns.map((_, j) => 100 * entryAt(object, i, j).mean),
  }));
  const title = [
    `POSTERIOR MEAN ${horizon ? 'CONDITIONAL ' : ''}VARIANCE DECOMPOSITION (in percent)`,
    ...(hasErrors ? ['with measurement error'] : []),
    ...(horizon ? [`period ${horizon}`] : []),
  ].join(', ');
  const texName = `dsge_post_mean_var_decomp_${hasErrors ? 'ME_' : ''}${horizon ? `cond_h${horizon}` : 'uncond'}`;
  session.presentTable({ title, columns, rows, format: '%.2f' }, texName);
}
