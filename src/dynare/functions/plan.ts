/** init_plan, basic_plan and flip_plan. A plan is a struct with its `date` and an element of `paths` for each call. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { InputError } from '../../diagnostics/errors.js';
import { type Period, formatPeriod } from '../../io/data/period.js';
import type { Signature } from '../../matlab/builtins/signature.js';
import { EMPTY, cellRow, describe, fieldAt, struct, toText, toVector, withField } from '../../matlab/convert.js';
import { Cell, type Value } from '../../matlab/values.js';
import type { Condition } from '../../solve/perfect-foresight/scenario.js';
import { Dates } from '../series/index.js';

const TYPES = ['surprise', 'perfect_foresight'];

export interface ScenarioPlan {
  readonly first: Period;
  readonly length: number;
  /** With periods counted from `first`. */
  readonly conditions: readonly Condition[];
}

export function datesOf(value: Value | undefined, what: string): Period[] {
  if (value instanceof Dates && value.counts.length > 0) return value.periods;
  throw new InputError(`${what} must be dates, such as 2013Q4:2015Q4, not ${describe(value ?? EMPTY)}`);
}

function pathsOf(plan: Value): readonly Value[] {
  const paths = fieldAt(plan, ['paths']);
  if (paths instanceof Cell) return paths.items;
  throw new InputError(`the plan must come from init_plan, and not be ${describe(plan)}`);
}

export function readPlan(session: Session, plan: Value): ScenarioPlan {
  const paths = pathsOf(plan);
  const span = datesOf(fieldAt(plan, ['date']), 'the periods of a plan');
  const [first] = span;
  if (span.some(({ count }, t) => count !== first.count + t))
    throw new InputError('the dates of a plan must follow one another');
  const conditions = paths.flatMap((path) => conditionsOf(session, path, first, span.length));
  const taken = new Set<string>();
  for (const { period, shock, variable } of conditions) {
    const { exogenous, endogenous } = session.model;
    for (const { name } of [exogenous[shock], ...(variable === undefined ? [] : [endogenous[variable]])]) {
      const key = `${name} in ${formatPeriod(span[period - 1])}`;
      if (taken.has(key)) throw new InputError(`the plan has two conditions on ${key}`);
      taken.add(key);
    }
  }
  return { first, length: span.length, conditions };
}

function conditionsOf(session: Session, path: Value, first: Period, length: number): Condition[] {
  const member = (name: string): Value => fieldAt(path, [name]) ?? EMPTY;
  const type = toText(member('type'), 'the type of a path');
  if (!TYPES.includes(type))
    throw new InputError(`the type of a path must be '${TYPES.join("' or '")}', not '${type}'`);
  const shock = session.symbol(toText(member('shock'), 'the shock'), 'exogenous').index;
  const target = fieldAt(path, ['variable']);
  const variable =
    target === undefined ? undefined : session.symbol(toText(target, 'the variable'), 'endogenous').index;
  const [dates, values] = [datesOf(member('date'), 'the periods of a path'), toVector(member('values'), 'the values')];
  if (values.length !== 1 && values.length !== dates.length)
    throw new InputError(`there are ${values.length} values for ${dates.length} dates`);
  if (!values.every(Number.isFinite)) throw new InputError('a value of the path is not a finite number');
  return dates.map((date, k) => {
    const period = date.count - first.count + 1;
    if (date.frequency !== first.frequency || period < 1 || period > length)
      throw new InputError(`${formatPeriod(date)} is not among the dates of the plan`);
    return { period, foreseen: type !== 'surprise', shock, variable, value: values[values.length > 1 ? k : 0] };
  });
}

/** A function that adds to a plan the path whose fields are its other arguments. */
function adder(name: string, fields: readonly string[]): Signature {
  return [
    fields.length + 1,
    fields.length + 1,
    ([plan, ...args], _nargout, runtime) => {
      const path = struct(fields.map((field, k) => [field, args[k]] as const));
      const extended = withField(plan, ['paths'], cellRow([...pathsOf(plan), path]));
      readPlan(sessionOf(runtime, name), extended);
      return extended;
    },
  ];
}

export const PLAN_FUNCTIONS: Readonly<Record<string, Signature>> = {
  init_plan: [
    1,
    1,
    ([date]) => {
      datesOf(date, 'the periods of a plan');
      return struct({ date, paths: cellRow([]) });
    },
  ],
  basic_plan: adder('basic_plan', ['shock', 'type', 'date', 'values']),
  flip_plan: adder('flip_plan', ['variable', 'shock', 'type', 'date', 'values']),
};
