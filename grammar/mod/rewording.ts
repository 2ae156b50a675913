/** The parser says which token it did not expect. Where the slip is a common one, this says what the slip was. */
import type { IToken } from 'chevrotain';
import type { SyntaxProblem } from '../syntax-problem.js';
import { tokenRange } from '../text-range.js';
import type { Sentence } from './sentence.js';
import * as T from './tokens.js';

const isAtom = (token?: IToken): boolean => token?.tokenType === T.Identifier || token?.tokenType === T.Numeral;

export function reword({ tokens, problem }: Sentence, fault: SyntaxProblem): SyntaxProblem {
  const at = tokens.findIndex(({ startOffset }) => startOffset === fault.offset);
  if (problem || at < 1) return fault;
  const [previous, found] = [tokens[at - 1], tokens[at]];
  const open = openParentheses(tokens.slice(0, at));
  const unclosed = openParentheses(tokens).at(-1);
  if (found.tokenType === T.CloseParen && open.length === 0) return { ...fault, message: "this ')' closes nothing" };
  if (unclosed && fault.message.startsWith("expected ')'") && open.includes(unclosed))
    return { ...tokenRange(unclosed), message: "this '(' is never closed" };
  const isOption =
    found.tokenType === T.Equals && previous.tokenType === T.Identifier && /^expected '[)\]]'/.test(fault.message);
  if (isOption && tokens.slice(0, at).some(({ tokenType }) => tokenType === T.Equals))
    return { ...tokenRange(previous), message: `missing ',' before '${previous.image}'` };
  const isJuxtaposed =
    (isAtom(previous) || previous.tokenType === T.CloseParen) && (isAtom(found) || found.tokenType === T.OpenParen);
  return isJuxtaposed && /^expected '[;)]'/.test(fault.message)
    ? { ...fault, hint: `put an operator or a separator between '${previous.image}' and '${found.image}'` }
    : fault;
}

function openParentheses(tokens: readonly IToken[]): IToken[] {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (token.tokenType === T.OpenParen) open.push(token);
    else if (token.tokenType === T.CloseParen) open.pop();
  }
  return open;
}
