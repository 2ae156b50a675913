/** What can be made of a sentence that does not parse, so that one mistake gives one message. */
import { type IToken, createTokenInstance } from 'chevrotain';
import type { SyntaxProblem } from '../syntax-problem.js';
import { rangeAt, tokenEnd } from '../text-range.js';
import type { ModParser } from './block-parser.js';
import { nameOf } from './expression-parser.js';
import { type Sentence, parseSentence } from './sentence.js';
import type { DeclaredName, Expression, Name } from './syntax-tree.js';
import * as T from './tokens.js';

const MOST_LINES_BACK = 3;
const SHOCK_CLAUSE = /^(?:stderr|periods|values)$/;

export function beginsLine(text: string, tokens: readonly IToken[], k: number): boolean {
  return k === tokens.length || text.slice(tokenEnd(tokens[k - 1]), tokens[k].startOffset).includes('\n');
}

/** The first `count` tokens as a sentence of their own, and the report of the `;` that they lack. */
export function cutAt({ tokens }: Sentence, count: number): { head: Sentence; problem: SyntaxProblem } {
  const last = tokens[count - 1];
  const end = tokenEnd(last);
  const semicolon = createTokenInstance(T.Semicolon, ';', end, end - 1, NaN, NaN, NaN, NaN);
  return {
    head: { tokens: [...tokens.slice(0, count), semicolon], end },
    problem: { ...rangeAt(end), message: `missing ';' after '${last.image}'` },
  };
}

/**
 * Looks for the end of a line or a clause at which a `;` would mend the sentence. The parser may notice only some
 * tokens later: after `y = c`, the line `(1 - a)*k = z` reads as a call of c.
 */
export function mendSemicolon<Result>(
  text: string,
  sentence: Sentence,
  rule: (parser: ModParser) => Result,
  fault: SyntaxProblem,
): { result: Result; end: number; problem: SyntaxProblem } | undefined {
  const { tokens } = sentence;
  const found = tokens.findIndex(({ startOffset }) => startOffset >= fault.offset);
  const stop = found < 0 ? tokens.length : found;
  const firstEquals = tokens.findIndex(({ tokenType }) => tokenType === T.Equals);
  const beginsClause = (k: number): boolean =>
    SHOCK_CLAUSE.test(tokens[k].image) || (firstEquals < k && tokens[k + 1]?.tokenType === T.Equals);
  for (let k = stop, tries = 0; k > 0 && tries < MOST_LINES_BACK; k--) {
    if (!(beginsLine(text, tokens, k) || beginsClause(k)) || tokens[k - 1].tokenType === T.Semicolon) continue;
    tries++;
    const { head, problem } = cutAt(sentence, k);
    if (sentence.problem && sentence.problem.offset <= head.end) continue;
    const result = parseSentence(text, head, rule, []);
    if (result === undefined) continue;
    const isSure =
      (k === stop && !sentence.problem) ||
      tokens[stop]?.tokenType === T.Equals ||
      parseSentence(text, { ...sentence, tokens: tokens.slice(k) }, rule, []) !== undefined;
    if (isSure) return { result, end: head.end, problem };
  }
  return undefined;
}

/** The names that a broken declaration meant to declare. */
export function namesInDeclaration({ tokens }: Sentence): DeclaredName[] {
  return tokens.flatMap((token, k) =>
    k > 0 && token.tokenType === T.Identifier && tokens[k + 1]?.tokenType !== T.Equals
      ? { ...nameOf(token), attributes: [] }
      : [],
  );
}

/** The name that a broken `name = …` or `# name = …` meant to define, with a stand-in for its value. */
export function brokenDefinition({ tokens }: Sentence): { target: Name; value: Expression } | undefined {
  const [name, equals] = tokens.slice(tokens[0].tokenType === T.Hash ? 1 : 0);
  if (name?.tokenType !== T.Identifier || equals?.tokenType !== T.Equals) return undefined;
  return { target: nameOf(name), value: { kind: 'number', text: 'NaN', value: NaN, ...rangeAt(tokenEnd(equals)) } };
}

/** The `name` tag of the equation in a sentence. */
export function nameTagOf({ tokens }: Sentence): string | undefined {
  if (tokens[0]?.tokenType !== T.OpenBracket) return undefined;
  const at = tokens.findIndex(({ image }, k) => image === 'name' && tokens[k + 2]?.tokenType === T.Quoted);
  return at < 0 ? undefined : tokens[at + 2].image.slice(1, -1);
}
