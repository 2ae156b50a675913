/** What the blocks and commands that deal with planned shocks share. */
import type { Statement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { concatenate } from '../../matlab/arrays/concatenate.js';
import { EMPTY, countOf, describe, isEmpty, toNumber, toText, toVector } from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import { OPERATIONS, type Operation, type PlannedShock } from '../../solve/perfect-foresight/planned-shocks.js';
import type { GivenOptions } from '../core/command.js';
import type { Session } from '../core/session.js';

export type PlanField = 'det_shocks' | 'learnt_shocks' | 'learnt_endval' | 'surprise_shocks';

/** `M_.det_shocks` names its operation by its place here, in the field `multiplicative`. */
export const KNOWN_OPERATIONS: readonly Operation[] = ['level', 'multiply', 'multiply_initial_steady_state'];

/** The period in which a block's contents become known. */
export function learningPeriod(given: GivenOptions): number {
  const period = toNumber(given.get('learnt_in') ?? 1);
  if (period >= 1) return period;
  throw new InputError('learnt_in must be 1 or later');
}

/** The same before the file runs, when the options are checked but not yet applied. */
export function writtenLearningPeriod({ options }: Statement): number {
  return Number(options.find(({ name }) => name.text.toLowerCase() === 'learnt_in')?.value?.text ?? 1);
}

export function addToPlan({ M }: Session, field: PlanField, entries: readonly Struct[]): void {
  M.set(field, concatenate([M.get(field) ?? EMPTY, ...entries], 0));
}

export function forgetShocksLearntIn(session: Session, period: number): void {
  const stored = session.M.get('learnt_shocks');
  if (!(stored instanceof Struct)) return;
  const kept = plannedShocks(session, 'learnt_shocks').map(({ learntIn }) => learntIn !== period);
  const fields = [...stored.fields].map(([name, values]): [string, Value[]] => [
    name,
    values.filter((_, k) => kept[k]),
  ]);
  session.M.set('learnt_shocks', new Struct([kept.filter(Boolean).length, 1], new Map(fields)));
}

/** The entries as a script may have changed them, in the form of Dynare 5 or 6. */
export function plannedShocks({ M, model }: Session, field: PlanField): PlannedShock[] {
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

/** For a command that does not follow the paths of deterministic exogenous variables. */
export function warnOfUnusedPaths({ M, runtime }: Session, command: string): void {
  const message = `${command} holds the varexo_det variables at their steady state; forecast follows their paths`;
  if (M.number('exo_det_length', 0) > 0) runtime.warn(message, message);
}
