import { EOF, type IToken, Lexer, type TokenType } from 'chevrotain';
import type { SyntaxProblem } from '../syntax-problem.js';
import { rangeAt, tokenEnd, tokenRange } from '../text-range.js';
import { ModParser } from './block-parser.js';
import { unclosedComment } from './matlab-text.js';
import * as T from './tokens.js';

/** Far above what people write, and low enough for the parser's recursion. */
export const MAX_NESTING = 200;
const ENDS_OPERAND = new Set<TokenType | undefined>([T.Identifier, T.Numeral, T.Quoted, T.CloseParen]);
const CONTINUES_OPERAND = new Set([T.Caret, T.Dot, T.Pipe]);

/** The tokens of one statement or block line, up to and including its `;`. */
export interface Sentence {
  readonly tokens: IToken[];
  /** Where the text after it begins. */
  readonly end: number;
  /** What is wrong with it before any parsing. */
  readonly problem?: SyntaxProblem;
}

let shared: { lexer: Lexer; parser: ModParser } | undefined;

function tools(): NonNullable<typeof shared> {
  return (shared ??= {
    lexer: new Lexer(T.MOD_TOKENS, { positionTracking: 'onlyOffset', skipValidations: true }),
    parser: new ModParser(),
  });
}

/** Comments and quoted text, which may hold a `;`, and the marks that matter outside them. */
const LANDMARK = /(?:%|\/\/)[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|'[^']*'|"[^"\n]*"|\$[^$]*\$|[;\]]/g;

/** With `inBrackets`, the sentence is a matrix whose own `;` come before a `]`. */
export function readSentence(text: string, start: number, inBrackets = false): Sentence {
  LANDMARK.lastIndex = start;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const problem = unclosedComment(match[0], match.index);
    if (problem) return { ...tokenise(text.slice(start, match.index), start), end: text.length, problem };
    if (match[0] === ']') inBrackets = false;
    if (match[0] === ';' && !inBrackets) return tokenise(text.slice(start, match.index + 1), start);
  }
  return tokenise(text.slice(start), start);
}

/** `text` stands at `start` in its file. */
export function tokenise(text: string, start: number): Sentence {
  const { tokens, errors } = tools().lexer.tokenize(text);
  const end = start + text.length;
  for (const token of tokens) token.startOffset += start;
  if (errors.length === 0) return { tokens, end, problem: nestingProblem(tokens) };
  const [{ offset }] = errors;
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  return { tokens, end, problem: { ...rangeAt(start + offset, character.length), message: strayCharacter(character) } };
}

function strayCharacter(character: string): string {
  if (`'"$`.includes(character)) return `this ${character} is never closed`;
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{C}/u.test(character) ? `U+${code}` : `'${character}'${character > '~' ? ` (U+${code})` : ''}`;
  return `the character ${shown} cannot stand in a Dynare statement`;
}

/** Brackets nest, and so do signed exponents: in a^-b^-c each lies inside the one before, up to the next operator. */
function nestingProblem(tokens: readonly IToken[]): SyntaxProblem | undefined {
  const open: number[] = [];
  let depth = 0;
  let previous: TokenType | undefined;
  for (const token of tokens) {
    const { tokenType } = token;
    if (tokenType === T.OpenParen || tokenType === T.OpenBracket) open.push(depth++);
    else if (tokenType === T.CloseParen || tokenType === T.CloseBracket) depth = open.pop() ?? 0;
    else if (previous === T.Caret && tokenType.CATEGORIES?.includes(T.Additive)) depth++;
    else if (ENDS_OPERAND.has(previous) && !CONTINUES_OPERAND.has(tokenType)) depth = (open.at(-1) ?? -1) + 1;
    if (depth > MAX_NESTING)
      return { ...tokenRange(token), message: `the expression is nested more than ${MAX_NESTING} levels deep` };
    previous = tokenType;
  }
  return undefined;
}

/** Parses a sentence by one rule of the grammar. On a fault it adds to `problems` and gives nothing. */
export function parseSentence<Result>(
  text: string,
  sentence: Sentence,
  rule: (parser: ModParser) => Result,
  problems: SyntaxProblem[],
): Result | undefined {
  if (sentence.problem) return void problems.push(sentence.problem);
  const { parser } = tools();
  parser.source = text;
  parser.input = sentence.tokens;
  const result = rule(parser);
  const [error] = parser.errors;
  if (!error) return result;
  const { token, message } = error;
  const last = sentence.tokens.at(-1);
  if (token.tokenType !== EOF) problems.push({ ...tokenRange(token), message });
  else
    problems.push({
      ...rangeAt(last ? tokenEnd(last) : sentence.end),
      message,
      unfinished: sentence.end === text.length,
    });
  return undefined;
}
