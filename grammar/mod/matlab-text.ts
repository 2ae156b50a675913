import { lineEnd } from '../matlab/lexemes.js';
import type { SyntaxProblem } from '../syntax-problem.js';
import { rangeAt } from '../text-range.js';

const COMMENT_END = /\*\//g;
const BLOCK_COMMENT_END = /^[ \t]*%\}/gm;

/** The fault of a `/*` that has no end, if `comment` is one. */
export function unclosedComment(comment: string, offset: number): SyntaxProblem | undefined {
  if (!comment.startsWith('/*') || comment.includes('*/', 2)) return undefined;
  return { ...rangeAt(offset, 2), message: 'this comment is never closed', unfinished: true };
}

/** The text of a .mod file as the MATLAB parser gets it: at the same offsets, with Dynare's comments blanked. */
export class MatlabText {
  /** The comment or verbatim block in which the text ends. */
  leftOpen: SyntaxProblem | undefined;
  private readonly exhausted = new Set<RegExp>();
  private readonly blanks: [start: number, end: number][] = [];

  constructor(private readonly text: string) {}

  /** Ranges must come in order. */
  blank(start: number, end: number): void {
    this.blanks.push([start, end]);
  }

  /** Skips white space, comments and empty statements before a statement, and returns where it begins. */
  skipToStatement(start: number): number {
    const gap = /(?:[\s;\u200b]+|(?:%|\/\/)[^\n]*|\/\*[\s\S]*?(?:\*\/|$))/y;
    let end = (gap.lastIndex = start);
    let last = start;
    while (gap.test(this.text)) [last, end] = [end, gap.lastIndex];
    if (end === this.text.length) this.leftOpen ??= unclosedComment(this.text.slice(last), last);
    // The last line end stays, since it may be what ends a MATLAB statement.
    const kept = start + this.text.slice(start, end).lastIndexOf('\n');
    if (kept >= start) this.blank(start, kept);
    this.blank(kept + 1, end);
    return end;
  }

  /** Passes over MATLAB to the end of its line, through continuations and open brackets, and returns that end. */
  skipMatlab(start: number): number {
    const { text } = this;
    const landmark = /\.\.\.(?:[ \t]*\/\*)?|%[^\n]*|\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\n]*"|[[\]{}'\n]/g;
    const quoted = /(?:[^'\n]|'')*'/y;
    let depth = 0;
    landmark.lastIndex = start;
    for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
      const [mark] = match;
      if (mark === '\n' && depth <= 0) return match.index;
      this.leftOpen ??= unclosedComment(mark, match.index);
      if (mark === '[' || mark === '{') depth++;
      else if (mark === ']' || mark === '}') depth--;
      else if (mark.startsWith('/')) this.blank(match.index, landmark.lastIndex);
      else if (mark.startsWith('...')) {
        // A comment after the dots may itself run over several lines.
        const from = (mark.endsWith('*') && this.endOf(COMMENT_END, landmark.lastIndex)) || landmark.lastIndex;
        const end = lineEnd(text, from);
        this.blank(match.index + 3, end);
        landmark.lastIndex = Math.min(end + 1, text.length);
      } else if (mark === "'" && !/[\w)\]}.']/.test(text[match.index - 1] ?? '')) {
        quoted.lastIndex = landmark.lastIndex;
        if (quoted.test(text)) landmark.lastIndex = quoted.lastIndex;
      }
    }
    return text.length;
  }

  /** Passes over a verbatim block whose body begins at `body`. Returns its end, which may be the file's. */
  skipVerbatim(start: number, body: number): number {
    const landmark = /^[ \t]*%\{[ \t]*\n|%[^\n]*|(?<![\w)\]}.'])'[^'\n]*'|\bend\s*;/gim;
    landmark.lastIndex = body;
    this.blank(start, body);
    for (let match = landmark.exec(this.text); match; match = landmark.exec(this.text)) {
      if (match[0].startsWith("'")) continue;
      if (match[0].endsWith('\n'))
        landmark.lastIndex = this.endOf(BLOCK_COMMENT_END, landmark.lastIndex) ?? landmark.lastIndex - 1;
      this.blank(match.index, landmark.lastIndex);
      if (!match[0].includes('%')) return landmark.lastIndex;
    }
    this.leftOpen = { offset: start, end: body, message: "this verbatim block has no 'end;'", unfinished: true };
    return this.text.length;
  }

  /** Just after the next `mark`. One that is not found is not searched for again, since `from` only grows. */
  private endOf(mark: RegExp, from: number): number | undefined {
    mark.lastIndex = from;
    if (!this.exhausted.has(mark) && mark.test(this.text)) return mark.lastIndex;
    return void this.exhausted.add(mark);
  }

  toString(): string {
    const parts: string[] = [];
    let copied = 0;
    for (const [start, end] of this.blanks) {
      parts.push(this.text.slice(copied, start), ' '.repeat(end - start));
      copied = end;
    }
    return parts.join('') + this.text.slice(copied);
  }
}
