/** The value of a `dates` object, which its methods work on. dates.ts adds the subscripts and binds the methods. */
import { InputError } from '../../diagnostics/errors.js';
import { type Frequency, type Period, formatPeriod, parsePeriod } from '../../io/data/period.js';
import { describe, isText, toText } from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import { type Dims, MatlabObject, type Value } from '../../matlab/values.js';

export abstract class DateList extends MatlabObject {
  readonly className = 'dates';

  constructor(
    readonly runtime: Runtime,
    /** Absent only while there are no dates. */
    public frequency: Frequency | undefined,
    public counts: readonly number[],
  ) {
    super();
  }

  /** Another object of this class. */
  abstract create(frequency: Frequency | undefined, counts: readonly number[]): DateList;

  override get dims(): Dims {
    return [this.counts.length, 1];
  }

  get periods(): Period[] {
    return this.counts.map((count) => ({ frequency: this.frequency ?? 1, count }));
  }

  get labels(): string[] {
    return this.periods.map(formatPeriod);
  }

  withCounts(counts: ArrayLike<number>): DateList {
    const list = Array.from(counts);
    if (!list.every(Number.isInteger)) throw new InputError('dates move by whole periods');
    return this.create(this.frequency, list);
  }

  /** The dates of all `values`, one after another. */
  joined(values: readonly Value[]): DateList {
    const periods = values.flatMap(toPeriods);
    for (const period of periods) requireOneFrequency(periods[0], period);
    const frequency = periods[0]?.frequency ?? (values[0] instanceof DateList ? values[0].frequency : undefined);
    return this.create(
      frequency,
      periods.map(({ count }) => count),
    );
  }

  become(other: Value): void {
    if (!(other instanceof DateList)) throw new InputError('this method of dates does not work in place');
    ({ frequency: this.frequency, counts: this.counts } = other);
  }
}

/** Of a dates object, or of the text of a date. */
export function toPeriods(value: Value): Period[] {
  if (value instanceof DateList) return value.periods;
  const period = isText(value) ? parsePeriod(toText(value)) : undefined;
  if (period) return [period];
  throw new InputError(`${isText(value) ? `'${toText(value)}'` : describe(value)} is not a date such as 1990Q1`);
}

/** The same where there must be just one. */
export function toPeriod(value: Value): Period {
  const periods = toPeriods(value);
  if (periods.length !== 1) throw new InputError(`one date was expected, not ${periods.length}`);
  return periods[0];
}

export function requireOneFrequency(a: Period | undefined, b: Period | undefined): void {
  if (a && b && a.frequency !== b.frequency) {
    throw new InputError(`${formatPeriod(a)} and ${formatPeriod(b)} have different frequencies`);
  }
}
