/** Times, in milliseconds since 1970, as their parts and as text in the formats of `datetime`, such as `yyyy-MM-dd`. */
import { UnsupportedError } from '../../../diagnostics/errors.js';
import { escapeRegExp } from '../../format/sscanf.js';
import { DAY } from './time-array.js';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** Year, month, day, hour, minute, second. Any of them may overflow into the one before. */
export function timeOf([year, month, day, hour = 0, minute = 0, second = 0]: Iterable<number>): number {
  return new Date(0).setUTCFullYear(year, month - 1, 1) + (day - 1) * DAY + (hour * 3600 + minute * 60 + second) * 1000;
}

export function partsOf(time: number): number[] {
  const date = new Date(time);
  const second = date.getUTCSeconds() + date.getUTCMilliseconds() / 1000;
  return [
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    second,
  ];
}

export function daysInMonth(year: number, month: number): number {
  return (timeOf([year, month + 1, 1]) - timeOf([year, month, 1])) / DAY;
}

/** A day that the new month lacks becomes its last. */
export function addMonths(time: number, count: number): number {
  const [year, month, day, ...clock] = partsOf(time);
  return timeOf([year, month + count, Math.min(day, daysInMonth(year, month + count)), ...clock]);
}

interface DateField {
  /** Its place among the parts. */
  readonly place: number;
  readonly pattern: string;
  parse(text: string): number;
  write(part: number): string;
}

const PIECE = /'[^']*'|([A-Za-z])\1*|[^]/g;

function digits(place: number, width: number, most: number): DateField {
  return { place, pattern: `\\d{1,${most}}`, parse: Number, write: (n) => String(Math.floor(n)).padStart(width, '0') };
}

function listed(texts: readonly string[], monthsEach: number): DateField {
  return {
    place: 1,
    pattern: texts.join('|'),
    parse: (text) => texts.findIndex((each) => each.toLowerCase() === text.toLowerCase()) * monthsEach + 1,
    write: (month) => texts[Math.floor((month - 1) / monthsEach)],
  };
}

/** Literal text comes back as it is. */
function fieldOf(piece: string): DateField | string {
  if (!/^[A-Za-z]/.test(piece)) return piece.replace(/^'(.*)'$/, '$1');
  if (/^(y|u|yyyy|uuuu)$/.test(piece)) return digits(0, 4, 4);
  if (piece === 'yy') {
    // The century is the one that puts the year within fifty of the present.
    const first = new Date().getFullYear() - 50;
    const parse = (text: string): number => first + ((Number(text) - (first % 100) + 100) % 100);
    return { place: 0, pattern: '\\d\\d', parse, write: (year) => String(year).slice(-2) };
  }
  if (piece === 'MMMM') return listed(MONTHS, 1);
  if (piece === 'MMM')
    return listed(
      MONTHS.map((name) => name.slice(0, 3)),
      1,
    );
  if (/^Q{1,3}$/.test(piece))
    return listed(
      [1, 2, 3, 4].map((q) => ['', '0', 'Q'][piece.length - 1] + q),
      3,
    );
  const place = 'MdHms'.indexOf(piece[0]) + 1;
  if (place > 0 && piece.length <= 2) return digits(place, piece.length, 2);
  throw new UnsupportedError(`'${piece}' in the format of a datetime is not supported`);
}

const fieldsOf = (format: string): (DateField | string)[] =>
  Array.from(format.matchAll(PIECE), ([piece]) => fieldOf(piece));

export function dateWriter(format: string): (time: number) => string {
  const fields = fieldsOf(format);
  return (time) => {
    const parts = partsOf(time);
    if (Number.isNaN(parts[0])) return 'NaT';
    return fields.map((field) => (typeof field === 'string' ? field : field.write(parts[field.place]))).join('');
  };
}

/** The reader gives NaN for text in another form, and for a day that does not exist. */
export function dateReader(format: string): (text: string) => number {
  const pieces = fieldsOf(format);
  const fields = pieces.filter((piece) => typeof piece !== 'string');
  const source = pieces.map((piece) => (typeof piece === 'string' ? escapeRegExp(piece) : `(${piece.pattern})`));
  const pattern = new RegExp(`^${source.join('')}$`, 'i');
  return (text) => {
    const match = pattern.exec(text.trim());
    if (!match) return NaN;
    const parts = [new Date().getFullYear(), 1, 1, 0, 0, 0];
    fields.forEach((field, k) => (parts[field.place] = field.parse(match[k + 1])));
    const time = timeOf(parts);
    return partsOf(time).every((part, k) => part === parts[k]) ? time : NaN;
  };
}

const PLAIN_FORMATS = ['yyyy-MM-dd', 'dd-MMM-yyyy', 'yyyy/MM/dd', 'MMMM d, yyyy', 'MMM d, yyyy'].flatMap((day) => [
  day,
  `${day} HH:mm:ss`,
  `${day} HH:mm`,
  `${day}'T'HH:mm:ss`,
]);

/** The format that fits `text`, among those in which the day and the month cannot be confused. */
export function plainFormatOf(text: string): string | undefined {
  return PLAIN_FORMATS.find((format) => !Number.isNaN(dateReader(format)(text)));
}
