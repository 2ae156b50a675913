import { nameOf } from './expression-parser.js';
import { ModStatementParser } from './statement-parser.js';
import type {
  Assignment,
  ValueLine,
  Expression,
  GroupLine,
  ModelItem,
  Name,
  Restriction,
  FieldsLine,
  ShockLine,
} from './syntax-tree.js';
import * as T from './tokens.js';

/** The whole grammar: this adds the lines inside blocks. Their keywords are plain names anywhere else. */
export class ModParser extends ModStatementParser {
  /** Chevrotain's checks of the grammar are slow, so only a test asks for them. */
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  readonly modelItem = this.RULE('modelItem', (): ModelItem =>
    this.OR({
      ERR_MSG: 'an equation',
      DEF: [{ ALT: () => this.SUBRULE(this.local) }, { ALT: () => this.SUBRULE(this.equation) }],
    }),
  );

  private readonly local = this.RULE('local', (): ModelItem => {
    const offset = this.CONSUME(T.Hash).startOffset;
    const { target, value } = this.SUBRULE(this.parameterAssignment);
    return { kind: 'local', name: target?.name, target, value, offset, end: this.end };
  });

  private readonly equation = this.RULE('equation', (): ModelItem => {
    const offset = this.start;
    const tagLists: ReturnType<typeof this.optionList>[] = [];
    this.MANY(() => {
      this.CONSUME(T.OpenBracket);
      tagLists.push(this.SUBRULE(this.optionList));
      this.CONSUME(T.CloseBracket);
    });
    const formulaStart = this.start;
    const left = this.SUBRULE(this.expression);
    const right = this.OPTION(() => {
      this.CONSUME(T.Equals);
      return this.SUBRULE2(this.expression);
    });
    const formula = { offset: formulaStart, end: this.end };
    this.CONSUME(T.Semicolon);
    return { kind: 'equation', tags: tagLists.flat(), left, right, formula, offset, end: this.end };
  });

  readonly assignment = this.RULE('assignment', (): Assignment => {
    const offset = this.start;
    const targets = this.OR({
      ERR_MSG: 'a name',
      DEF: [
        { ALT: () => [nameOf(this.CONSUME(T.Identifier))] },
        {
          ALT: () => {
            this.CONSUME(T.OpenBracket);
            const names = this.SUBRULE(this.names);
            this.CONSUME(T.CloseBracket);
            return names;
          },
        },
      ],
    });
    const period = this.OPTION(() => {
      this.CONSUME(T.OpenParen);
      const sign = this.OPTION2(() => this.CONSUME(T.Additive).image) ?? '';
      const digits = this.CONSUME(T.Numeral).image;
      this.CONSUME(T.CloseParen);
      return Number(sign + digits);
    });
    const operator = this.CONSUME(T.Assign).image as Assignment['operator'];
    return { targets, period, operator, value: this.SUBRULE(this.expressionLine), offset, end: this.end };
  });

