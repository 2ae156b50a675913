import type { TextRange } from '../text-range.js';

/** A stretch of a file: plain text, the inside of an `@{...}`, or what follows `@#` on its line or lines. */
export interface MacroSegment extends TextRange {
  readonly kind: 'text' | 'substitution' | 'unclosed' | 'directive';
  /** All but plain text start at their `@`, and this starts two characters later. */
  readonly text: string;
}

/** Cuts a file at its directives and substitutions. As in Dynare, comments in the plain text hide neither. */
export function* scanMacroFile(text: string): Generator<MacroSegment> {
  const opening = /@[{#]/g;
  let done = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const offset = match.index;
    const isDirective = match[0] === '@#';
    const start = isDirective ? indentationStart(text, offset) : offset;
    if (start < 0) continue;
    if (start > done) yield { kind: 'text', offset: done, end: start, text: text.slice(done, start) };
    const end = isDirective ? directiveEnd(text, offset) : substitutionEnd(text, offset + 2);
    if (end < 0) {
      yield { kind: 'unclosed', offset, end: offset + 2, text: '' };
      done = opening.lastIndex;
      continue;
    }
    const inner = text.slice(offset + 2, end);
    if (isDirective) yield { kind: 'directive', offset, end, text: inner };
    else yield { kind: 'substitution', offset, end: end + 1, text: inner };
    done = opening.lastIndex = end + 1;
  }
  if (done < text.length) yield { kind: 'text', offset: done, end: text.length, text: text.slice(done) };
}

/** The start of the line, if only blanks lie between it and `offset`; else -1. */
function indentationStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && ' \t\u00a0'.includes(text[start - 1])) start--;
  return start === 0 || text[start - 1] === '\n' ? start : -1;
}

/** The first line end that no `\\` continues. */
function directiveEnd(text: string, from: number): number {
  const landmark = /"[^"\n]*"|\\\\[ \t\r]*(?:\/\/[^\n]*)?\n|(?:\/\/|%)[^\n]*|\n/g;
  landmark.lastIndex = from;
  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    if (match[0] === '\n') return match.index;
  }
  return text.length;
}

/** The closing brace, or -1 if another macro construct or the end of the file comes first. */
function substitutionEnd(text: string, from: number): number {
  const landmark = /"[^"\n]*"|[}@]/g;
  landmark.lastIndex = from;
  for (let match = landmark.exec(text); match && match[0] !== '@'; match = landmark.exec(text)) {
    if (match[0] === '}') return match.index;
  }
  return -1;
}
