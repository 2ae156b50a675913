/** `oo_.forecast` and `oo_.conditional_forecast`. */

import type { ConditionalForecast, ForecastMoments } from '../../analysis/forecast/conditional.js';
import { normalBand, type Forecast } from '../../analysis/forecast/unconditional.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix, struct, textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { seriesByName } from './tensors.js';

/** `swapsBounds` repeats an error of Dynare 5.3. */
export function storeForecast(
  { oo }: DynareGlobals,
  { variables, mean, variances, coverage, measured }: Forecast,
  swapsBounds: boolean,
): void {
  const band = normalBand(mean, variances, coverage);
  const [lower, upper] = swapsBounds ? [band.upper, band.lower] : [band.lower, band.upper];
  oo.set(
    'forecast',
    struct({
      Mean: seriesByName(variables, mean),
      HPDinf: seriesByName(variables, lower),
      HPDsup: seriesByName(variables, upper),
    }),
  );
  if (!measured) return;
  const wider = normalBand(mean, measured.variances, coverage);
  const shown = variables.filter(({ index }) => measured.observables.includes(index));
  oo.assign({
    'forecast.HPDinf_ME': seriesByName(shown, wider.lower),
    'forecast.HPDsup_ME': seriesByName(shown, wider.upper),
  });
}

export function storeConditionalForecast(
  { model, oo }: DynareGlobals,
  { paths, held, free, instruments, coverage }: ConditionalForecast,
): void {
  const shocks = paths.map(({ instrument }, index) => ({ name: model.exogenous[instrument].name, index }));
  oo.set(
    'conditional_forecast',
    struct({
      controlled_variables: columnVector(paths.map(({ variable }) => variable + 1)),
      instruments: textColumn(shocks.map(({ name }) => name)),
      cond: momentsStruct(model.endogenous, held, coverage),
      controlled_exo_variables: momentsStruct(shocks, instruments, coverage),
      uncond: momentsStruct(model.endogenous, free, coverage),
    }),
  );
}

function momentsStruct(
  symbols: readonly Pick<ModelSymbol, 'name' | 'index'>[],
  { mean, variances }: ForecastMoments,
  coverage: number,
): Value {
  const { lower, upper } = normalBand(mean, variances, coverage);
  const interval = (index: number): Value => fromMatrix(Matrix.fromRows([lower.row(index), upper.row(index)]));
  return struct({
    Mean: seriesByName(symbols, mean),
    ci: struct(symbols.map(({ name, index }) => [name, interval(index)] as const)),
  });
}
