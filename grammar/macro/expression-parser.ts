import {
  EOF,
  EmbeddedActionsParser,
  tokenLabel,
  tokenMatcher,
  type IParserErrorMessageProvider,
  type IToken,
  type TokenType,
} from 'chevrotain';
import { tokenEnd } from '../text-range.js';
import type {
  CastType,
  ChainLink,
  MacroDefinition,
  Iteration,
  MacroExpression,
  VariableListing,
} from './syntax-tree.js';
import type { MacroTokens } from './tokens.js';

type Rule<Result> = () => Result;

const CAST_TYPES: readonly string[] = ['bool', 'real', 'string', 'tuple', 'array'];

function found(token: IToken): string {
  return token.tokenType === EOF ? 'nothing more' : `'${token.image}'`;
}

const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => `expected ${tokenLabel(expected)}, but found ${found(actual)}`,
  buildNotAllInputParsedMessage: ({ firstRedundant }) => `unexpected ${found(firstRedundant)}`,
  buildNoViableAltMessage: ({ actual, customUserDescription }) =>
    `expected ${customUserDescription ?? 'a macro expression'}, but found ${found(actual[0])}`,
  buildEarlyExitMessage: ({ actual }) => `expected a name, but found ${found(actual[0])}`,
};

/** The grammar of what follows a directive's keyword, and of what stands inside `@{...}`. */
export class MacroExpressionParser extends EmbeddedActionsParser {
  readonly expression: Rule<MacroExpression>;

  constructor(
    private readonly t: MacroTokens,
    validate = false,
  ) {
    super(Object.values(t), { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: MESSAGES });
    // From the tightest operator to the loosest.
    const product = this.chainRule('product', t.Multiplicative, this.unary);
    const sum = this.chainRule('sum', t.Additive, product);
    const intersection = this.chainRule('intersection', t.Intersection, sum);
    const union = this.chainRule('union', t.Union, intersection);
    const membership = this.chainRule('membership', t.In, this.rangeRule(union));
    const ordering = this.chainRule('ordering', t.Ordering, membership);
    const equality = this.chainRule('equality', t.Equality, ordering);
    const conjunction = this.chainRule('conjunction', t.And, equality);
    this.expression = this.chainRule('disjunction', t.Or, conjunction);
    this.performSelfAnalysis();
  }

  readonly definition = this.RULE('definition', (): MacroDefinition => {
    const { image: name, startOffset: offset } = this.CONSUME(this.t.Name);
    const parameters = this.OPTION(() => this.SUBRULE(this.nameTuple));
    const value = this.OPTION2(() => {
      this.CONSUME(this.t.Assign);
      return this.SUBRULE(this.expression);
    });
    return { name, parameters, value, offset, end: this.end };
  });

  readonly iteration = this.RULE('iteration', (): Iteration => {
    const offset = this.start;
    const names = this.OR({
      DEF: [{ ALT: () => [this.CONSUME(this.t.Name).image] }, { ALT: () => this.SUBRULE(this.nameTuple) }],
      ERR_MSG: 'a loop variable',
    });
    this.CONSUME(this.t.In);
    const collection = this.SUBRULE(this.expression);
    const condition = this.OPTION(() => this.SUBRULE(this.condition));
    return { names, collection, condition, offset, end: this.end };
  });

  readonly listing = this.RULE('listing', (): VariableListing => {
    const offset = this.start;
    const options = this.OPTION(() => this.SUBRULE(this.nameTuple));
    const names: string[] = [];
    this.MANY(() => {
      names.push(this.CONSUME(this.t.Name).image);
      this.OPTION2(() => this.CONSUME(this.t.Comma));
    });
    const save = this.ACTION(() => options?.some((option) => option.toLowerCase() === 'save') ?? false);
    return { save, names, offset, end: this.end };
  });

  private readonly nameTuple = this.RULE('nameTuple', (): string[] => {
    const names: string[] = [];
    this.CONSUME(this.t.Open);
    this.MANY_SEP({ SEP: this.t.Comma, DEF: () => names.push(this.CONSUME(this.t.Name).image) });
    this.CONSUME(this.t.Close);
    return names;
  });

