/** Reads text as records of delimited fields, for `textscan` and its elders. */
import { UnsupportedError } from '../diagnostics/errors.js';
import { characterSet, escapeRegExp, parseReal } from '../matlab/format/sscanf.js';

export interface ScanOptions {
  readonly delimiters: readonly string[];
  readonly whitespace: string;
  readonly mergeDelimiters: boolean;
  readonly comment?: string;
  readonly emptyMarks: readonly string[];
  readonly emptyValue: number;
}

export interface FormatField {
  /** The conversion, such as f, d8, s, q, c or [^,]; absent for literal text. */
  readonly type?: string;
  readonly literal: string;
  readonly width: number;
  readonly kept: boolean;
}

const TOKEN = /%(\*?)(\d*)(\.\d+)?([du](?:8|16|32|64)?|f(?:32|64)?|[nsqceg]|\[\^?\]?[^\]]*\])|%.?|[^%\s]+/g;
const NUMBER = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?|inf|nan)/i;

export function parseFields(format: string): FormatField[] {
  return Array.from(format.matchAll(TOKEN), ([whole, skip, width, precision, type]) => {
    if (precision || (type === undefined && whole.startsWith('%') && whole !== '%%')) {
      throw new UnsupportedError(`the conversion ${whole} of textscan is not supported`);
    }
    const literal = whole === '%%' ? '%' : whole;
    return { type, literal, width: Number(width) || (type === 'c' ? 1 : Infinity), kept: type !== undefined && !skip };
  });
}

export function isTextField({ type = '' }: FormatField): boolean {
  return /^[sqc[]/.test(type);
}

function setOf(characters: string): string {
  return `[${characters.replace(/[\]\\^-]/g, '\\$&')}]`;
}

export class FieldScanner {
  at = 0;
  private readonly padding: RegExp;
  private readonly separator: RegExp;
  private readonly word: RegExp;

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions,
  ) {
    const { delimiters, whitespace, mergeDelimiters } = options;
    const blank = setOf([...whitespace].filter((character) => !delimiters.includes(character)).join(''));
    const delimiter = delimiters.length > 0 ? delimiters.map(escapeRegExp).join('|') : blank;
    const more = mergeDelimiters || delimiters.length === 0 ? `(?:${delimiter}|[\\r\\n]|${blank})*` : '';
    this.padding = new RegExp(`^${blank}*`);
    this.separator = new RegExp(`^${blank}*(?:${delimiter}|\\r\\n?|\\n)?${more}`);
    this.word = new RegExp(`^(?:(?!${delimiter})[^\\r\\n])*`);
  }

  skipLines(count: number): void {
    for (let i = 0; i < count && this.at < this.text.length; i++) this.match(/^[^\r\n]*(\r\n?|\n)?/);
  }

  /** Passes empty lines and comments. Whether any text is left. */
  startRecord(): boolean {
    const { comment } = this.options;
    for (;;) {
      this.match(this.padding);
      const isComment = comment !== undefined && this.text.startsWith(comment, this.at);
      if (this.at >= this.text.length || !(isComment || '\r\n'.includes(this.text[this.at]))) break;
      this.skipLines(1);
    }
    return this.at < this.text.length;
  }

  /** How many fields the next line has. */
  countFields(): number {
    const start = this.at;
    const end = start + this.text.slice(start).search(/[\r\n]|$/);
    let count = 0;
    for (let before = -1; this.at < end && this.at > before; count++) {
      before = this.at;
      this.read({ type: 's', literal: '', width: Infinity, kept: true });
    }
    this.at = start;
    return count;
  }

  /** Nothing if the text does not fit the field, or has ended. */
  read(field: FormatField, next?: FormatField): string | number | undefined {
    this.match(this.padding);
    if (this.at >= this.text.length) return undefined;
    const value = this.convert(field);
    const literalFollows = next !== undefined && next.type === undefined && this.text.startsWith(next.literal, this.at);
    if (value !== undefined && !literalFollows) this.match(this.separator);
    return value;
  }

  private convert({ type, literal, width }: FormatField): string | number | undefined {
    if (type === undefined) return this.match(new RegExp(`^${escapeRegExp(literal)}`));
    if (type === 'c') return this.match(/^[^]+/, width);
    if (type.startsWith('[')) return this.match(characterSet(type), width) ?? '';
    if (type === 'q' && this.text[this.at] === '"')
      return this.match(/^"(?:[^"]|"")*"/)
        ?.slice(1, -1)
        .replaceAll('""', '"');
    if (type === 's' || type === 'q') return this.match(this.word, width);
    const word = this.word.exec(this.text.slice(this.at))?.[0] ?? '';
    if (word.trim() === '' || this.options.emptyMarks.includes(word.trim())) {
      this.at += word.length;
      return this.options.emptyValue;
    }
    const digits = this.match(NUMBER, width);
    return digits === undefined ? undefined : parseReal(digits);
  }

  private match(pattern: RegExp, width = Infinity): string | undefined {
    const found = pattern.exec(this.text.slice(this.at, this.at + width))?.[0];
    this.at += found?.length ?? 0;
    return found;
  }
}
