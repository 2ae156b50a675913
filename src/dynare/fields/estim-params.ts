/** The layout of `estim_params_`: a matrix for each kind of parameter, with a row for each. */
import { InputError } from '../../diagnostics/errors.js';
import { PARAMETER_KINDS, isCorrelation, type ParameterKind } from '../../estimation/posterior/parameter.js';
import type { PriorShape } from '../../estimation/priors/prior.js';
import { Matrix } from '../../linalg/matrix.js';
import { fromMatrix } from '../../matlab/convert.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { LiveStruct } from '../workspace/live-struct.js';

export interface ParameterRow {
  readonly kind: ParameterKind;
  /** Declaration indices, from 0. */
  readonly ids: readonly number[];
  /** Start value, two bounds, shape (0 for none), mean, standard deviation, third and fourth parameter, scale. */
  readonly values: number[];
}

const VALUE_COUNT = 9;

const FIELDS: Readonly<Record<ParameterKind, readonly [matrix: string, count: string]>> = {
  shocks_std: ['var_exo', 'nvx'],
  measurement_errors_std: ['var_endo', 'nvn'],
  shocks_corr: ['corrx', 'ncx'],
  measurement_errors_corr: ['corrn', 'ncn'],
  parameters: ['param_vals', 'np'],
};

/** By Dynare's codes. */
export const SHAPES: ReadonlyMap<number, PriorShape> = new Map([
  [1, 'beta'],
  [2, 'gamma'],
  [3, 'normal'],
  [4, 'inv_gamma1'],
  [5, 'uniform'],
  [6, 'inv_gamma2'],
  [8, 'weibull'],
]);

/** By the words of a .mod file. */
export const SHAPE_CODES: ReadonlyMap<string, number> = new Map([
  ...[...SHAPES].map(([code, shape]) => [`${shape}_pdf`, code] as const),
  ['inv_gamma_pdf', 4],
]);

/** In the order of the parameter vector. */
export function readParameterRows({ runtime }: DynareGlobals): ParameterRow[] {
  const stored = new LiveStruct(runtime, 'estim_params_');
  return PARAMETER_KINDS.flatMap((kind) => {
    const [field] = FIELDS[kind];
    const idCount = isCorrelation({ kind }) ? 2 : 1;
    if (!stored.has(field)) return [];
    const matrix = stored.matrix(field);
    if (matrix.cols !== idCount + VALUE_COUNT)
      throw new InputError(`estim_params_.${field} must have ${idCount + VALUE_COUNT} columns`);
    return matrix
      .toRows()
      .map((row) => ({ kind, ids: row.slice(0, idCount).map((id) => id - 1), values: row.slice(idCount) }));
  });
}

export function writeParameterRows({ runtime }: DynareGlobals, rows: readonly ParameterRow[]): void {
  const stored = new LiveStruct(runtime, 'estim_params_');
  for (const kind of PARAMETER_KINDS) {
    const lines = rows.flatMap((row) => (row.kind === kind ? [[...row.ids.map((id) => id + 1), ...row.values]] : []));
    const width = VALUE_COUNT + (isCorrelation({ kind }) ? 2 : 1);
    stored.set(FIELDS[kind][0], fromMatrix(Matrix.tabulate(lines.length, width, (i, j) => lines[i][j])));
    stored.set(FIELDS[kind][1], lines.length);
  }
}
