/** Lengths of time: a `duration` is exact, and a `calendarDuration` counts months or days. */
import { InputError } from '../../../diagnostics/errors.js';
import { broadcast } from '../../arrays/broadcast.js';
import { toTensor } from '../../convert.js';
import { scalarText } from '../../format/num2str.js';
import type { Runtime } from '../../runtime.js';
import { MatlabObject, type Tensor, type Value } from '../../values.js';
import { DAY, type Method, TimeArray } from './time-array.js';

/** In milliseconds. A year is the mean Gregorian one. */
export const UNITS = { years: 365.2425 * DAY, days: DAY, hours: 3_600_000, minutes: 60_000, seconds: 1000 };
export type TimeUnit = keyof typeof UNITS;

const LABELS: Record<TimeUnit, string> = { years: 'yrs', days: 'days', hours: 'hr', minutes: 'min', seconds: 'sec' };

abstract class Span extends TimeArray {
  override method(name: string): Method | undefined {
    const call = (args: Value[]): Value => this.runtime.call(name, args, 1)[0];
    switch (name) {
      case 'plus':
      case 'minus':
      case 'uminus':
      case 'colon':
        return (args) => {
          // A datetime among the operands knows how to add this to itself.
          const date = args.find((arg): arg is TimeArray => arg instanceof TimeArray && !(arg instanceof Span));
          return date?.method(name)?.(args, 1) ?? [this.like(call(args.map((arg) => this.operand(arg))))];
        };
      case 'times':
      case 'mtimes':
        return (args) => [this.like(call(args.map((arg, k) => (k === args.indexOf(this) ? this.numbers : arg))))];
    }
    return super.method(name);
  }
}

/** In milliseconds. With no unit it is shown as hours, minutes and seconds. */
export class Duration extends Span {
  readonly className = 'duration';

  constructor(
    runtime: Runtime,
    numbers: Tensor,
    private readonly unit?: TimeUnit,
  ) {
    super(runtime, numbers);
  }

  like(numbers: Value): Duration {
    return new Duration(this.runtime, toTensor(numbers), this.unit);
  }

  /** A plain number counts days. */
  protected numbersOf(value: Value): Value | undefined {
    if (value instanceof MatlabObject) return value instanceof Duration ? value.numbers : undefined;
    return broadcast(toTensor(value), toTensor(DAY), (days, day) => days * day);
  }

  texts(): string[] {
    const two = (n: number): string => String(Math.floor(n)).padStart(2, '0');
    return Array.from(this.numbers.re, (time) => {
      if (this.unit) return `${scalarText(time / UNITS[this.unit])} ${LABELS[this.unit]}`;
      if (!Number.isFinite(time)) return scalarText(time);
      const seconds = Math.abs(time) / 1000;
      return `${time < 0 ? '-' : ''}${two(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
    });
  }

  override method(name: string): Method | undefined {
    if (name !== 'rdivide' && name !== 'mrdivide') return super.method(name);
    return ([a, b]) => {
      const [ratio] = this.runtime.call(name, [this.operand(a), b instanceof Duration ? b.numbers : b], 1);
      return [b instanceof Duration ? ratio : this.like(ratio)];
    };
  }
}

export class CalendarDuration extends Span {
  readonly className = 'calendarDuration';

  constructor(
    runtime: Runtime,
    numbers: Tensor,
    readonly unit: 'mo' | 'd',
  ) {
    super(runtime, numbers);
    if (!numbers.re.every(Number.isInteger))
      throw new InputError('a calendar duration must count whole months or days');
  }

  like(numbers: Value): CalendarDuration {
    return new CalendarDuration(this.runtime, toTensor(numbers), this.unit);
  }

  protected numbersOf(value: Value): Value | undefined {
    return value instanceof CalendarDuration && value.unit === this.unit ? value.numbers : undefined;
  }

  texts(): string[] {
    return Array.from(this.numbers.re, (count) => `${count}${this.unit}`);
  }
}
