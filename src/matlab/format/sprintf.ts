/** MATLAB's `sprintf`: arrays are unrolled by columns, and the format is used again until the data run out. */
import { InputError } from '../../diagnostics/errors.js';
import { MAX_ELEMENTS, describe, toText, toTexts } from '../convert.js';
import { MatlabObject, StringArray, Tensor, type Value } from '../values.js';
import { type Conversion, convertNumber, convertText } from './conversion.js';

interface PrintField extends Conversion {
  /** The literal text before the conversion. */
  readonly before: string;
  /** From 1, as in `%2$s`; 0 for the next datum. */
  readonly position: number;
  readonly widthFromData: boolean;
  readonly precisionFromData: boolean;
}

interface Format {
  readonly fields: readonly PrintField[];
  readonly tail: string;
}

const FIELD = /%(?:(\d+)\$)?([-+ 0#]*)(\d+|\*)?(?:\.(\d*|\*))?[lh]*([diuxXofFeEgGcs])/y;
const CONTROL_CHARACTERS = new Map(
  Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\' }),
);
const CACHE_SIZE = 1000;
const formats = new Map<string, Format>();

/** Replaces `\n`, `\t`, `\x41`, `\101` and the like. An unknown escape stays as written. */
export function expandEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(x[\da-fA-F]{1,4}|[0-7]{1,3}|.)/gs, (whole, code: string) => {
    if (/^x./.test(code)) return String.fromCharCode(parseInt(code.slice(1), 16));
    if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    return CONTROL_CHARACTERS.get(code) ?? whole;
  });
}

function parseFormat(text: string): Format {
  const fields: PrintField[] = [];
  let literal = '';
  let at = 0;
  while (at < text.length) {
    if (text[at] !== '%' || text[at + 1] === '%') {
      literal += text[at];
      at += text[at] === '%' ? 2 : 1;
      continue;
    }
    FIELD.lastIndex = at;
    const match = FIELD.exec(text);
    // MATLAB drops everything from an invalid conversion on.
    if (!match) break;
    const [whole, position, flags, width, precision, type] = match;
    fields.push({
      before: expandEscapes(literal),
      position: Number(position ?? 0),
      flags,
      width: checkedSize(Number(width) || 0),
      precision: precision === undefined ? -1 : checkedSize(Number(precision) || 0),
      type,
      widthFromData: width === '*',
      precisionFromData: precision === '*',
    });
    literal = '';
    at += whole.length;
  }
  return { fields, tail: expandEscapes(literal) };
}

function checkedSize(size: number): number {
  if (!(size < MAX_ELEMENTS)) throw new InputError(`a field of ${size} characters is too wide`);
  return size;
}

function cachedFormat(text: string): Format {
  let format = formats.get(text);
  if (!format) {
    if (formats.size >= CACHE_SIZE) formats.clear();
    formats.set(text, (format = parseFormat(text)));
  }
  return format;
}

/** The arguments as one stream. An empty array fills one conversion with nothing. */
class Data {
  private readonly items: (number | string | Tensor)[] = [];
  private index = 0;
  private offset = 0;

  constructor(args: readonly Value[]) {
    for (const arg of args) {
      if (typeof arg !== 'object') this.items.push(+arg);
      else if (arg instanceof Tensor) this.items.push(arg);
      else if (arg instanceof MatlabObject && arg.method?.('string'))
        this.items.push(...toTexts(arg.method('string')!([arg], 1)[0]));
      else if (arg instanceof StringArray) for (const item of arg.items) this.items.push(item);
      else throw new InputError(`only numbers and text can be formatted, not ${describe(arg)}`);
    }
  }

  get exhausted(): boolean {
    return this.index >= this.items.length;
  }

  /** With `wholeText`, what is left of a char array counts as one datum. */
  next(wholeText: boolean): number | string {
    const item = this.items[this.index++] ?? '';
    if (typeof item !== 'object') return item;
    const { re } = item;
    if (re.length === 0) return '';
    const start = this.offset;
    this.offset = 0;
    if (wholeText && item.cls === 'char') {
      return toText(item.dims[1] === re.length ? item : new Tensor([1, re.length], re, 'char')).slice(start);
    }
    if (start + 1 < re.length) {
      this.index--;
      this.offset = start + 1;
    }
    return re[start];
  }
}

function formatField(field: PrintField, data: Data): string {
  let conversion: Conversion = field;
  if (field.widthFromData) {
    const width = Number(data.next(false));
    conversion = { ...conversion, width: checkedSize(Math.abs(width)), flags: field.flags + (width < 0 ? '-' : '') };
  }
  if (field.precisionFromData) conversion = { ...conversion, precision: checkedSize(Number(data.next(false))) };
  const datum = data.next(field.type === 's');
  return typeof datum === 'string' ? convertText(conversion, datum) : convertNumber(conversion, datum);
}

export function formatText(format: string, args: readonly Value[]): string {
  const { fields, tail } = cachedFormat(format);
  if (fields.length === 0) return tail;
  const data = new Data(args);
  const hasData = !data.exhausted;
  const positional = fields[0].position > 0;
  let text = '';
  do {
    for (const field of fields) {
      text += field.before;
      if (hasData && data.exhausted) return text;
      text += formatField(field, positional ? new Data(args.slice(field.position - 1, field.position)) : data);
    }
    text += tail;
  } while (!data.exhausted && !positional);
  return text;
}

/** One number in one conversion, such as `'%10.4f'`. */
export function formatNumber(conversion: string, x: number): string {
  const { fields, tail } = cachedFormat(conversion);
  return fields[0].before + convertNumber(fields[0], x) + tail;
}
