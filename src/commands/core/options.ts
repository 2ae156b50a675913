/** The vocabulary in which a command lists its options. The manual's tables are made from these lists. */
import type { Word } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { LONGEST_HORIZON } from '../../dynare/workspace/size-limits.js';
import { fromText, rowVector, textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';

/** Turns what follows `=` into a value, or throws an error whose message goes on from "the option NAME". */
export type OptionReader = (word: Word | undefined) => Value;

export interface ValueOption {
  readonly support: 'supported';
  readonly read: OptionReader;
  /** Its path in `options_`, where it stays for later commands. The option's own name by default; `null` for none. */
  readonly field?: string | null;
  /** Other fields of `options_` that giving this option sets. */
  readonly implies?: Readonly<Record<string, Value>>;
}

export type OptionSpec =
  | ValueOption
  /** Accepted, because no result depends on it here. With `notice`, the user is told. */
  | { readonly support: 'no-effect'; readonly reason: string; readonly notice?: boolean }
  | { readonly support: 'refused' };

/** By name in lower case. */
export type OptionTable = Readonly<Record<string, OptionSpec>>;

type OptionField = string | null;

export const refused: OptionSpec = { support: 'refused' };

export function noEffect(reason: string): OptionSpec {
  return { support: 'no-effect', reason };
}

/** An option of Dynare 4 that later versions dropped. */
export function obsolete(reason: string): OptionSpec {
  return { support: 'no-effect', reason, notice: true };
}

/** The same spec for each of several names, given with blanks between them. */
export function each(names: string, spec: OptionSpec): OptionTable {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, spec]),
  );
}

export function option(read: OptionReader, field?: OptionField): ValueOption {
  return { support: 'supported', read, field };
}

/** Stores `value` when given alone or as `=1` or `=true`, and its opposite as `=0` or `=false`. */
export function flag(field?: OptionField, value = true): ValueOption {
  return option((word) => {
    if (!word || /^(1|true)$/i.test(word.text)) return value;
    if (/^(0|false)$/i.test(word.text)) return !value;
    throw new InputError(`takes no value but 0 or 1, not '${word.text}'`);
  }, field);
}

/** A whole number that is not negative. */
export function integer(field?: OptionField): ValueOption {
  return option((word) => {
    const value = readNumber(word);
    if (Number.isInteger(value) && value >= 0) return value;
    throw new InputError(`must be a whole number that is not negative, not '${word?.text}'`);
  }, field);
}

export function number(field?: OptionField): ValueOption {
  return option(readNumber, field);
}

/** One number, `[1 4 8]` or `[1:4]`, as a row. */
export function numbers(field?: OptionField): ValueOption {
  return option((word) => rowVector(itemsOf(word).flatMap(readRange)), field);
}

/** A name, file name or date, quoted or not. */
export function text(field?: OptionField): ValueOption {
  return option((word) => fromText(required(word).text), field);
}

export function oneOf(choices: readonly string[], field?: OptionField): ValueOption {
  return option((word) => {
    const choice = choices.find((candidate) => candidate.toLowerCase() === required(word).text.toLowerCase());
    if (choice !== undefined) return fromText(choice);
    throw new InputError(`must be one of ${choices.join(', ')}, not '${word?.text}'`);
  }, field);
}

/** One name or `(a, b)`, as a column of texts. */
export function names(field?: OptionField): ValueOption {
  return option((word) => textColumn(itemsOf(word).map((item) => item.text)), field);
}

const GRAPH_FORMATS = ['svg', 'pdf', 'eps', 'fig', 'none'];

/** `pdf` or `(svg, pdf)`, as a column of texts. */
export function graphFormats(field?: OptionField): ValueOption {
  return option((word) => {
    const formats = itemsOf(word).map((item) => item.text.toLowerCase());
    const unknown = formats.find((format) => !GRAPH_FORMATS.includes(format));
    if (unknown === undefined) return textColumn(formats);
    throw new InputError(`must be among ${GRAPH_FORMATS.join(', ')}, not '${unknown}'`);
  }, field);
}

export function required(word: Word | undefined): Word {
  if (word) return word;
  throw new InputError('needs a value');
}

export function itemsOf(word: Word | undefined): readonly Word[] {
  return required(word).items ?? [required(word)];
}

export function readNumber(word: Word | undefined): number {
  return parseNumber(required(word).text);
}

/** `3`, `1:4` or `0:2:8`. */
export function readRange(word: Word): number[] {
  const parts = word.text.split(':').map(parseNumber);
  if (parts.length === 1) return parts;
  if (parts.length > 3) throw new InputError(`must be a range such as 1:4, not '${word.text}'`);
  const step = parts.length === 3 ? parts[1] : 1;
  const count = Math.max(0, Math.floor((parts[parts.length - 1] - parts[0]) / step + 1e-10) + 1);
  if (!(count <= LONGEST_HORIZON))
    throw new InputError(`may list at most ${LONGEST_HORIZON.toLocaleString('en-US')} numbers, not ${word.text}`);
  return Array.from({ length: count }, (_, k) => parts[0] + k * step);
}

function parseNumber(written: string): number {
  const bare = written.trim();
  if (/^[-+]?inf$/i.test(bare)) return bare.startsWith('-') ? -Infinity : Infinity;
  if (/^[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?$/i.test(bare)) return Number(bare.replace(/d/i, 'e'));
  throw new InputError(`must be a number, not '${written}'`);
}