  readonly shockLine = this.RULE('shockLine', (): ShockLine => {
    const offset = this.start;
    const line = this.OR<ShockLine>({
      ERR_MSG: "'var', 'corr', 'stderr', 'periods' or 'values'",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          GATE: () => this.nextWordIs('var', 'corr'),
          ALT: () => {
            const kind = this.CONSUME(T.Identifier).image.toLowerCase() as 'var' | 'corr';
            const names = this.SUBRULE(this.names);
            const value = this.OPTION(() => {
              this.CONSUME(T.Equals);
              return this.SUBRULE(this.expression);
            });
            return { kind, names, value, offset, end: this.end };
          },
        },
        {
          GATE: () => this.nextWordIs('stderr'),
          ALT: () => {
            this.CONSUME2(T.Identifier);
            return { kind: 'stderr', value: this.SUBRULE2(this.expression), offset, end: this.end };
          },
        },
        {
          GATE: () => this.nextWordIs('periods'),
          ALT: () => {
            this.CONSUME3(T.Identifier);
            return { kind: 'periods', ranges: this.SUBRULE(this.words), offset, end: this.end };
          },
        },
        {
          GATE: () => this.nextWordIs('values', 'scales', 'add', 'multiply'),
          ALT: () => {
            const kind = this.CONSUME4(T.Identifier).image.toLowerCase() as 'values';
            return { kind, values: this.SUBRULE(this.values), offset, end: this.end };
          },
        },
      ],
    });
    this.CONSUME(T.Semicolon);
    return { ...line, end: this.end };
  });

  readonly row = this.RULE('row', (): FieldsLine => {
    const offset = this.start;
    const subject = this.OPTION({
      GATE: () => this.nextWordIs('stderr', 'corr') && this.nextIs(T.Identifier, 2),
      DEF: () => this.CONSUME(T.Identifier).image.toLowerCase() as FieldsLine['subject'],
    });
    const names = [nameOf(this.CONSUME2(T.Identifier))];
    this.OPTION2({
      GATE: () => subject === 'corr',
      DEF: () => {
        this.CONSUME(T.Comma);
        names.push(nameOf(this.CONSUME3(T.Identifier)));
      },
    });
    const fields: (Expression | undefined)[] = [];
    this.MANY(() => {
      this.CONSUME2(T.Comma);
      fields.push(this.OPTION3(() => this.SUBRULE(this.expression)));
    });
    this.CONSUME(T.Semicolon);
    return { subject: subject ?? 'symbol', names, fields, offset, end: this.end };
  });

  readonly entry = this.RULE('entry', (): ValueLine => {
    const offset = this.start;
    const names: Name[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      ERR_MSG: 'a name',
      DEF: () => names.push(nameOf(this.CONSUME(T.Identifier))),
    });
    return { names, value: this.SUBRULE(this.expressionLine), offset, end: this.end };
  });

  readonly group = this.RULE('group', (): GroupLine => {
    const offset = this.start;
    const label = this.OPTION({
      GATE: () => this.nextIs(T.Equals, 2),
      DEF: () => {
        const word = this.SUBRULE(this.word);
        this.CONSUME(T.Equals);
        return word;
      },
    });
    const names = this.SUBRULE(this.names);
    this.CONSUME(T.Semicolon);
    return { label, names, offset, end: this.end };
  });

  readonly restriction = this.RULE('restriction', (): Restriction => {
    const offset = this.start;
    const first = this.SUBRULE(this.spannedName);
    this.CONSUME(T.Comma);
    const second = this.SUBRULE2(this.spannedName);
    this.CONSUME2(T.Comma);
    const bounds = this.OR<Restriction['bounds']>({
      ERR_MSG: "'+', '-' or two bounds in brackets",
      DEF: [
        { ALT: () => this.CONSUME(T.Additive).image as '+' | '-' },
        {
          ALT: () => {
            this.CONSUME(T.OpenBracket);
            const lower = this.SUBRULE(this.expression);
            // Dynare 4 also took a blank.
            this.OPTION(() => this.CONSUME3(T.Comma));
            const upper = this.SUBRULE2(this.expression);
            this.CONSUME(T.CloseBracket);
            return [lower, upper];
          },
        },
      ],
    });
    this.CONSUME(T.Semicolon);
    return { names: [first, second], bounds, offset, end: this.end };
  });

  private readonly spannedName = this.RULE('spannedName', (): Restriction['names'][number] => {
    const name = nameOf(this.CONSUME(T.Identifier));
    return { ...name, span: this.OPTION(() => this.SUBRULE(this.span)), end: this.end };
  });

  /** `(2)`, `(-1:4)` or `(-(1:4))` */
  private readonly span = this.RULE('span', (): [number, number] => {
    this.CONSUME(T.OpenParen);
    const sign = this.OPTION(() => this.CONSUME(T.Additive).image) === '-' ? -1 : 1;
    const ends = this.OR<[number, number]>({
      ERR_MSG: 'a period or a range such as 1:4',
      DEF: [
        {
          ALT: () => {
            const inner = this.SUBRULE(this.span);
            return [sign * inner[0], sign * inner[1]];
          },
        },
        {
          ALT: () => {
            const first = sign * Number(this.CONSUME(T.Numeral).image);
            const last = this.OPTION2(() => {
              this.CONSUME(T.Colon);
              return Number(
                (this.OPTION3(() => this.CONSUME2(T.Additive).image) ?? '') + this.CONSUME2(T.Numeral).image,
              );
            });
            return [first, last ?? first];
          },
        },
      ],
    });
    this.CONSUME(T.CloseParen);
    return ends;
  });

  private readonly names = this.RULE('names', (): Name[] => {
    const names: Name[] = [];
    this.AT_LEAST_ONE({
      ERR_MSG: 'a name',
      DEF: () => {
        names.push(nameOf(this.CONSUME(T.Identifier)));
        this.OPTION(() => this.CONSUME(T.Comma));
      },
    });
    return names;
  });

  private nextWordIs(...words: string[]): boolean {
    return words.includes(this.LA(1).image.toLowerCase());
  }
}
