/** Dynare's `dates` class: a list of periods of one frequency. */
import { InputError } from '../../diagnostics/errors.js';
import {
  DAILY,
  type Frequency,
  type Period,
  dayOf,
  formatPeriod,
  frequencyOfLetter,
  isFrequency,
  parsePeriod,
  periodOf,
} from '../../io/data/period.js';
import { assignArray } from '../../matlab/arrays/assignment.js';
import { indexArray } from '../../matlab/arrays/indexing.js';
import { columnVector, describe, isText, toNumber, toText, toVector } from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import { type Dims, MatlabObject, type Subscript, type Value } from '../../matlab/values.js';
import { DATES_METHODS } from './dates-methods.js';
import { type BoundMethod, bindMethod, callThroughDot } from './methods.js';

export class Dates extends MatlabObject {
  readonly className = 'dates';

  constructor(
    readonly runtime: Runtime,
    /** Absent only while there are no dates. */
    public frequency: Frequency | undefined,
    public counts: readonly number[],
  ) {
    super();
  }

  static of(runtime: Runtime, { frequency, count }: Period): Dates {
    return new Dates(runtime, frequency, [count]);
  }

  override get dims(): Dims {
    return [this.counts.length, 1];
  }

  get periods(): Period[] {
    return this.counts.map((count) => ({ frequency: this.frequency ?? 1, count }));
  }

  get labels(): string[] {
    return this.periods.map(formatPeriod);
  }

  withCounts(counts: ArrayLike<number>): Dates {
    const list = Array.from(counts);
    if (!list.every(Number.isInteger)) throw new InputError('dates move by whole periods');
    return new Dates(this.runtime, this.frequency, list);
  }

  become(other: Value): void {
    if (!(other instanceof Dates)) throw new InputError('this method of dates does not work in place');
    ({ frequency: this.frequency, counts: this.counts } = other);
  }

  read([first, second]: readonly Subscript[], nargout: number): { values: Value[]; used: number } {
    if (first.kind !== 'field') return { values: [this.select(first.args)], used: 1 };
    if (first.name === 'freq') return { values: [this.frequency ?? NaN], used: 1 };
    // Dynare counts the periods of a year from 1.
    const offset = this.frequency === 1 || this.frequency === DAILY ? 0 : 1;
    if (first.name === 'time') return { values: [columnVector(this.counts.map((count) => count + offset))], used: 1 };
    const method = this.method(first.name);
    if (!method) throw new InputError(`a dates object has no member or method ${first.name}`);
    return callThroughDot(this, method, second, nargout);
  }

  override write([only, ...rest]: readonly Subscript[], value: Value): Value {
    if (only.kind !== 'paren' || rest.length > 0) throw new InputError('the members of a dates object cannot be set');
    const { frequency } = joinDates(this.runtime, [this, value]);
    const counts = assignArray(columnVector(this.counts), only.args, columnVector(toDates(this.runtime, value).counts));
    return new Dates(this.runtime, frequency, Array.from(toVector(counts)));
  }

  override method(name: string): BoundMethod | undefined {
    return bindMethod(DATES_METHODS, this, name);
  }

  /** An empty object with a frequency makes dates: after `qq = dates('Q')`, `qq(2009, 2)`. */
  private select(args: readonly Value[]): Dates {
    if (this.counts.length === 0 && this.frequency) return datesFromParts(this.runtime, this.frequency, args);
    return this.withCounts(toVector(indexArray(columnVector(this.counts), args)));
  }
}

/** A dates object, or the text of a date. */
export function toDates(runtime: Runtime, value: Value): Dates {
  if (value instanceof Dates) return value;
  const period = isText(value) ? parsePeriod(toText(value)) : undefined;
  if (period) return Dates.of(runtime, period);
  throw new InputError(`${isText(value) ? `'${toText(value)}'` : describe(value)} is not a date such as 1990Q1`);
}

/** The one period of a dates object, or of the text of a date. */
export function toPeriod(runtime: Runtime, value: Value): Period {
  const { periods } = toDates(runtime, value);
  if (periods.length !== 1) throw new InputError(`one date was expected, not ${periods.length}`);
  return periods[0];
}

export function requireOneFrequency(a: Period | undefined, b: Period | undefined): void {
  if (a && b && a.frequency !== b.frequency) {
    throw new InputError(`${formatPeriod(a)} and ${formatPeriod(b)} have different frequencies`);
  }
}

export function joinDates(runtime: Runtime, values: readonly Value[]): Dates {
  const parts = values.map((value) => toDates(runtime, value));
  const periods = parts.flatMap((part) => part.periods);
  for (const period of periods) requireOneFrequency(periods[0], period);
  return new Dates(
    runtime,
    periods[0]?.frequency ?? parts[0]?.frequency,
    periods.map(({ count }) => count),
  );
}

function datesFromParts(runtime: Runtime, frequency: Frequency, args: readonly Value[]): Dates {
  const [years = [], subperiods = [1], days = [1]] = args.map((arg) => Array.from(toVector(arg, 'a part of a date')));
  const counts = years.map((year, i) => {
    const [subperiod, day] = [subperiods, days].map((part) => part[part.length > 1 ? i : 0]);
    const period = frequency === DAILY ? dayOf({ year, month: subperiod, day }) : periodOf(frequency, year, subperiod);
    if (!period) throw new InputError(`the year ${year} has no such period`);
    return period.count;
  });
  return new Dates(runtime, frequency, counts);
}

/** The function `dates`. */
export function makeDates(args: Value[], _: number, runtime: Runtime): Dates {
  const [first, ...parts] = args;
  if (first === undefined || first instanceof Dates || (isText(first) && toText(first).length > 1)) {
    return joinDates(runtime, args);
  }
  const frequency = isText(first) ? frequencyOfLetter(toText(first)) : toNumber(first, 'the frequency');
  if (frequency === undefined || !isFrequency(frequency)) {
    throw new InputError('the frequency of dates must be Y, H, Q, M or D, or else 1, 2, 4, 12 or 365');
  }
  return datesFromParts(runtime, frequency, parts);
}
