/** `options_.occbin` before any command. */
import { EMPTY, fromText, rowVector, struct, zeros } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { DynareGlobals } from './globals.js';

export function defaultOccbinOptions({ model, file }: DynareGlobals): Value {
  const search = {
    periods: 100,
    maxit: 30,
    check_ahead_periods: 200,
    max_check_ahead_periods: Infinity,
    curb_retrench: false,
    periodic_solution: false,
  };
  const filter = { ...search, status: true, inversion_filter: false, max_number_of_iterations: 10 };
  return struct({
    simul: struct({
      ...search,
      reset_regime_in_new_period: false,
      debug: false,
      endo_init: zeros([model.variableCount, 1]),
      init_regime: EMPTY,
      init_binding_indicator: EMPTY,
      exo_pos: rowVector(model.exogenous.map(({ index }) => index + 1)),
      SHOCKS: zeros([1, model.exogenous.length]),
    }),
    likelihood: struct({ ...filter, IVF_shock_observable_mapping: EMPTY }),
    smoother: struct(filter),
    filter: struct({ use_relaxation: false }),
    write_regimes: struct({
      periods: EMPTY,
      type: fromText('simul'),
      filename: fromText(`${file.name}_occbin_regimes`),
    }),
    graph: struct({ steady_state: true }),
  });
}
