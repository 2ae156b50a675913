/** The functions that make and test times and lengths of time. */
import { InputError } from '../../../diagnostics/errors.js';
import { broadcastAll } from '../../arrays/broadcast.js';
import { MANY, type Signature, type Signatures, namedOptions, toChoice, toSize } from '../../builtins/signature.js';
import {
  describe,
  dimsOf,
  isText,
  toMatrix,
  toNumber,
  toTensor,
  toText,
  toVector,
  unbox,
  zeros,
} from '../../convert.js';
import type { Builtin, Runtime } from '../../runtime.js';
import { Tensor, type Value } from '../../values.js';
import { partsOf, timeOf } from './date-format.js';
import { DateTime, EPOCH, isTextual, timesOfText } from './datetime.js';
import { CalendarDuration, Duration, UNITS, type TimeUnit } from './durations.js';
import { DAY } from './time-array.js';

const SOURCES = {
  datenum: (x: number): number => Math.round((x - EPOCH) * DAY),
  // Excel counts a 29 February 1900.
  excel: (x: number): number => Math.round((x - (x < 61 ? 25568 : 25569)) * DAY),
  posixtime: (x: number): number => x * 1000,
  yyyymmdd: (x: number): number => timeOf([Math.floor(x / 1e4), Math.floor(x / 100) % 100, x % 100]),
};
const DAYS_FROM_TODAY = new Map([
  ['yesterday', -1],
  ['today', 0],
  ['tomorrow', 1],
]);

function mapped(value: Value, f: (x: number) => number): Tensor {
  return new Tensor(dimsOf(value), toVector(value).map(f));
}

function timesOf(data: readonly Value[], options: ReadonlyMap<string, Value>, runtime: Runtime): Tensor {
  const [first] = data;
  if (first instanceof DateTime) return first.numbers;
  const word = first === undefined ? 'now' : isText(first) ? toText(first) : '';
  if (word === 'now' || DAYS_FROM_TODAY.has(word)) {
    const now = toNumber(runtime.call('now', [], 1)[0]);
    return mapped(word === 'now' ? now : Math.floor(now) + DAYS_FROM_TODAY.get(word)!, SOURCES.datenum);
  }
  if (isTextual(first)) {
    const format = options.get('inputformat');
    const shown = options.get('format');
    if (format) return timesOfText(first, toText(format, 'InputFormat'));
    try {
      return timesOfText(first, shown ? toText(shown, 'Format') : undefined);
    } catch (error) {
      if (!shown || !(error instanceof InputError)) throw error;
      return timesOfText(first);
    }
  }
  const source = options.get('convertfrom');
  if (source)
    return mapped(first, SOURCES[toChoice('datetime', source, ['datenum', 'excel', 'posixtime', 'yyyymmdd'])]);
  const count = data.length === 1 ? dimsOf(first)[1] : data.length;
  if (count !== 3 && count !== 6)
    throw new InputError('datetime needs years, months and days, with or without hours, minutes and seconds', {
      hint: "for date numbers, add 'ConvertFrom', 'datenum'",
    });
  if (data.length > 1)
    return broadcastAll(
      data.map((part) => toTensor(part, 'a part of the date')),
      checkedTime,
    );
  return new Tensor([dimsOf(first)[0], 1], Float64Array.from(toMatrix(first).toRows(), checkedTime));
}

function checkedTime(parts: Iterable<number>): number {
  if ([...parts].slice(0, 5).some((part) => Number.isFinite(part) && !Number.isInteger(part)))
    throw new InputError('the years, months, days, hours and minutes of a datetime must be whole numbers');
  return timeOf(parts);
}

const datetime: Builtin = (args, _nargout, runtime) => {
  const firstOption = args.findIndex((arg, k) => k > 0 && isText(arg));
  const count = firstOption < 0 ? args.length : firstOption;
  const options = namedOptions('datetime', args.slice(count), ['inputformat', 'format', 'convertfrom']);
  const format = options.get('format');
  const kept = args[0] instanceof DateTime ? args[0].format : undefined;
  return new DateTime(
    runtime,
    timesOf(args.slice(0, count), options, runtime),
    format ? toText(format, 'Format') : kept,
  );
};

/** To the start of the unit, or to the start of its last day. */
const dateshift: Builtin = ([value, side, unit, count = 0]) => {
  if (!(value instanceof DateTime)) throw new InputError(`dateshift needs a datetime, not ${describe(value)}`);
  const isEnd = toChoice('dateshift', side, ['start', 'end']) === 'end';
  const months = { year: 12, quarter: 3, month: 1, day: 0 }[
    toChoice('dateshift', unit, ['year', 'quarter', 'month', 'day'])
  ];
  const later = isText(count)
    ? ['previous', 'current', 'next'].indexOf(toChoice('dateshift', count, ['previous', 'current', 'next'])) - 1
    : count;
  const shifted = broadcastAll([value.numbers, toTensor(later)], ([time, steps]) => {
    const [year, month, day] = partsOf(time);
    if (months === 0) return timeOf([year, month, day + steps + +isEnd]);
    return timeOf([year, month - ((month - 1) % months) + (steps + +isEnd) * months, isEnd ? 0 : 1]);
  });
  return value.like(shifted);
};

/** Turns numbers into a duration, and a duration into numbers. */
function inUnits(unit: TimeUnit): Signature {
  const convert: Builtin = ([value], _nargout, runtime) =>
    value instanceof Duration
      ? unbox(value.mapped((time) => time / UNITS[unit]))
      : new Duration(
          runtime,
          mapped(value, (count) => count * UNITS[unit]),
          unit,
        );
  return [1, 1, convert];
}

function calendarUnits(unit: 'mo' | 'd', size: number): Signature {
  const convert: Builtin = ([value], _nargout, runtime) => {
    if (value instanceof CalendarDuration && value.unit === unit)
      return unbox(value.mapped((count) => Math.trunc(count / size)));
    return new CalendarDuration(
      runtime,
      mapped(value, (count) => count * size),
      unit,
    );
  };
  return [1, 1, convert];
}

const isClass = (type: typeof DateTime | typeof Duration): Signature => [1, 1, ([value]) => value instanceof type];

export const TIME_FUNCTIONS: Signatures = {
  datetime: [0, MANY, datetime],
  NaT: [
    0,
    MANY,
    (args, _nargout, runtime) =>
      new DateTime(
        runtime,
        mapped(zeros(args.length ? toSize(args) : [1, 1]), () => NaN),
      ),
  ],
  dateshift: [3, 4, dateshift],
  isdatetime: isClass(DateTime),
  isduration: isClass(Duration),
  ...Object.fromEntries((Object.keys(UNITS) as TimeUnit[]).map((unit) => [unit, inUnits(unit)])),
  calyears: calendarUnits('mo', 12),
  calquarters: calendarUnits('mo', 3),
  calmonths: calendarUnits('mo', 1),
  calweeks: calendarUnits('d', 7),
  caldays: calendarUnits('d', 1),
};
