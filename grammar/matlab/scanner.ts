/**
 * Turns MATLAB text into tokens, settling all that depends on blanks or position: transpose or quote, the commas implied
 * inside brackets, command syntax, and `end` as a subscript or a keyword.
 */
import type { IToken, TokenType } from 'chevrotain';
import type { SyntaxProblem } from '../syntax-problem.js';
import { type TextRange, rangeAt } from '../text-range.js';
import { type CommandWord, blockCommentEnd, commandWords, lineEnd, matchAt, quotedEnd } from './lexemes.js';
import type { Expression } from './syntax-tree.js';
import * as T from './tokens.js';

/** Old Windows editors ended a file with it. */
const END_OF_FILE_MARK = '\x1a';
const WORD = /[A-Za-z_]\w*/y;
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+(?:\.(?![*/\\^']|\.\.)\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?(?:[ijIJ](?!\w))?/y;
const DATE = /\d+(?:[Qq][1-4]|[Mm](?:1[0-2]|[1-9])|[SsHh][12]|[YyAa])(?!\w)/y;
const OPERATOR = /\.?\*\*|&&|\|\||[=~!<>]=|\.?[*/\\^]=?(?!=)|[-+|&]=(?!=)|\.'|[-+*/\\^<>&|~!=:.@,;()[\]{}]/y;
const STATEMENT_END = /[ \t\r]*(?:[,;\n%#]|$)/y;
const ELEMENT_START = /[\w'"([{@]|\.\d|[~!](?!=)|[-+](?![\s=]|\.\.\.)/y;
const COMMAND_ARGUMENT = /[ \t]+(?:[\w'"]|\.\.(?!\.))/y;
const COMMAND_OPERATOR_ARGUMENT = /[ \t]+(?!\.\.\.)[-+*/\\.~@:]+[^-+*/\\.\s=(]/y;

const PUNCTUATION: ReadonlyMap<string, TokenType> = new Map(
  Object.entries({ ',': T.Comma, ';': T.Semicolon, '=': T.Equals, '.': T.Dot, '@': T.At, '+': T.Sign, '-': T.Sign }),
);
const BRACKETS: ReadonlyMap<string, TokenType> = new Map(
  Object.entries({
    '(': T.LeftParen,
    ')': T.RightParen,
    '[': T.LeftBracket,
    ']': T.RightBracket,
    '{': T.LeftBrace,
    '}': T.RightBrace,
  }),
);
const OCTAVE_OPERATORS: ReadonlyMap<string, string> = new Map(
  Object.entries({ '!': '~', '!=': '~=', '**': '^', '.**': '.^' }),
);
const BLOCK_OPENERS = new Set([T.If, T.For, T.While, T.Switch, T.Try, T.Unwind, T.Arguments]);
const STATEMENT_LEADERS = new Set([T.Else, T.Otherwise, T.Try, T.Catch, T.Do, T.Unwind, T.Cleanup, T.End, T.Embedded]);

/** Blanks separate elements only in a `list`: `[...]`, or `{...}` that is not a subscript. */
type Bracket = 'list' | 'parens' | 'lambda-inputs';

export interface ScannedText {
  readonly tokens: IToken[];
  readonly problems: SyntaxProblem[];
  readonly isOctave: boolean;
  /** Whether functions are closed by `end`, so that one within another is nested. */
  readonly functionsEnd: boolean;
}

export function scan(
  text: string,
  embedded: readonly TextRange[] | undefined,
  workspace?: readonly string[],
): ScannedText {
  return new Scanner(text, embedded, workspace).run();
}

/** A call that is written without parentheses. `at` is what stands for the function's name. */
function call(name: string, at: TextRange, words: readonly CommandWord[]): Expression {
  const args = words.map((word): Expression => ({ kind: 'char', ...word }));
  const { end } = words.at(-1) ?? at;
  const step = { kind: 'paren' as const, args, offset: words[0]?.offset ?? end, end };
  return { kind: 'access', base: { kind: 'name', name, ...at }, steps: [step], offset: at.offset, end };
}

class Scanner {
  private readonly tokens: IToken[] = [];
  private readonly problems: SyntaxProblem[] = [];
  private readonly brackets: Bracket[] = [];
  /** Names assigned or used in expressions so far: `x -1` subtracts if x is among them. */
  private readonly variables: Set<string>;
  private at = 0;
  private nextEmbedded = 0;
  private afterValue = false;
  private afterBlank = false;
  private atStatementStart = true;
  private isOctave = false;
  private inArguments = false;
  private openBlocks = 0;
  private openDoLoops = 0;

  constructor(
    private readonly text: string,
    private readonly embedded: readonly TextRange[] | undefined,
    private readonly workspace: readonly string[] | undefined,
  ) {
    this.variables = new Set(workspace);
  }

  run(): ScannedText {
    while (this.at < this.text.length) {
      if (this.at >= this.limit) this.scanEmbedded();
      else if (!this.skipBlank()) this.scanToken();
    }
    while (this.nextEmbedded < (this.embedded?.length ?? 0)) this.scanEmbedded();
    const { tokens, problems, isOctave } = this;
    // Where more text may follow, only an `end` shows that a function stops.
    return { tokens, problems, isOctave, functionsEnd: this.openBlocks < 0 || this.workspace !== undefined };
  }

  /** Where the next embedded statement starts. */
  private get limit(): number {
    return this.embedded?.[this.nextEmbedded]?.offset ?? this.text.length;
  }

  private get previous(): TokenType | undefined {
    return this.tokens.at(-1)?.tokenType;
  }

  private sees(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  private emit(type: TokenType, image: string, isValue = false, payload?: unknown, length = image.length): void {
    this.tokens.push({
      image,
      startOffset: this.at,
      endOffset: this.at + length - 1,
      tokenType: type,
      tokenTypeIdx: type.tokenTypeIdx!,
      payload,
    });
    this.at += length;
    this.afterValue = isValue;
    this.afterBlank = false;
    const separates = type === T.Newline || type === T.Semicolon || type === T.Comma;
    this.atStatementStart = this.brackets.length === 0 && (separates || STATEMENT_LEADERS.has(type));
  }

  private emitAtom(image: string, expression: Expression): void {
    this.emit(T.Atom, image, true, expression);
  }

  /** Reports a fault and drops the rest of its line. */
  private fail(message: string, length: number, unsupported?: boolean): void {
    this.problems.push({ ...rangeAt(this.at, length), message, unsupported });
    this.emitAtom('', { kind: 'number', value: NaN, imaginary: false, ...rangeAt(this.at) });
    this.at = lineEnd(this.text, this.at);
    this.brackets.length = 0;
  }

  private scanEmbedded(): void {
    const statement = this.embedded![this.nextEmbedded++];
    this.brackets.length = 0;
    this.at = statement.offset;
    this.emit(T.Embedded, '', false, statement, statement.end - statement.offset);
  }

  /** Skips one blank, comment or continuation, if there is one. */
  private skipBlank(): boolean {
    const { text, at } = this;
    const char = text[at];
    if (
      char === ' ' ||
      char === '\t' ||
      char === '\r' ||
      char === '\f' ||
      char === END_OF_FILE_MARK ||
      (char > '~' && /[\s\u200b]/.test(char))
    ) {
      this.at++;
    } else if (char === '%' || char === '#') {
      if (char === '#') this.isOctave = true;
      // Dynare takes `%{` for a comment of one line.
      this.at = (this.embedded ? undefined : blockCommentEnd(text, at)) ?? lineEnd(text, at);
    } else if (char === '.' && text.startsWith('...', at)) {
      this.at = lineEnd(text, at) + 1;
      while (this.sees(/[ \t]*[%#](?!\{)/y, this.at)) this.at = lineEnd(text, this.at) + 1;
      if (this.workspace && this.at >= text.length)
        this.problems.push({ ...rangeAt(at, 3), message: 'no line follows these dots', unfinished: true });
    } else if (char === '\n' && this.brackets.length > 0 && this.brackets.at(-1) !== 'list') {
      this.at++;
    } else {
      return false;
    }
    return (this.afterBlank = true);
  }

  private scanToken(): void {
    const { text, at } = this;
    const char = text[at];
    if (char === '\n') return this.emit(T.Newline, char);
    if (this.afterValue && this.afterBlank && this.brackets.at(-1) === 'list' && this.sees(ELEMENT_START, at)) {
      this.emit(T.Comma, ',', false, undefined, 0);
    }
    if ((char >= '0' && char <= '9') || (char === '.' && this.sees(/\d/y, at + 1))) return this.scanNumber();
    const word = matchAt(WORD, text, at);
    if (word) return this.scanWord(word);
    if (char === "'" && this.afterValue) return this.emit(T.Transpose, char, true);
    if (char === "'" || char === '"') return this.scanText(char);
    if (char === '!' && this.atStatementStart) {
      const command = text.slice(at + 1, lineEnd(text, at));
      const word = { value: command.trim(), ...rangeAt(at + 1, command.length) };
      this.emit(T.Command, `!${command}`, false, call('system', rangeAt(at, 1), [word]));
      return this.emit(T.Semicolon, '');
    }
    const operator = matchAt(OPERATOR, text, at);
    if (operator === undefined) return this.fail(`the character '${char}' is not valid in MATLAB code`, 1);
    if (BRACKETS.has(operator)) this.scanBracket(operator);
    else this.scanOperator(operator);
  }

  private scanNumber(): void {
    const { text, at: offset } = this;
    const date = this.embedded && matchAt(DATE, text, offset);
    if (date) {
      const range = rangeAt(offset, date.length);
      return this.emitAtom(date, { kind: 'group', inner: call('dates', range, [{ value: date, ...range }]), ...range });
    }
    const image = matchAt(NUMBER, text, offset)!;
    let value = Number(image);
    const imaginary = value !== value && /[ij]$/i.test(image);
    if (value !== value) value = parseFloat(image.replace(/d/i, 'e'));
    this.emitAtom(image, { kind: 'number', value, imaginary, offset, end: offset + image.length });
  }

  private scanText(quote: string): void {
    const { text, at: offset } = this;
    let end = quotedEnd(text, offset);
    // "a\"b" is Octave's; "C:\" is MATLAB's.
    if (quote === '"' && text.slice(offset, end < 0 ? lineEnd(text, offset) : end).includes('\\"')) {
      const escapedEnd = quotedEnd(text, offset, true);
      if (escapedEnd > 0 && (this.isOctave || end < 0 || !this.sees(/\s*[,;)\]}+]/y, end))) {
        end = escapedEnd;
        this.isOctave = true;
      }
    }
    if (end < 0) return this.fail(`this text has no closing ${quote} on its line`, lineEnd(text, offset) - offset);
    const raw = text.slice(offset + 1, end - 1);
    const image = text.slice(offset, end);
    if (quote === '"') this.emitAtom(image, { kind: 'string', raw, offset, end });
    else this.emitAtom(image, { kind: 'char', value: raw.replaceAll("''", "'"), offset, end });
  }

  private scanWord(word: string): void {
    const { at } = this;
    const after = at + word.length;
    if (this.previous === T.Dot) return this.emit(T.Name, word, true);
    if (word === 'end' && this.brackets.length > 0) return this.emitAtom(word, { kind: 'end', offset: at, end: after });
    const keyword = T.KEYWORDS.get(word) ?? this.octaveKeyword(word, after);
    if (keyword) return this.scanKeyword(keyword, word);
    if (word === 'printf') this.isOctave = true;
    if (this.atStatementStart) {
      const isBlock = word === 'arguments' && this.sees(/[ \t]*(\(\w+\))?[ \t\r]*[\n%]/y, after);
      const opener = isBlock && matchAt(/arguments[ \t]*(?:\(Input\)|(?![ \t(]))/y, this.text, at);
      if (opener) return this.scanKeyword(T.Arguments, opener.trimEnd());
      if (word === 'classdef' || isBlock) {
        this.fail(
          `MATLAB's ${isBlock ? 'repeating and output arguments' : word} blocks are not supported`,
          word.length,
          true,
        );
        return void (this.at = this.text.length);
      }
      if (!this.inArguments && this.isCommand(word, after)) {
        const { words, end } = commandWords(this.text, after, this.limit);
        if (this.workspace && end === this.text.length && this.text.endsWith('\n'))
          this.problems.push({ offset: at, end: after, message: 'no line follows the dots', unfinished: true });
        return this.emit(T.Command, word, false, call(word, { offset: at, end: after }, words), end - at);
      }
    }
    if (!this.atStatementStart || this.sees(/\s*=/y, after)) this.variables.add(word);
    this.emit(T.Name, word, true);
  }

  private isCommand(word: string, after: number): boolean {
    if (this.variables.has(word)) return this.sees(/[ \t]+(?:\w|'[\w.]|"|\.\.(?!\.))/y, after);
    return this.sees(COMMAND_ARGUMENT, after) || this.sees(COMMAND_OPERATOR_ARGUMENT, after);
  }

  private octaveKeyword(word: string, after: number): TokenType | undefined {
    const keyword = T.OCTAVE_KEYWORDS.get(word);
    if (!keyword || this.brackets.length > 0 || this.variables.has(word)) return undefined;
    if (this.sees(/\s*=(?!=)/y, after) || (keyword === T.Until && this.openDoLoops === 0)) return undefined;
    if (keyword === T.Do && (!this.atStatementStart || this.sees(/[(.{]/y, after))) return undefined;
    this.isOctave = true;
    return keyword;
  }

  private scanKeyword(keyword: TokenType, word: string): void {
    // No keyword stands inside brackets, so any that are open were left open by mistake.
    this.brackets.length = 0;
    this.inArguments = keyword === T.Arguments;
    if (BLOCK_OPENERS.has(keyword)) this.openBlocks++;
    else if (keyword === T.End) this.openBlocks--;
    else if (keyword === T.Do) this.openDoLoops++;
    else if (keyword === T.Until) this.openDoLoops--;
    const variable =
      keyword === T.Catch && matchAt(/[ \t]+[A-Za-z]\w*(?=[ \t\r]*(?:[,;\n%#]|$))/y, this.text, this.at + 5);
    if (variable && !T.KEYWORDS.has(variable.trim()) && !T.OCTAVE_KEYWORDS.has(variable.trim())) {
      this.emit(keyword, word + variable, false, variable.trim());
    } else {
      this.emit(keyword, word);
    }
  }

  private scanBracket(char: string): void {
    const type = BRACKETS.get(char)!;
    if (')]}'.includes(char)) return this.emit(type, char, this.brackets.pop() !== 'lambda-inputs');
    if (char === '(') this.brackets.push(this.previous === T.At ? 'lambda-inputs' : 'parens');
    else this.brackets.push(char === '{' && this.afterValue ? 'parens' : 'list');
    this.emit(type, char);
  }

  private scanOperator(written: string): void {
    const { at: offset, text } = this;
    const operator = OCTAVE_OPERATORS.get(written) ?? written;
    if (operator !== written) this.isOctave = true;
    if (operator === ';' && this.brackets.at(-1) !== 'list') this.brackets.length = 0;
    if ((operator === ':' || operator === '~') && !this.afterValue && this.brackets.length > 0) {
      if (this.sees(/\s*(?:\.\.\..*\n\s*)?[,)\]}]/y, offset + 1)) {
        return this.emitAtom(operator, { kind: operator === ':' ? 'colon' : 'placeholder', offset, end: offset + 1 });
      }
    }
    if ((operator === '+' || operator === '-') && text[offset + 1] === operator && this.brackets.length === 0) {
      if (this.atStatementStart || (this.afterValue && this.sees(STATEMENT_END, offset + 2))) {
        this.isOctave = true;
        return this.emit(T.Increment, operator + operator);
      }
    }
    const type = PUNCTUATION.get(operator) ?? operatorType(operator);
    if (type === T.Update) this.isOctave = true;
    this.emit(type, operator, type === T.Transpose, undefined, written.length);
  }
}

function operatorType(operator: string): TokenType {
  if (operator === '~') return T.Prefix;
  if (operator === ".'") return T.Transpose;
  if (operator === '^' || operator === '.^') return T.Power;
  return operator.endsWith('=') && !'=~<>'.includes(operator[0]) ? T.Update : T.Infix;
}
