/** OccBin returns to the regime in which every constraint is slack, so none may bind at that regime's steady state. */
import { InputError } from '../diagnostics/errors.js';
import { listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { symbolOf } from '../model/symbols.js';
import { variablesOf } from '../symbolic/traverse.js';
import { short } from './wording.js';

/** The cause to give for a failed search for regimes, if a constraint does bind at `steady`. */
export function bindingError(model: Model, steady: ModelPoint): InputError | undefined {
  const constraints = model.regimes?.constraints ?? [];
  const point = steady.clone();
  point.holdStill();
  const holds = new Float64Array(constraints.length);
  model.compile(constraints.map(({ bind }) => bind.condition))(point.values, holds);
  const binding = constraints.find((_, k) => Math.abs(holds[k]) > 0);
  if (!binding) return undefined;
  const values = variablesOf([binding.bind.condition])
    .map(symbolOf)
    .filter(({ kind }) => kind === 'endogenous')
    .map(({ name, index }) => `${name} = ${short(point.current[index])}`);
  const where = values.length > 0 ? `, where ${listNames([...new Set(values)])}` : '';
  return new InputError(
    `the constraint '${binding.name}' binds at the steady state${where}, so the model does not return to the reference regime`,
    {
      hint: 'conditions are in levels, not deviations; if it is meant to bind there, swap bind and relax, in the conditions and in the tags',
    },
  );
}
