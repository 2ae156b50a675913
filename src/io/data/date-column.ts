/** The periods that a column of dates means. Frequency and the order of day and month come from the whole column. */
import { type GridCell, cellText } from './grid.js';
import {
  type CalendarDate,
  DAILY,
  type Frequency,
  type Period,
  dayOf,
  fromExcelSerial,
  parsePeriod,
  periodContaining,
  periodOf,
} from './period.js';

type DateReading = readonly (Period | undefined)[];
type DateParser = (text: string) => CalendarDate | undefined;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME_OF_DAY = /[T ]+\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([AP]M|Z|UTC|[-+]\d\d:?\d\d)?$/i;
const LAST_TWO_DIGIT_YEAR = 2039;

/** Year, month and day stand in the groups of the pattern that `order` gives; a missing day is the first. */
function parser(pattern: RegExp, [year, month, day]: readonly number[]): DateParser {
  return (text) => {
    const match = pattern.exec(text);
    if (!match) return undefined;
    const monthNumber = Number(match[month]) || MONTHS.indexOf(match[month].slice(0, 3).toLowerCase()) + 1;
    const date = { year: Number(match[year]), month: monthNumber, day: Number(match[day] ?? 1) };
    return dayOf(date) && date;
  };
}

const THREE_PARTS = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d\d)$/;
const DATE_PARSERS: readonly DateParser[] = [
  parser(/^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/, [1, 2, 3]),
  parser(THREE_PARTS, [3, 1, 2]),
  parser(THREE_PARTS, [3, 2, 1]),
  parser(/^(\d{4})[-/:. ]?(\d\d|[a-z]{3,9})$/i, [1, 2]),
  parser(/^(\d\d?|[a-z]{3,9})[-/. ]+(\d{4})$/i, [2, 1]),
  parser(/^([a-z]{3,9})[- ](\d\d)$/i, [2, 1]),
  parser(/^(\d{1,2})[-. ]*([a-z]{3,9})[-., ]*(\d{4}|\d\d)$/i, [3, 2, 1]),
  parser(/^([a-z]{3,9})\.? (\d{1,2}),? (\d{4})$/i, [3, 1, 2]),
  parser(/^(\d{4})(\d\d)(\d\d)$/, [1, 2, 3]),
  (text) => (/^(\d{5}|[3-9]\d{3})$/.test(text) ? fromExcelSerial(Number(text)) : undefined),
];

const PERIOD_PARSERS: readonly ((text: string) => Period | undefined)[] = [
  (text) => (/^\d{4}-\d\d-/.test(text) ? undefined : parsePeriod(text)),
  (text) => (/^[12]\d{3}$/.test(text) ? periodOf(1, Number(text)) : undefined),
  (text) => numbered(4, /^([12]\d{3})[-:.,/ ]?0?([1-4])$/.exec(text)),
  (text) => numbered(12, /^([12]\d{3})[-:/ ](\d\d?)$/.exec(text)),
  (text) => fractional(4, text),
  (text) => fractional(12, text),
];

function numbered(frequency: Frequency, match: RegExpExecArray | null): Period | undefined {
  return match ? periodOf(frequency, Number(match[1]), Number(match[2])) : undefined;
}

/** 1990.25 is the second quarter. */
function fractional(frequency: Frequency, text: string): Period | undefined {
  const count = /^[12]\d{3}([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) * frequency : NaN;
  return Math.abs(count - Math.round(count)) < 0.05 ? { frequency, count: Math.round(count) } : undefined;
}

export function looksLikeDate(cell: GridCell): boolean {
  const text = cellText(cell).replace(TIME_OF_DAY, '');
  return PERIOD_PARSERS.some((parse) => parse(text)) || DATE_PARSERS.some((parse) => parse(text));
}

/**
 * The period of each cell, and nothing for one that is no date. Of the ways to read the column it takes that which
 * reads most cells, and then that with most steps of one period. Nothing at all if two such ways disagree.
 */
export function readDateColumn(cells: readonly GridCell[]): DateReading | undefined {
  const texts = cells.map((cell) => cellText(cell).replace(TIME_OF_DAY, ''));
  const readings = [
    ...PERIOD_PARSERS.map((parse) => texts.map(parse)),
    ...DATE_PARSERS.map((parse) => periodsOfDates(withCenturies(texts.map(parse)))),
  ];
  const scores = readings.map((reading) => reading.filter(Boolean).length * cells.length + unitSteps(reading));
  const top = Math.max(...scores);
  const [best, ...rivals] = readings.filter((_, i) => scores[i] === top);
  const agrees = (rival: DateReading): boolean => rival.every((period, i) => period?.count === best[i]?.count);
  return 2 * best.filter(Boolean).length > cells.length && rivals.every(agrees) ? best : undefined;
}

function unitSteps(reading: DateReading): number {
  const steps = reading.slice(1).map((period, i) => (period?.count ?? NaN) - (reading[i]?.count ?? NaN));
  return steps.filter((step) => Math.abs(step) === 1).length;
}

/** Two-digit years run on across 2000, and the latest falls in the hundred years up to 2039. */
function withCenturies(dates: readonly (CalendarDate | undefined)[]): readonly (CalendarDate | undefined)[] {
  if (dates.some((date) => date && date.year >= 100)) return dates;
  let previous: number | undefined;
  let latest = -Infinity;
  const unwrapped = dates.map((date) => {
    if (!date) return undefined;
    previous = date.year + 100 * Math.round(((previous ?? date.year) - date.year) / 100);
    latest = Math.max(latest, previous);
    return { ...date, year: previous };
  });
  const shift = 100 * Math.floor((LAST_TWO_DIGIT_YEAR - latest) / 100);
  return unwrapped.map((date) => date && { ...date, year: date.year + shift });
}

/** FRED dates a quarter by its first day, others by its last: the usual step in months gives the frequency. */
function periodsOfDates(dates: readonly (CalendarDate | undefined)[]): DateReading {
  const months = dates.filter((date) => date !== undefined).map((date) => periodContaining(date, 12).count);
  const steps = months.slice(1).map((month, i) => Math.abs(month - months[i]));
  const usualStep = steps.sort((a, b) => a - b)[(steps.length - 1) >> 1];
  const frequency = ([1, 2, 4, 12] as const).find((candidate) => candidate * usualStep === 12) ?? DAILY;
  return dates.map((date) => date && periodContaining(date, frequency));
}