  private readonly condition = this.RULE('condition', (): MacroExpression => {
    this.CONSUME(this.t.When);
    return this.SUBRULE(this.expression);
  });

  private readonly unary = this.RULE('unary', (): MacroExpression =>
    this.OR({
      DEF: [
        { GATE: () => this.atCast(), ALT: () => this.SUBRULE(this.cast) },
        { ALT: () => this.SUBRULE(this.prefixed) },
        { ALT: () => this.SUBRULE(this.power) },
      ],
      IGNORE_AMBIGUITIES: true,
    }),
  );

  private readonly cast = this.RULE('cast', (): MacroExpression => {
    const offset = this.CONSUME(this.t.Open).startOffset;
    const type = this.CONSUME(this.t.Name).image.toLowerCase() as CastType;
    this.CONSUME(this.t.Close);
    return { kind: 'cast', offset, type, operand: this.SUBRULE(this.unary), end: this.end };
  });

  private readonly prefixed = this.RULE('prefixed', (): MacroExpression => {
    const { image, startOffset } = this.CONSUME(this.t.Prefix);
    return { kind: 'unary', offset: startOffset, operator: image, operand: this.SUBRULE(this.unary), end: this.end };
  });

  /** `^` does not associate: `2^3^2` is an error. */
  private readonly power = this.RULE('power', (): MacroExpression => {
    const { start } = this;
    const first = this.SUBRULE(this.indexed);
    const link = this.OPTION((): ChainLink => {
      const offset = this.CONSUME(this.t.Power).startOffset;
      const operand = this.OR({
        DEF: [
          { GATE: () => this.atCast(), ALT: () => this.SUBRULE(this.cast) },
          { ALT: () => this.SUBRULE(this.prefixed) },
          { ALT: () => this.SUBRULE2(this.indexed) },
        ],
        IGNORE_AMBIGUITIES: true,
      });
      return { offset, operator: '^', operand, end: this.end };
    });
    return link ? { kind: 'chain', offset: start, end: link.end, first, links: [link] } : first;
  });

  private readonly indexed = this.RULE('indexed', (): MacroExpression => {
    const offset = this.start;
    let target = this.SUBRULE(this.primary);
    this.MANY(() => {
      this.CONSUME(this.t.OpenBracket);
      const indices = this.SUBRULE(this.list);
      this.CONSUME(this.t.CloseBracket);
      target = { kind: 'index', offset, end: this.end, target, indices };
    });
    return target;
  });

  private readonly primary = this.RULE('primary', (): MacroExpression =>
    this.OR([
      { ALT: () => literal(this.CONSUME(this.t.Real), (image) => Number(image.replace(/d/i, 'e'))) },
      { ALT: () => literal(this.CONSUME(this.t.Text), (image) => image.slice(1, -1)) },
      { ALT: () => this.SUBRULE(this.nameOrCall) },
      { ALT: () => this.SUBRULE(this.parenthesised) },
      { ALT: () => this.SUBRULE(this.bracketed) },
    ]),
  );

  private readonly nameOrCall = this.RULE('nameOrCall', (): MacroExpression => {
    const { image: name, startOffset: offset } = this.CONSUME(this.t.Name);
    const args = this.OPTION(() => {
      this.CONSUME(this.t.Open);
      const list = this.SUBRULE(this.list);
      this.CONSUME(this.t.Close);
      return list;
    });
    const { end } = this;
    return args ? { kind: 'call', offset, end, name, args } : { kind: 'name', offset, end, name };
  });

  private readonly list = this.RULE('list', (): MacroExpression[] => {
    const items: MacroExpression[] = [];
    this.MANY_SEP({ SEP: this.t.Comma, DEF: () => items.push(this.SUBRULE(this.expression)) });
    return items;
  });

  /** `(a)` is `a`, while `()`, `(a,)` and `(a, b)` are tuples. */
  private readonly parenthesised = this.RULE('parenthesised', (): MacroExpression => {
    const offset = this.CONSUME(this.t.Open).startOffset;
    const first = this.OPTION(() => this.SUBRULE(this.expression));
    const rest = this.OPTION2({
      GATE: () => first !== undefined,
      DEF: () => {
        this.CONSUME(this.t.Comma);
        return this.SUBRULE(this.list);
      },
    });
    this.CONSUME(this.t.Close);
    return this.ACTION(() => {
      if (first && !rest) return first;
      return { kind: 'tuple', offset, end: this.end, items: first && rest ? [first, ...rest] : [] };
    });
  });

