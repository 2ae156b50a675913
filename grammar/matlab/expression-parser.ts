/** The grammar of MATLAB expressions. statement-parser.ts extends it. */
import {
  EmbeddedActionsParser,
  EOF,
  type IOrAlt,
  type IParserErrorMessageProvider,
  type IToken,
  tokenMatcher,
} from 'chevrotain';
import type { SyntaxProblem } from '../syntax-problem.js';
import { type TextRange, tokenEnd, tokenRange } from '../text-range.js';
import { applyPrecedence } from './precedence.js';
import type { BinaryOperator, Expression, AccessStep, UnaryOperator } from './syntax-tree.js';
import * as T from './tokens.js';

/** The deepest nesting of brackets and blocks together. */
export const MAX_NESTING = 200;

/** Ends the parse: there is no useful way to go on. */
export class NestingError extends Error {
  constructor(readonly range: TextRange) {
    super(`the code is nested more than ${MAX_NESTING} levels deep`);
  }
}

export function describeToken({ tokenType, image }: IToken): string {
  if (tokenType === EOF) return 'the end of the text';
  if (tokenType === T.Embedded) return 'a Dynare statement';
  return tokenType === T.Newline ? 'the end of the line' : image.startsWith("'") ? image : `'${image}'`;
}

const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => `expected ${expected.LABEL} but found ${describeToken(actual)}`,
  buildNotAllInputParsedMessage: ({ firstRedundant }) => `unexpected ${describeToken(firstRedundant)}`,
  buildNoViableAltMessage: ({ actual, customUserDescription }) =>
    `expected ${customUserDescription} but found ${describeToken(actual[0])}`,
  buildEarlyExitMessage: ({ actual }) => `unexpected ${describeToken(actual[0])}`,
};

function withPrefixes(prefixes: readonly IToken[], operand: Expression): Expression {
  for (let i = prefixes.length - 1; i >= 0; i--) {
    operand = {
      kind: 'unary',
      operator: prefixes[i].image as UnaryOperator,
      operand,
      offset: prefixes[i].startOffset,
      end: operand.end,
    };
  }
  return operand;
}

export abstract class MatlabExpressionParser extends EmbeddedActionsParser {
  protected problems: SyntaxProblem[] = [];
  protected depth = 0;
  private primaries: IOrAlt<Expression>[] | undefined;

