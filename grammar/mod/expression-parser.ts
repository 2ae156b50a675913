import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
  EOF,
  tokenLabel,
} from 'chevrotain';
import { tokenEnd } from '../text-range.js';
import type { BinaryOperator, DeclarationKeyword, Expression, Link, Name } from './syntax-tree.js';
import * as T from './tokens.js';

const ON_THE_FLY = new Map<string, DeclarationKeyword>([
  ['e', 'var'],
  ['x', 'varexo'],
  ['p', 'parameters'],
]);

const found = (token: IToken): string => (token.tokenType === EOF ? 'the end of the file' : `'${token.image}'`);

const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) =>
    actual.tokenType === T.Caret
      ? 'a^b^c is ambiguous: write (a^b)^c or a^(b^c)'
      : `expected ${tokenLabel(expected)}, found ${found(actual)}`,
  buildNotAllInputParsedMessage: ({ firstRedundant }) => `unexpected ${found(firstRedundant)}`,
  buildNoViableAltMessage: ({ actual, customUserDescription }) =>
    `expected ${customUserDescription}, found ${found(actual[0])}`,
  buildEarlyExitMessage: ({ actual, customUserDescription }) =>
    `expected ${customUserDescription}, found ${found(actual[0])}`,
};

export function nameOf(token: IToken): Name {
  return { name: token.image, offset: token.startOffset, end: tokenEnd(token) };
}

/** Dynare's expressions. From loose to tight: equality, ordering, sum, product, sign, power. */
export class ModExpressionParser extends EmbeddedActionsParser {
  constructor(validate: boolean) {
    super(T.MOD_TOKENS, { skipValidations: !validate, maxLookahead: 1, errorMessageProvider: MESSAGES });
  }

  readonly expression: ParserMethod<[], Expression> = this.RULE('expression', () =>
    this.chain(T.Equality, this.ordering),
  );
  private readonly ordering = this.RULE('ordering', () => this.chain(T.Ordering, this.sum));
  private readonly sum = this.RULE('sum', () => this.chain(T.Additive, this.product));
  private readonly product = this.RULE('product', () => this.chain(T.Multiplicative, this.signed));

  protected readonly signed: ParserMethod<[], Expression> = this.RULE('signed', (): Expression => {
    const signs: IToken[] = [];
    this.MANY(() => signs.push(this.CONSUME(T.Additive)));
    const operand = this.SUBRULE(this.power);
    const negative = signs.filter((sign) => sign.image === '-').length % 2 === 1;
    return negative ? { kind: 'negate', operand, offset: signs[0].startOffset, end: this.end } : operand;
  });

  private readonly power = this.RULE('power', (): Expression => {
    const offset = this.start;
    const first = this.SUBRULE(this.primary);
    const caret = this.start;
    const operand = this.OPTION((): Expression => {
      this.CONSUME(T.Caret);
      return this.OR({
        DEF: [
          { GATE: () => this.nextIs(T.Additive), ALT: () => this.SUBRULE(this.signed) },
          { ALT: () => this.SUBRULE2(this.primary) },
        ],
        IGNORE_AMBIGUITIES: true,
        ERR_MSG: 'an exponent',
      });
    });
    if (!operand) return first;
    const { end } = this;
    return { kind: 'chain', first, rest: [{ operator: '^', operand, offset: caret, end }], offset, end };
  });

  private readonly primary = this.RULE('primary', (): Expression =>
    this.OR({
      DEF: [
        { ALT: () => this.SUBRULE(this.numeral) },
        { ALT: () => this.SUBRULE(this.reference) },
        { ALT: () => this.SUBRULE(this.parenthesised) },
        { ALT: () => this.SUBRULE(this.text) },
      ],
      ERR_MSG: 'an expression',
    }),
  );

  protected readonly numeral = this.RULE('numeral', (): Expression => {
    const { image, startOffset } = this.CONSUME(T.Numeral);
    const text = image.replace(/d/i, 'e');
    return { kind: 'number', text, value: Number(text), offset: startOffset, end: this.end };
  });

  protected readonly text = this.RULE('text', (): Expression => {
    const { image, startOffset } = this.CONSUME(T.Quoted);
    return { kind: 'text', text: image.slice(1, -1), offset: startOffset, end: this.end };
  });

  protected readonly parenthesised = this.RULE('parenthesised', (): Expression => {
    this.CONSUME(T.OpenParen);
    const inner = this.SUBRULE(this.expression);
    this.CONSUME(T.CloseParen);
    return inner;
  });

  private readonly reference = this.RULE('reference', (): Expression => {
    const first = this.CONSUME(T.Identifier);
    const offset = first.startOffset;
    let name = first.image;
    this.MANY(() => (name += this.CONSUME(T.Dot).image + this.CONSUME2(T.Identifier).image));
    const declares = this.OPTION({
      GATE: () => ON_THE_FLY.has(this.LA(2).image),
      DEF: () => {
        this.CONSUME(T.Pipe);
        return ON_THE_FLY.get(this.CONSUME3(T.Identifier).image);
      },
    });
    const args = this.OPTION2(() => this.SUBRULE(this.argumentList));
    const operand = this.OPTION3({
      GATE: () => name.toLowerCase() === 'expectation' && args?.length === 1,
      DEF: () => this.SUBRULE(this.parenthesised),
    });
    const { end } = this;
    if (args && operand) return { kind: 'expectation', lag: args[0], operand, offset, end };
    return args ? { kind: 'call', name, args, offset, end } : { kind: 'name', name, offset, end, declares };
  });

  private readonly argumentList = this.RULE('argumentList', (): Expression[] => {
    const args: Expression[] = [];
    this.CONSUME(T.OpenParen);
    this.MANY_SEP({ SEP: T.Comma, DEF: () => args.push(this.SUBRULE(this.expression)) });
    this.CONSUME(T.CloseParen);
    return args;
  });

  /** Where the next token starts. */
  protected get start(): number {
    return this.LA(1).startOffset;
  }

  /** Where the last token that was read ends. */
  protected get end(): number {
    return tokenEnd(this.LA(0));
  }

  protected nextIs(type: TokenType, ahead = 1): boolean {
    const { tokenType } = this.LA(ahead);
    return tokenType === type || tokenType.CATEGORIES?.includes(type) === true;
  }

  private chain(operators: TokenType, operand: () => Expression): Expression {
    const offset = this.start;
    const first = this.SUBRULE(operand);
    const rest: Link[] = [];
    this.MANY(() => {
      const { image, startOffset } = this.CONSUME(operators);
      rest.push({
        operator: image as BinaryOperator,
        operand: this.SUBRULE2(operand),
        offset: startOffset,
        end: this.end,
      });
    });
    return rest.length > 0 ? { kind: 'chain', first, rest, offset, end: this.end } : first;
  }
}
