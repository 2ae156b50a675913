/** `oo_.planner_objective_value` and `oo_.osr`. */
import type { Welfare } from '../../analysis/policy/welfare.js';
import type { SimpleRule } from '../../estimation/simple-rule.js';
import { struct } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { setValue } from '../workspace/model-values.js';

export function welfareStruct({ kind, unconditional, conditional }: Welfare): Value {
  return struct({
    unconditional,
    conditional:
      kind === 'foresight'
        ? conditional
        : struct({ steady_initial_multiplier: conditional.steady, zero_initial_multiplier: conditional.zero }),
  });
}

/** Also sets the parameters to their best values. */
export function storeSimpleRule(globals: DynareGlobals, { parameters, optimum, loss }: SimpleRule): void {
  parameters.forEach((symbol, k) => setValue(globals, symbol, optimum[k]));
  const values = struct(parameters.map(({ name }, k) => [name, optimum[k]] as const));
  globals.oo.set('osr', struct({ error_indicator: 0, objective_function: loss, optim_params: values }));
}
