/** `moments_varendo`: covariances, correlograms and variance decompositions. */
import { filteredMoments } from '../../../analysis/filtered-moments.js';
import { correlations, theoreticalMoments } from '../../../analysis/moments.js';
import { forecastErrorContributions, shares, withMeasurementErrors } from '../../../analysis/variance-decomposition.js';
import { forecastHorizons, lagCount } from '../../../dynare/workspace/count-options.js';
import { entryAt, type PosteriorObject } from '../../../estimation/posterior/objects.js';
import type { Matrix } from '../../../linalg/matrix.js';
import { cellColumn, columnVector, fromMatrix, rowVector, struct, withField } from '../../../matlab/convert.js';
import type { Value } from '../../../matlab/values.js';
import type { ModelSymbol } from '../../../model/symbols.js';
import { labelOf } from '../../../report/table.js';
import type { Session } from '../../core/session.js';
import { filteringOf, unitRootTest } from '../../stoch-simul/settings.js';
import { type Layout, momentFields, type NamedSeries } from './fields.js';
import type { Objects, PosteriorStudy } from './study.js';

/** The matrices of a draw are named `FIELD` or `FIELD STEP`, after the field of `oo_` that they go to. */
type Field =
  | 'covariance'
  | 'contemporaneous_correlation'
  | 'correlation'
  | `${'' | 'Conditional'}VarianceDecomposition${'' | 'ME'}`;

const CORRELOGRAM: Layout = {
  deciles: (series) => cellColumn(series.map(({ deciles }) => columnVector(deciles))),
  densities: (densities) => cellColumn(densities.map(fromMatrix)),
};

export function reportMoments(study: PosteriorStudy): void {
  const { session, problem, variables } = study;
  const errors = problem.posterior.map.measurementCovariance;
  const hasErrors = errors.data.some((entry) => entry !== 0);
  const measured = hasErrors ? variables.filter(({ index }) => problem.sample.observables.includes(index)) : [];
  const horizons = [...new Set(forecastHorizons(session))];
  const objects = study.summarise('moments', momentsOfDraw(study, measured, horizons), () => true);
  const names = variables.map(({ name }) => name);
  const shocks = session.model.exogenous.map(({ name }) => name);
  const fields: [string, Value][] = [];

  function add(field: Field, rows: readonly ModelSymbol[], columns: readonly string[], layout?: Layout): void {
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

function stepsOf(objects: Objects, field: Field): PosteriorObject[] {
  return [...objects].flatMap(([name, object]) => (name.split(' ')[0] === field ? [object] : []));
}

function momentsOfDraw(
  { session, problem, variables, indices }: PosteriorStudy,
  measured: readonly ModelSymbol[],
  horizons: readonly number[],
): (x: Float64Array) => Map<string, Matrix> | undefined {
  const { shockCovariance, measurementCovariance } = problem.posterior.map;
  const request = {
    variables: indices,
    lags: lagCount(session, variables.length),
    decompose: !session.options.flag('nodecomposition'),
  };
  const [filtering, test] = [filteringOf(session), unitRootTest(session)];
  const gain = filtering?.filter.gain();
  const measuredRows = measured.map((symbol) => variables.indexOf(symbol));
  const observed = measured.map(({ index }) => problem.sample.observables.indexOf(index));
  return (x) => {
    if (!problem.solve(x)) return undefined;
    const space = problem.stateSpace();
    const { autocovariances, contributions } =
      filtering && gain
        ? filteredMoments(space, shockCovariance, request, gain, filtering.gridSize)
        : theoreticalMoments(space, shockCovariance, request, test);
    const variances = autocovariances[0].diagonal();
    const result = new Map([['covariance', autocovariances[0]]]);
    autocovariances.forEach((gamma, lag) => {
      if (lag > 0) result.set(`correlation ${lag}`, correlations(gamma, variances));
      else if (session.options.flag('contemporaneous_correlation'))
        result.set('contemporaneous_correlation', correlations(gamma, variances));
    });
    const errors = observed.map((i) => measurementCovariance.get(i, i));
    const decompose = (field: Field, step: number, parts: Matrix): void => {
      result.set(`${field} ${step}`, shares(parts));
      if (measured.length > 0)
        result.set(`${field}ME ${step}`, shares(withMeasurementErrors(parts, measuredRows, errors)));
    };
    if (contributions) decompose('VarianceDecomposition', 0, contributions);
    forecastErrorContributions(space, shockCovariance, indices, horizons).forEach((parts, k) =>
      decompose('ConditionalVarianceDecomposition', k, parts),
    );
    return result;
  };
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
