/** `M_.det_shocks`, `M_.learnt_shocks` and `M_.learnt_endval`: struct arrays with an element for each planned change. */
import { InputError } from '../../diagnostics/errors.js';
import { concatenate } from '../../matlab/arrays/concatenate.js';
import { EMPTY, countOf, describe, isEmpty, toText, toVector } from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import { OPERATIONS, type ShockOperation, type PlannedShock } from '../../solve/perfect-foresight/planned-shocks.js';
import type { DynareGlobals } from '../workspace/globals.js';

export type PlanField = 'det_shocks' | 'learnt_shocks' | 'learnt_endval' | 'surprise_shocks';

/** `M_.det_shocks` names its operation by its place here, in the field `multiplicative`. */
export const KNOWN_OPERATIONS: readonly ShockOperation[] = ['level', 'multiply', 'multiply_initial_steady_state'];

export function addToPlan({ M }: DynareGlobals, field: PlanField, entries: readonly Struct[]): void {
  M.set(field, concatenate([M.get(field) ?? EMPTY, ...entries], 0));
}

export function forgetShocksLearntIn(globals: DynareGlobals, period: number): void {
  const stored = globals.M.get('learnt_shocks');
  if (!(stored instanceof Struct)) return;
  const kept = plannedShocks(globals, 'learnt_shocks').map(({ learntIn }) => learntIn !== period);
  const fields = [...stored.fields].map(([name, values]): [string, Value[]] => [
    name,
    values.filter((_, k) => kept[k]),
  ]);
  globals.M.set('learnt_shocks', new Struct([kept.filter(Boolean).length, 1], new Map(fields)));
}

/** The entries as a script may have changed them, in the form of Dynare 5 or 6. */
export function plannedShocks({ M, model }: DynareGlobals, field: PlanField): PlannedShock[] {
  const stored = M.get(field);
  if (stored === undefined || !M.has(field)) return [];
  if (!(stored instanceof Struct)) throw new InputError(`M_.${field} must be a struct, not ${describe(stored)}`);
  return Array.from({ length: countOf(stored.dims) }, (_, k) => {
    const label = `M_.${field}(${k + 1})`;
    const member = (name: string): Value => stored.fields.get(name)?.[k] ?? EMPTY;
    const numbers = (name: string): Float64Array => toVector(member(name), `${label}.${name}`);
    const symbol = (numbers('exo_det')[0] ? model.deterministic : model.exogenous)[numbers('exo_id')[0] - 1];
    if (!symbol) throw new InputError(`${label}.exo_id is not the number of an exogenous variable`);
    const type = isEmpty(member('type')) ? '' : toText(member('type'), `${label}.type`);
    const operation = type
      ? OPERATIONS.find((name) => name === type)
      : KNOWN_OPERATIONS[numbers('multiplicative')[0] ?? 0];
    if (!operation) throw new InputError(`${label} is of an unknown type`);
    const [periods, values] = [numbers('periods'), numbers('value')];
    if (values.length !== 1 && values.length !== periods.length)
      throw new InputError(`${label} has ${values.length} values for ${periods.length} periods`);
    return {
      row: symbol.index + (symbol.kind === 'deterministic' ? model.exogenous.length : 0),
      learntIn: numbers('learnt_in')[0] ?? 1,
      operation,
      periods,
      values: values.length < periods.length ? periods.map(() => values[0]) : values,
    };
  });
}
