/** Dynare's `dates` class: a list of periods of one frequency. */
import { InputError } from '../../diagnostics/errors.js';
import {
  DAILY,
  type Frequency,
  type Period,
  dayOf,
  frequencyOfLetter,
  isFrequency,
  periodOf,
} from '../../io/data/period.js';
import { assignArray } from '../../matlab/arrays/assignment.js';
import { indexArray } from '../../matlab/arrays/indexing.js';
import { columnVector, isText, toNumber, toText, toVector } from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Subscript, Value } from '../../matlab/values.js';
import { DateList } from './date-list.js';
import { DATES_METHODS } from './dates-methods.js';
import { type BoundMethod, bindMethod, callThroughDot } from './methods.js';

export class Dates extends DateList {
  static of(runtime: Runtime, { frequency, count }: Period): Dates {
    return new Dates(runtime, frequency, [count]);
  }

  create(frequency: Frequency | undefined, counts: readonly number[]): Dates {
    return new Dates(this.runtime, frequency, counts);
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
    const { frequency } = this.joined([this, value]);
    const counts = assignArray(columnVector(this.counts), only.args, columnVector(this.joined([value]).counts));
    return new Dates(this.runtime, frequency, Array.from(toVector(counts)));
  }

  override method(name: string): BoundMethod | undefined {
    return bindMethod(DATES_METHODS, this, name);
  }

  /** An empty object with a frequency makes dates: after `qq = dates('Q')`, `qq(2009, 2)`. */
  private select(args: readonly Value[]): DateList {
    if (this.counts.length === 0 && this.frequency) return datesFromParts(this.runtime, this.frequency, args);
    return this.withCounts(toVector(indexArray(columnVector(this.counts), args)));
  }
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
export function makeDates(args: Value[], _: number, runtime: Runtime): DateList {
  const [first, ...parts] = args;
  if (first === undefined || first instanceof Dates || (isText(first) && toText(first).length > 1)) {
    return new Dates(runtime, undefined, []).joined(args);
  }
  const frequency = isText(first) ? frequencyOfLetter(toText(first)) : toNumber(first, 'the frequency');
  if (frequency === undefined || !isFrequency(frequency)) {
    throw new InputError('the frequency of dates must be Y, H, Q, M or D, or else 1, 2, 4, 12 or 365');
  }
  return datesFromParts(runtime, frequency, parts);
}
