/** Tables with a row for each estimated parameter. */
import { type EstimatedParameter, isBayesian, type ParameterKind } from '../../estimation/posterior/parameter.js';
import type { Prior, PriorShape } from '../../estimation/priors/prior.js';
import type { Model } from '../../model/model.js';
import type { Display } from '../display.js';
import type { Label } from '../table.js';

/** In the order of the tables, which also numbers their LaTeX files. */
const GROUPS: ReadonlyMap<ParameterKind, string> = new Map([
  ['parameters', 'parameters'],
  ['shocks_std', 'standard deviation of shocks'],
  ['measurement_errors_std', 'standard deviation of measurement errors'],
  ['shocks_corr', 'correlation of shocks'],
  ['measurement_errors_corr', 'correlation of measurement errors'],
]);

const SHAPE_NAMES: Readonly<Record<PriorShape, string>> = {
  beta: 'beta',
  gamma: 'gamm',
  normal: 'norm',
  inv_gamma1: 'invg',
  uniform: 'unif',
  inv_gamma2: 'invg2',
  weibull: 'weibl',
};

export interface ParameterTable {
  readonly title: string;
  readonly texName: string;
  readonly columns: readonly string[];
  cells(position: number): (number | string)[];
}

export function shapeName({ shape }: Prior): string {
  return SHAPE_NAMES[shape];
}

export function texLabel(model: Model, { names }: EstimatedParameter): Label {
  return { text: names.join(','), tex: names.map((name) => model.symbols.get(name)?.texName ?? name).join(',') };
}

/** One table for each kind of parameter. Where there are priors, they stand on either side of `table`'s columns. */
export function showByKind(
  display: Display,
  model: Model,
  parameters: readonly EstimatedParameter[],
  table: ParameterTable,
): void {
  const columns = isBayesian(parameters) ? ['prior mean', ...table.columns, 'prior', 'pstdev'] : table.columns;
  [...GROUPS].forEach(([kind, heading], k) => {
    const rows = parameters.flatMap((parameter, i) => {
      const { prior } = parameter;
      const cells = prior ? [prior.mean, ...table.cells(i), shapeName(prior), prior.deviation] : table.cells(i);
      return parameter.kind === kind ? [{ label: texLabel(model, parameter), cells }] : [];
    });
    if (rows.length === 0) return;
    display.presentTable(
      { title: `${table.title}: ${heading}`, columns, rows, format: '%.4f', hasUnits: true },
      `${table.texName}_${k + 1}`,
    );
  });
}
