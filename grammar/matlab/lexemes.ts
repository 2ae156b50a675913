/** The pieces of MATLAB text that can be read without knowing their context. */
import type { TextRange } from '../text-range.js';

export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}

function isAloneOnLine(text: string, at: number): boolean {
  while (at > 0 && (text[at - 1] === ' ' || text[at - 1] === '\t')) at--;
  return at === 0 || text[at - 1] === '\n';
}

/** The end of the block comment that opens at `at`, if one does. Block comments nest. */
export function blockCommentEnd(text: string, at: number): number | undefined {
  if (text[at + 1] !== '{' || !matchAt(/..[ \t\r]*(?=\n|$)/y, text, at) || !isAloneOnLine(text, at)) return undefined;
  const marks = /^[ \t]*[%#]([{}])[ \t\r]*$/gm;
  marks.lastIndex = at + 2;
  for (let depth = 1, mark; (mark = marks.exec(text));) {
    depth += mark[1] === '{' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

/** The offset after the quoted text that opens at `at`; -1 if its line ends first. */
export function quotedEnd(text: string, at: number, withEscapes = false): number {
  const quote = text[at];
  for (let i = at + 1; i < text.length && text[i] !== '\n'; i++) {
    if (withEscapes && text[i] === '\\') i++;
    else if (text[i] === quote && text[++i] !== quote) return i;
  }
  return -1;
}

/** Dots that touch a word continue the line only at its end. */
const CONTINUED_WORD = /\.{3}[ \t\r]*(?:[%\n]|$)/y;

export interface CommandWord extends TextRange {
  readonly value: string;
}

/** The words of a command such as `load 'my data' x`, from `at` to the end of the statement. */
export function commandWords(text: string, at: number, limit: number): { words: CommandWord[]; end: number } {
  const words: CommandWord[] = [];
  let word: string | undefined;
  let offset = at;
  let depth = 0;
  for (; at < limit; at++) {
    if (word === undefined) offset = at;
    const char = text[at];
    if (char === '\n' || char === '%' || (depth === 0 && (char === ';' || char === ','))) break;
    if (char === '#' && word === undefined) break;
    const continues =
      text.startsWith('...', at) && (word === undefined || matchAt(CONTINUED_WORD, text, at) !== undefined);
    const closing = depth === 0 && (char === "'" || char === '"') ? quotedEnd(text, at) : -1;
    if (continues) {
      if (word !== undefined) words.push({ value: word, offset, end: Math.min(at, limit) });
      word = undefined;
      at = lineEnd(text, at);
    } else if (closing > 0) {
      word = (word ?? '') + text.slice(at + 1, closing - 1).replaceAll(char + char, char);
      at = closing - 1;
    } else if (depth === 0 && /\s/.test(char)) {
      if (word !== undefined) words.push({ value: word, offset, end: Math.min(at, limit) });
      word = undefined;
    } else {
      if ('([{'.includes(char)) depth++;
      else if (')]}'.includes(char) && depth > 0) depth--;
      word = (word ?? '') + char;
    }
  }
  if (word !== undefined) words.push({ value: word, offset, end: Math.min(at, limit) });
  return { words, end: Math.min(at, limit) };
}

const ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** The characters of a double-quoted text, which has backslash escapes only in Octave. */
export function doubleQuotedText(raw: string, isOctave: boolean): string {
  if (!isOctave) return raw.replaceAll('""', '"');
  return raw.replace(/""|\\(x[\da-fA-F]{1,2}|[0-7]{1,3}|.)/g, (_, code?: string) => {
    if (code === undefined) return '"';
    if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? code);
  });
}
