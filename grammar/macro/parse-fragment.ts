import { Lexer, type IToken } from 'chevrotain';
import { type TextRange, rangeAt, tokenEnd, tokenRange } from '../text-range.js';
import { MacroExpressionParser } from './expression-parser.js';
import type { MacroDefinition, InvalidFragment, Iteration, MacroExpression, VariableListing } from './syntax-tree.js';
import { createMacroTokens } from './tokens.js';

/** Brackets, subscripts, and prefix operators whose operand is still open, inside one another. */
const MAX_EXPRESSION_NESTING = 100;

interface Fragments {
  expression: MacroExpression;
  definition: MacroDefinition;
  iteration: Iteration;
  listing: VariableListing;
}

let machinery: { lexer: Lexer; parser: MacroExpressionParser } | undefined;

function buildMachinery(): NonNullable<typeof machinery> {
  const tokens = createMacroTokens();
  const lexer = new Lexer(Object.values(tokens), {
    positionTracking: 'onlyOffset',
    skipValidations: true,
    recoveryEnabled: false,
  });
  return { lexer, parser: new MacroExpressionParser(tokens) };
}

export function invalid({ offset, end }: TextRange, message: string): InvalidFragment {
  return { kind: 'invalid', offset, end, message };
}

export function isInvalid(fragment: object): fragment is InvalidFragment {
  return 'kind' in fragment && fragment.kind === 'invalid';
}

/** Parses `text`, which stands at `offset` in its file, by one rule of the grammar. */
export function parseFragment<Name extends keyof Fragments>(
  rule: Name,
  text: string,
  offset: number,
): Fragments[Name] | InvalidFragment {
  const { lexer, parser } = (machinery ??= buildMachinery());
  const { tokens, errors } = lexer.tokenize(text);
  if (errors.length > 0)
    return invalid(rangeAt(offset + errors[0].offset, 1), describeCharacter(text[errors[0].offset]));
  for (const token of tokens) token.startOffset += offset;
  if (tokens.at(-1)?.image === ';') tokens.pop();
  const tooDeep = firstTooDeep(tokens);
  if (tooDeep) {
    return invalid(tokenRange(tooDeep), `a macro expression is nested more than ${MAX_EXPRESSION_NESTING} deep`);
  }
  parser.input = tokens;
  const fragment = parser[rule]() as Fragments[Name];
  if (parser.errors.length === 0) return fragment;
  const { token, message } = parser.errors[0];
  const last = tokens.at(-1);
  const end = last ? tokenEnd(last) : offset;
  return invalid(token.startOffset >= 0 ? tokenRange(token) : rangeAt(end), `macro syntax: ${message}`);
}

function describeCharacter(character: string): string {
  if (character === '"') return 'macro syntax: this string has no closing quote';
  if (character === "'") return 'macro syntax: strings take double quotes';
  if (character === '@') return 'macro syntax: inside a macro expression, write a name without @{...}';
  return `macro syntax: unexpected character '${character}'`;
}

/** Keeps the recursive parser within the stack. Each bracket level counts the prefixes, casts and subscripts that are open in it. */
function firstTooDeep(tokens: readonly IToken[]): IToken | undefined {
  const outer: number[] = [];
  let depth = 0;
  for (let i = 0; i < tokens.length; i++) {
    const { image } = tokens[i];
    const previous = i > 0 ? tokens[i - 1].image : '';
    const followsCast = previous === ')' && i > 1 && /^(?:bool|real|string|tuple|array)$/i.test(tokens[i - 2].image);
    const followsOperand = /[\w.")\]]$/.test(previous) && !followsCast;
    if (followsCast || (previous === ']' && image === '[')) depth++;
    if (image === '(' || image === '[') outer.push(depth++);
    else if (image === ')' || image === ']') depth = outer.pop() ?? 0;
    else if (followsOperand && image !== '^') depth = (outer.at(-1) ?? -1) + 1;
    else if (image === '-' || image === '+' || image === '!') depth++;
    if (depth > MAX_EXPRESSION_NESTING) return tokens[i];
  }
  return undefined;
}