  /** `[a, b]`, `[f(i) for i in v when c]` or `[i in v when c]`. */
  private readonly bracketed = this.RULE('bracketed', (): MacroExpression => {
    const offset = this.CONSUME(this.t.OpenBracket).startOffset;
    const items = this.SUBRULE(this.list);
    const mapping = this.OPTION({
      GATE: () => items.length === 1,
      DEF: () => {
        this.CONSUME(this.t.For);
        return this.SUBRULE(this.iteration);
      },
    });
    const filter = this.ACTION(() => (items.length === 1 && !mapping ? asIteration(items[0]) : undefined));
    const condition = this.OPTION2({ GATE: () => filter !== undefined, DEF: () => this.SUBRULE(this.condition) });
    const conditionEnd = this.end;
    this.CONSUME(this.t.CloseBracket);
    const { end } = this;
    if (mapping) return { kind: 'comprehension', offset, end, result: items[0], iteration: mapping };
    if (filter && condition)
      return { kind: 'comprehension', offset, end, iteration: { ...filter, condition, end: conditionEnd } };
    return { kind: 'array', offset, end, items };
  });

  /** Where the next token starts. Parentheses leave no node, so a node's range cannot come from its operands. */
  private get start(): number {
    return this.LA(1).startOffset;
  }

  /** Where the last token that was read ends. */
  private get end(): number {
    return tokenEnd(this.LA(0));
  }

  private chainRule(name: string, operator: TokenType, operand: Rule<MacroExpression>): Rule<MacroExpression> {
    return this.RULE(name, (): MacroExpression => {
      const offset = this.start;
      const first = this.SUBRULE(operand);
      const links: ChainLink[] = [];
      this.MANY(() => {
        const { image, startOffset } = this.CONSUME(operator);
        links.push({
          offset: startOffset,
          operator: image.toLowerCase(),
          operand: this.SUBRULE2(operand),
          end: this.end,
        });
      });
      return links.length > 0 ? { kind: 'chain', offset, end: this.end, first, links } : first;
    });
  }

  private rangeRule(operand: Rule<MacroExpression>): Rule<MacroExpression> {
    return this.RULE('range', (): MacroExpression => {
      const offset = this.start;
      const parts = [this.SUBRULE(operand)];
      this.MANY({
        GATE: () => parts.length < 3,
        DEF: () => {
          this.CONSUME(this.t.Colon);
          parts.push(this.SUBRULE2(operand));
        },
      });
      return parts.length > 1 ? { kind: 'range', offset, end: this.end, parts } : parts[0];
    });
  }

  /** Type names were ordinary names in Dynare 4, so `(real)` is a cast only when an operand follows it. */
  private atCast(): boolean {
    const { Open, Close, Name, Real, Text, OpenBracket, Prefix } = this.t;
    return (
      tokenMatcher(this.LA(1), Open) &&
      CAST_TYPES.includes(this.LA(2).image.toLowerCase()) &&
      tokenMatcher(this.LA(3), Close) &&
      [Name, Real, Text, Open, OpenBracket, Prefix].some((type) => tokenMatcher(this.LA(4), type))
    );
  }
}

function literal(token: IToken, read: (image: string) => number | string): MacroExpression {
  return { kind: 'literal', offset: token.startOffset, end: tokenEnd(token), value: read(token.image) };
}

/** Reads `i in v` or `(i, j) in v`, which parse as membership tests, as the head of a loop. */
function asIteration(head: MacroExpression): Iteration | undefined {
  if (head.kind !== 'chain' || head.links.length !== 1 || head.links[0].operator !== 'in') return undefined;
  const targets = head.first.kind === 'tuple' ? head.first.items : [head.first];
  const names = targets.flatMap((target) => (target.kind === 'name' ? [target.name] : []));
  const { offset, end } = head;
  return names.length === targets.length ? { names, collection: head.links[0].operand, offset, end } : undefined;
}
