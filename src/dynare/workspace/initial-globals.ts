import { Matrix } from '../../linalg/matrix.js';
import {
  EMPTY,
  columnVector,
  fromMatrix,
  fromText,
  rowVector,
  struct,
  textColumn,
  zeros,
} from '../../matlab/convert.js';
import { Cell, Struct, type Value } from '../../matlab/values.js';
import type { AuxiliaryKind } from '../../model/equation.js';
import type { Model } from '../../model/model.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { defaultOptions } from './default-options.js';
import type { DynareGlobals } from './globals.js';

/** The version whose results are reproduced. Scripts branch on it. */
export const DYNARE_VERSION = '5.3';

export const DYNARE_GLOBALS: readonly string[] = [
  'M_',
  'oo_',
  'options_',
  'estim_params_',
  'bayestopt_',
  'dataset_',
  'dataset_info',
  'estimation_info',
  'ys0_',
  'ex0_',
];

const AUXILIARY_TYPES: Readonly<Record<AuxiliaryKind, number>> = {
  'endogenous-lead': 0,
  'endogenous-lag': 1,
  'exogenous-lead': 2,
  'exogenous-lag': 3,
  expectation: 4,
  'forward-difference': 5,
  multiplier: 6,
  logarithm: 7,
};

/** Sets `M_`, `oo_` and `options_` as they stand before a file's first statement. */
export function initialiseGlobals(
  { runtime, file, model, M, oo, options }: DynareGlobals,

  steadyStateFlag: number,
): void {
  for (const name of DYNARE_GLOBALS) {
    runtime.base.declareGlobal(name);
    runtime.setGlobal(name, EMPTY);
  }
  const version = fromText(DYNARE_VERSION);
  const shocks = model.exogenous.length;
  M.replace(
    struct({
      fname: fromText(file.name),
      dname: fromText(file.name),
      dynare_version: version,
      ...nameFields('endo', model.endogenous),
      ...nameFields('exo', model.exogenous),
      ...(model.deterministic.length > 0 ? nameFields('exo_det', model.deterministic) : { exo_det_nbr: 0 }),
      ...nameFields('param', model.parameters),
      exo_names_orig_ord: rowVector(model.exogenous.map(({ index }) => index + 1)),
      orig_endo_nbr: model.declaredCount,
      aux_vars: auxiliaryStruct(model),
      ...equationFields(model),
      ...timingFields(model),
      params: columnVector(model.parameters.map(() => NaN)),
      Sigma_e: fromMatrix(new Matrix(shocks, shocks)),
      Correlation_matrix: fromMatrix(Matrix.identity(shocks)),
      sigma_e_is_diagonal: true,
      H: 0,
      Correlation_matrix_ME: 1,
      det_shocks: EMPTY,
      surprise_shocks: EMPTY,
      exo_det_length: 0,
      endo_histval: EMPTY,
      exo_histval: EMPTY,
      exo_det_histval: EMPTY,
    }),
  );
  oo.replace(
    struct({
      dynare_version: version,
      steady_state: zeros([model.variableCount, 1]),
      exo_steady_state: zeros([shocks, 1]),
      exo_det_steady_state: zeros([model.deterministic.length, 1]),
      dr: EMPTY,
      endo_simul: EMPTY,
      exo_simul: EMPTY,
      exo_det_simul: EMPTY,
    }),
  );
  options.replace(defaultOptions());
  options.assign({
    dynare_version: version,
    dirname: fromText(file.name),
    linear: model.linear,
    steadystate_flag: steadyStateFlag,
  });
}

function nameFields(prefix: string, symbols: readonly ModelSymbol[]): Record<string, Value> {
  const partitions = new Set(symbols.flatMap((symbol) => [...symbol.partitions.keys()]));
  const members = (key: string): Cell =>
    new Cell(
      [1, symbols.length],
      symbols.map((symbol) => fromText(symbol.partitions.get(key) ?? '')),
    );
  return {
    [`${prefix}_names`]: textColumn(symbols.map((symbol) => symbol.name)),
    [`${prefix}_names_tex`]: textColumn(symbols.map((symbol) => symbol.texName)),
    [`${prefix}_names_long`]: textColumn(symbols.map((symbol) => symbol.longName)),
    [`${prefix}_partitions`]: struct([...partitions].map((key) => [key, members(key)] as const)),
    [`${prefix}_nbr`]: symbols.length,
  };
}

function auxiliaryStruct({ auxiliary }: Model): Value {
  if (auxiliary.length === 0) return EMPTY;
  const fields = new Map<string, Value[]>([
    ['endo_index', auxiliary.map(({ symbol }) => symbol.index + 1)],
    ['type', auxiliary.map(({ kind }) => AUXILIARY_TYPES[kind])],
    ['orig_index', auxiliary.map(({ holds }) => (holds ? holds.symbol.index + 1 : EMPTY))],
    ['orig_lead_lag', auxiliary.map(({ holds }) => holds?.lag ?? EMPTY)],
  ]);
  return new Struct([1, auxiliary.length], fields);
}

function equationFields({ dynamic: { equations }, hasStaticOnlyEquations }: Model): Record<string, Value> {
  const tags = equations.flatMap((equation, row) => [...equation.tags].map(([key, value]) => ({ row, key, value })));
  const columns = [
    tags.map(({ row }) => row + 1),
    tags.map(({ key }) => fromText(key)),
    tags.map(({ value }) => fromText(value)),
  ];
  return {
    eq_nbr: equations.length,
    orig_eq_nbr: equations.filter(({ location }) => location).length,
    equations_tags: new Cell([tags.length, 3], columns.flat()),
    static_and_dynamic_models_differ: hasStaticOnlyEquations,
  };
}

function timingFields({ timing, reach }: Model): Record<string, Value> {
  const lag = Number(timing.states.length > 0);
  const lead = Number(timing.jumpers.length > 0);
  const dates = [timing.lagged, timing.current, timing.leading].slice(1 - lag, 2 + lead);
  let column = 0;
  return {
    lead_lag_incidence: fromMatrix(
      Matrix.fromRows(dates.map((date) => date.map((appears) => (appears ? ++column : 0)))),
    ),
    nstatic: timing.staticCount,
    npred: timing.backwardCount,
    nboth: timing.mixedCount,
    nfwrd: timing.forwardCount,
    nspred: timing.states.length,
    nsfwrd: timing.jumpers.length,
    ndynamic: timing.variableCount - timing.staticCount,
    state_var: rowVector(timing.lagged.flatMap((appears, variable) => (appears ? [variable + 1] : []))),
    maximum_lag: lag,
    maximum_lead: lead,
    maximum_endo_lag: lag,
    maximum_endo_lead: lead,
    maximum_exo_lag: 0,
    maximum_exo_lead: 0,
    maximum_exo_det_lag: 0,
    maximum_exo_det_lead: 0,
    orig_maximum_endo_lag: reach.endogenous.lag,
    orig_maximum_endo_lead: reach.endogenous.lead,
    orig_maximum_exo_lag: reach.exogenous.lag,
    orig_maximum_exo_lead: reach.exogenous.lead,
    orig_maximum_lag: Math.max(reach.endogenous.lag, reach.exogenous.lag),
    orig_maximum_lead: Math.max(reach.endogenous.lead, reach.exogenous.lead),
  };
}