  constructor(validate: boolean) {
    super(T.ALL_TOKENS, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: MESSAGES });
  }

  /** Where the last token that was read ends. */
  protected get end(): number {
    return tokenEnd(this.LA(0));
  }

  /** Counts one more level of the tree. The rule that calls this restores `depth` when it ends. */
  protected descend(): void {
    if (!this.RECORDING_PHASE && ++this.depth > MAX_NESTING) throw new NestingError(tokenRange(this.LA(0)));
  }

  protected readonly expression = this.RULE('expression', (): Expression => {
    const { depth } = this;
    this.descend();
    const operands = [this.SUBRULE(this.operand)];
    const operators: IToken[] = [];
    this.MANY(() => {
      const operator = this.CONSUME(T.Infix);
      if (operator.image === ':' && operators.at(-1)?.image === ':') this.descend();
      operators.push(operator);
      operands.push(this.SUBRULE2(this.operand));
    });
    this.depth = depth;
    return operators.length === 0 || this.RECORDING_PHASE ? operands[0] : applyPrecedence(operands, operators);
  });

  /** Powers and transposes bind tighter than a sign before them, and apply from the left. */
  private readonly operand = this.RULE('operand', (): Expression => {
    const { depth } = this;
    const prefixes = this.SUBRULE(this.prefixes);
    let result = this.SUBRULE(this.primary);
    result = this.SUBRULE(this.steps, { ARGS: [result] });
    this.MANY(() => {
      const { offset } = result;
      this.descend();
      this.OR([
        {
          ALT: () => {
            const operator = this.CONSUME(T.Transpose).image as UnaryOperator;
            result = this.SUBRULE2(this.steps, {
              ARGS: [{ kind: 'unary', operator, operand: result, offset, end: this.end }],
            });
          },
        },
        {
          ALT: () => {
            const { image, startOffset } = this.CONSUME(T.Power);
            const signs = this.SUBRULE2(this.prefixes);
            const exponent = this.SUBRULE3(this.steps, { ARGS: [this.SUBRULE2(this.primary)] });
            const { end } = this;
            result = {
              kind: 'chain',
              first: result,
              links: [
                { operator: image as BinaryOperator, operand: withPrefixes(signs, exponent), offset: startOffset, end },
              ],
              offset,
              end,
            };
          },
        },
      ]);
    });
    this.depth = depth;
    return withPrefixes(prefixes, result);
  });

  private readonly prefixes = this.RULE('prefixes', (): IToken[] => {
    const tokens: IToken[] = [];
    this.MANY(() => {
      tokens.push(this.CONSUME(T.Prefix));
      this.descend();
    });
    return tokens;
  });

  private readonly primary = this.RULE('primary', (): Expression => {
    this.primaries ??= [
      { ALT: () => this.CONSUME(T.Atom).payload as Expression },
      {
        ALT: () => {
          const { image, startOffset } = this.CONSUME(T.Name);
          return { kind: 'name', name: image, offset: startOffset, end: this.end };
        },
      },
      {
        ALT: () => {
          const offset = this.CONSUME(T.LeftParen).startOffset;
          const inner = this.SUBRULE(this.expression);
          this.CONSUME(T.RightParen);
          return { kind: 'group', inner, offset, end: this.end };
        },
      },
      {
        ALT: () => {
          const offset = this.CONSUME(T.LeftBracket).startOffset;
          const rows = this.SUBRULE(this.rows);
          this.CONSUME(T.RightBracket);
          return { kind: 'matrix', rows, offset, end: this.end };
        },
      },
      {
        ALT: () => {
          const offset = this.CONSUME(T.LeftBrace).startOffset;
          const rows = this.SUBRULE2(this.rows);
          this.CONSUME(T.RightBrace);
          return { kind: 'cell', rows, offset, end: this.end };
        },
      },
      { ALT: () => this.SUBRULE(this.handle) },
    ];
    return this.OR({ DEF: this.primaries, ERR_MSG: 'a value' });
  });

  private readonly rows = this.RULE('rows', (): Expression[][] => {
    const rows: Expression[][] = [[]];
    let separated = true;
    const alternatives = [
      { ALT: () => void this.CONSUME(T.Comma) },
      { ALT: () => void (this.CONSUME(T.RowBreak), rows.push([])) },
    ];
    this.MANY({
      GATE: () => separated || tokenMatcher(this.LA(1), T.Separator),
      DEF: () => {
        separated = this.OR([
          { ALT: () => (rows.at(-1)!.push(this.SUBRULE(this.expression)), false) },
          { ALT: () => (this.OR2(alternatives), true) },
        ]);
      },
    });
    return rows.filter((row) => row.length > 0);
  });

  private readonly steps = this.RULE('steps', (base: Expression): Expression => {
    const steps: AccessStep[] = [];
    this.MANY(() => void steps.push(this.SUBRULE(this.step)));
    return steps.length === 0 || this.RECORDING_PHASE
      ? base
      : { kind: 'access', base, steps, offset: base.offset, end: this.end };
  });

  private readonly step = this.RULE('step', (): AccessStep => {
    this.descend();
    const offset = this.LA(1).startOffset;
    return this.OR<AccessStep>([
      {
        ALT: () => {
          this.CONSUME(T.LeftParen);
          const args = this.SUBRULE(this.argumentList);
          this.CONSUME(T.RightParen);
          return { kind: 'paren', args, offset, end: this.end };
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.LeftBrace);
          const args = this.SUBRULE2(this.argumentList);
          this.CONSUME(T.RightBrace);
          return { kind: 'brace', args, offset, end: this.end };
        },
      },
      { ALT: () => this.SUBRULE(this.field) },
    ]);
  });

  private readonly field = this.RULE('field', (): AccessStep => {
    const offset = this.CONSUME(T.Dot).startOffset;
    const dynamic = (): AccessStep => {
      this.CONSUME(T.LeftParen);
      const name = this.SUBRULE(this.expression);
      this.CONSUME(T.RightParen);
      return { kind: 'dynamic-field', name, offset, end: this.end };
    };
    const named = (): AccessStep => ({ kind: 'field', name: this.CONSUME(T.Name).image, offset, end: this.end });
    return this.OR({ DEF: [{ ALT: named }, { ALT: dynamic }], ERR_MSG: 'the name of a field' });
  });

  /** `f(Name=value)` is `f('Name', value)`. */
  protected readonly argumentList = this.RULE('argumentList', (): Expression[] => {
    const args: Expression[] = [];
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () => {
        const first = this.SUBRULE(this.expression);
        args.push(first);
        this.OPTION({
          GATE: () => first.kind === 'name',
          DEF: () => {
            this.CONSUME(T.Equals);
            if (first.kind === 'name')
              args[args.length - 1] = { kind: 'char', value: first.name, offset: first.offset, end: first.end };
            args.push(this.SUBRULE2(this.expression));
          },
        });
      },
    });
    return args;
  });

  private readonly handle = this.RULE('handle', (): Expression => {
    const offset = this.CONSUME(T.At).startOffset;
    const named = (): Expression => {
      let name = this.CONSUME(T.Name).image;
      this.MANY(() => (name += this.CONSUME(T.Dot).image + this.CONSUME2(T.Name).image));
      return { kind: 'handle', name, offset, end: this.end };
    };
    const anonymous = (): Expression => {
      const inputs = this.SUBRULE(this.inputs);
      const body = this.SUBRULE(this.expression);
      return { kind: 'lambda', inputs, body, text: this.ACTION(() => this.textSince(offset)), offset, end: this.end };
    };
    return this.OR({ DEF: [{ ALT: named }, { ALT: anonymous }], ERR_MSG: "a function's name or inputs" });
  });

  protected readonly inputs = this.RULE('inputs', (): string[] => {
    const names: string[] = [];
    const ignored = { GATE: () => this.LA(1).image === '~', ALT: () => this.CONSUME(T.Atom) };
    this.CONSUME(T.LeftParen);
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () => names.push(this.OR({ DEF: [{ ALT: () => this.CONSUME(T.Name) }, ignored], ERR_MSG: 'a name' }).image),
    });
    this.CONSUME(T.RightParen);
    return names;
  });

  /** The tokens read from `offset` on, without blanks, as `func2str` shows them. */
  private textSince(offset: number): string {
    const images: string[] = [];
    for (let back = 0; this.LA(back).startOffset >= offset; back--) images.push(this.LA(back).image.replace('\n', ';'));
    return images.reverse().join('');
  }
}
