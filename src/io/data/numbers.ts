/** Numbers as people and spreadsheets spell them. A spelling with two readings is settled by its neighbours or refused. */
import { type Grid, type GridCell, cellError, cellText } from './grid.js';
import { UNCALCULATED } from './workbook.js';

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const MISSING =
  /^([-+]?nan|#?n[/.]?a\.?|#n\/d|#nv|<na>|n\.?d\.?|null|none|nil|missing|\\n|\.{1,3}|…|-{1,3}|\?|:( ?[a-z]{1,3})?|)$/i;
const FORMULA_ERROR = /^#(DIV\/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)$/;
const DECORATED = /^[-+−]?\p{Sc}?\s?[\d.,]*\d\s?[%\p{Sc}]?$/u;
/** A decimal mark or a thousands separator: 1,234 and 1.234. */
const TWO_READINGS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED_BY_COMMAS = /^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;

type Mark = '.' | ',';

interface NumberReading {
  readonly value: number;
  /** The decimal mark that the spelling proves. */
  readonly mark?: Mark;
  readonly grouped?: boolean;
}

function normalised(cell: GridCell): string {
  const text = cellText(cell);
  if (PLAIN.test(text)) return text;
  return text
    .normalize('NFKC')
    .replace(/[−‐‑‒–—]/g, '-')
    .replace(/^\(([\d.,\s]+)\)$|^([\d.,]+)-$/, '-$1$2')
    .replace(/^([-+])\s+/, '$1')
    .replace(/(?<=\d) [bcdefnprsuz]{1,3}$/, '') // Eurostat's flags, such as "provisional".
    .replace(/^[-+]?\d{1,3}([ '’]\d{3})+(?!\d)/, (digits) => digits.replace(/[ '’]/g, ''))
    .replace(/(?<=[\d.])d(?=[-+]?\d+$)/i, 'e');
}

/** The number that a text can only mean. */
function soleReading(text: string): NumberReading | undefined {
  if (TWO_READINGS.test(text)) return undefined;
  if (PLAIN.test(text)) return { value: Number(text), mark: text.includes('.') ? '.' : undefined };
  if (PLAIN.test(text.replace(',', '.'))) return { value: Number(text.replace(',', '.')), mark: ',' };
  if (GROUPED_BY_COMMAS.test(text)) return { value: Number(text.replaceAll(',', '')), mark: '.', grouped: true };
  if (GROUPED_BY_POINTS.test(text)) {
    return { value: Number(text.replaceAll('.', '').replace(',', '.')), mark: ',', grouped: true };
  }
  return /^[-+]?inf(inity)?$/i.test(text) ? { value: text.startsWith('-') ? -Infinity : Infinity } : undefined;
}

export function isMissingMark(cell: GridCell): boolean {
  return typeof cell === 'string' && MISSING.test(normalised(cell));
}

/** Meant as a value, whether or not it can be read: a number, 5%, $12 or the error of a formula. */
export function looksLikeValue(cell: GridCell): boolean {
  return (
    looksNumeric(cell) || FORMULA_ERROR.test(cellText(cell)) || cell === UNCALCULATED || DECORATED.test(cellText(cell))
  );
}

export function looksNumeric(cell: GridCell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  const text = normalised(cell);
  return TWO_READINGS.test(text) || soleReading(text) !== undefined;
}

/** What some cells prove about the way their numbers are written. */
class Evidence {
  readonly marks = new Set<Mark>();
  grouped = false;
  /** Whole numbers of three digits, the usual neighbours of one with a thousands separator. */
  hundreds = false;

  constructor(cells: readonly GridCell[]) {
    for (const cell of cells) {
      const reading = typeof cell === 'string' ? soleReading(normalised(cell)) : undefined;
      if (reading?.mark) this.marks.add(reading.mark);
      if (reading?.grouped) this.grouped = true;
      if (reading && !reading.mark && Math.abs(reading.value) >= 100 && Math.abs(reading.value) < 1000)
        this.hundreds = true;
    }
  }
}

/** Reads columns of numbers from the given rows of a grid. */
export class NumberReader {
  private tableEvidence: Evidence | undefined;

  constructor(
    private readonly grid: Grid,
    private readonly rows: readonly number[],
    private readonly warn: (message: string) => void,
  ) {}

  /** NaN where a value is missing. `name` is for messages. */
  column(column: number, name: string): Float64Array {
    const cells = this.rows.map((row) => this.grid.rows[row][column] ?? '');
    let evidence: Evidence | undefined;
    let warned = false;
    return Float64Array.from(cells, (cell, i) => {
      if (typeof cell === 'number' || typeof cell === 'boolean') return Number(cell);
      const text = normalised(cell);
      if (MISSING.test(text)) return NaN;
      if (FORMULA_ERROR.test(text)) {
        const place = this.grid.place(this.rows[i], column);
        if (!warned) this.warn(`${this.grid.title}, ${place}: ${text} in ${name} is taken as a missing value`);
        warned = true;
        return NaN;
      }
      const value = TWO_READINGS.test(text)
        ? this.settle(text, (evidence ??= new Evidence(cells)))
        : soleReading(text)?.value;
      if (value === undefined) throw cellError(this.grid, this.rows[i], column, ...complaint(cell, text, name));
      return value;
    });
  }

  private settle(text: string, own: Evidence): number | undefined {
    const mark = text.includes(',') ? ',' : '.';
    const asDecimal = Number(text.replace(',', '.'));
    const asThousands = Number(text.replace(mark, ''));
    const { marks } = own.marks.size > 0 ? own : this.evidenceOfTable();
    if (marks.size === 0) {
      const pointIsUsual = this.grid.delimiter === ',' || !own.hundreds;
      return mark === '.' && pointIsUsual ? asDecimal : undefined;
    }
    if (marks.size > 1) return undefined;
    if (marks.has(mark)) return asDecimal;
    // A stray 1,234 among 0.5 and 2.25 is more likely a slip than a thousand.
    return own.grouped || own.hundreds || (own.marks.size === 0 && this.grid.delimiter === ',' && mark === ',')
      ? asThousands
      : undefined;
  }

  private evidenceOfTable(): Evidence {
    return (this.tableEvidence ??= new Evidence(this.rows.flatMap((row) => this.grid.rows[row])));
  }
}

function complaint(cell: GridCell, text: string, name: string): [message: string, hint: string] {
  const subject = `"${cellText(cell).slice(0, 60)}" in ${name}`;
  if (typeof cell === 'object') return [`${subject} is a date`, 'give the cell a number format and check its value'];
  if (text === UNCALCULATED) {
    return [`a formula in ${name} was saved without its value`, 'open the workbook in a spreadsheet and save it again'];
  }
  if (TWO_READINGS.test(text)) {
    const readings = `${text.replace(',', '.')} or ${text.replace(/[.,]/, '')}`;
    return [`${subject} may mean ${readings}`, 'save the numbers with a decimal point and no thousands separator'];
  }
  if (text.endsWith('%')) {
    return [`${subject} may mean a percentage or a fraction`, 'save plain numbers, in the units of the model'];
  }
  return [`${subject} is not a number`, 'leave the cell empty, or write NaN, if the value is missing'];
}
