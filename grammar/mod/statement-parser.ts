import { ModExpressionParser, nameOf } from './expression-parser.js';
import type { DeclaredName, Expression, Name, Option, Word } from './syntax-tree.js';
import * as T from './tokens.js';

/** The statements that fit on one `;`-terminated sentence, and the heads of blocks. */
export class ModStatementParser extends ModExpressionParser {
  /** The whole text, from which words are cut as they were written. */
  source = '';

  readonly head = this.RULE('head', (): Option[] => {
    this.CONSUME(T.Identifier);
    const options = this.SUBRULE(this.options);
    this.CONSUME(T.Semicolon);
    return options;
  });

  readonly command = this.RULE('command', (): { options: Option[]; args: Word[] } => {
    this.CONSUME(T.Identifier);
    const options = this.SUBRULE(this.options);
    this.OPTION(() => this.CONSUME(T.Equals));
    const args = this.SUBRULE(this.words);
    this.CONSUME(T.Semicolon);
    return { options, args };
  });

  readonly declaration = this.RULE('declaration', (): { options: Option[]; names: DeclaredName[] } => {
    this.CONSUME(T.Identifier);
    const options = this.SUBRULE(this.options);
    const names: DeclaredName[] = [];
    this.AT_LEAST_ONE({
      ERR_MSG: 'a name',
      DEF: () => {
        const name = nameOf(this.CONSUME2(T.Identifier));
        const texName = this.OPTION(() => this.CONSUME(T.TexName).image.slice(1, -1));
        names.push({ ...name, texName, attributes: this.SUBRULE2(this.options), end: this.end });
        this.OPTION2(() => this.CONSUME(T.Comma));
      },
    });
    this.CONSUME(T.Semicolon);
    return { options, names };
  });

  readonly parameterAssignment = this.RULE('parameterAssignment', (): { target: Name; value: Expression } => {
    const target = nameOf(this.CONSUME(T.Identifier));
    this.CONSUME(T.Equals);
    return { target, value: this.SUBRULE(this.expressionLine) };
  });

  readonly objective = this.RULE('objective', (): Expression => {
    this.CONSUME(T.Identifier);
    return this.SUBRULE(this.expressionLine);
  });

  readonly triangularMatrix = this.RULE('triangularMatrix', (): Expression[][] => {
    const rows: Expression[][] = [];
    this.CONSUME(T.Identifier);
    this.CONSUME(T.Equals);
    this.CONSUME(T.OpenBracket);
    this.MANY(() => {
      rows.push(this.SUBRULE(this.values));
      this.OPTION(() => this.CONSUME(T.Semicolon));
    });
    this.CONSUME(T.CloseBracket);
    this.CONSUME2(T.Semicolon);
    return rows;
  });

  readonly expressionLine = this.RULE('expressionLine', (): Expression => {
    const value = this.SUBRULE(this.expression);
    this.CONSUME(T.Semicolon);
    return value;
  });

  /** Signed numbers, names and parenthesised expressions, with blanks or commas between them. */
  protected readonly values = this.RULE('values', (): Expression[] => {
    const values: Expression[] = [];
    this.AT_LEAST_ONE({
      ERR_MSG: 'a number or an expression in parentheses',
      DEF: () => {
        const sign = this.OPTION(() => this.CONSUME(T.Additive));
        const operand = this.OR<Expression>({
          ERR_MSG: 'a number or an expression in parentheses',
          DEF: [
            { ALT: () => this.SUBRULE(this.numeral) },
            { ALT: () => this.SUBRULE(this.parenthesised) },
            { ALT: () => ({ kind: 'name', ...nameOf(this.CONSUME(T.Identifier)) }) },
          ],
        });
        values.push(
          sign?.image === '-' ? { kind: 'negate', operand, offset: sign.startOffset, end: this.end } : operand,
        );
        this.OPTION2(() => this.CONSUME(T.Comma));
      },
    });
    return values;
  });

  private readonly options = this.RULE('options', (): Option[] => {
    const options = this.OPTION(() => {
      this.CONSUME(T.OpenParen);
      const list = this.SUBRULE(this.optionList);
      this.CONSUME(T.CloseParen);
      return list;
    });
    return options ?? [];
  });

  protected readonly optionList = this.RULE('optionList', (): Option[] => {
    const options: Option[] = [];
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () => {
        const name = this.SUBRULE(this.word);
        const value = this.OPTION(() => {
          this.CONSUME(T.Equals);
          return this.SUBRULE(this.optionValue);
        });
        options.push({ name, value, offset: name.offset, end: this.end });
      },
    });
    return options;
  });

  /** One word, or a run of them that is an expression: `planner_discount = 1 / (1 + r)`. */
  readonly optionValue = this.RULE('optionValue', (): Word => {
    const first = this.SUBRULE(this.word);
    let several = false;
    this.MANY(() => {
      this.SUBRULE2(this.word);
      several = true;
    });
    return several ? this.ACTION(() => this.wordFrom(first.offset)) : first;
  });

  protected readonly words: () => Word[] = this.RULE('words', () => {
    const words: Word[] = [];
    this.MANY(() => {
      words.push(this.SUBRULE(this.word));
      this.OPTION(() => this.CONSUME(T.Comma));
    });
    return words;
  });

  protected readonly word: () => Word = this.RULE('word', () =>
    this.OR({
      ERR_MSG: 'a name or a value',
      DEF: [
        { ALT: () => this.SUBRULE(this.quotedWord) },
        { ALT: () => this.SUBRULE(this.list) },
        { ALT: () => this.SUBRULE(this.bareWord) },
      ],
    }),
  );

  private readonly quotedWord = this.RULE('quotedWord', (): Word => {
    const token = this.OR([{ ALT: () => this.CONSUME(T.Quoted) }, { ALT: () => this.CONSUME(T.TexName) }]);
    return this.ACTION(() => ({
      text: token.image.slice(1, -1),
      offset: token.startOffset,
      end: this.end,
      quoted: true,
    }));
  });

  private readonly list = this.RULE('list', (): Word => {
    const open = this.OR([{ ALT: () => this.CONSUME(T.OpenParen) }, { ALT: () => this.CONSUME(T.OpenBracket) }]);
    const items = this.SUBRULE(this.words);
    this.OR2({
      ERR_MSG: 'a closing bracket',
      DEF: [
        { GATE: () => open.image === '(', ALT: () => this.CONSUME(T.CloseParen) },
        { GATE: () => open.image === '[', ALT: () => this.CONSUME(T.CloseBracket) },
      ],
    });
    return this.ACTION(() => ({ ...this.wordFrom(open.startOffset), items }));
  });

  /** Parts that touch, or that a colon joins. */
  private readonly bareWord = this.RULE('bareWord', (): Word => {
    const first = this.CONSUME(T.WordPart);
    this.MANY({
      GATE: () => this.start === this.end || this.nextIs(T.Colon) || this.nextIs(T.Colon, 0),
      DEF: () => this.CONSUME2(T.WordPart),
    });
    return this.ACTION(() => this.wordFrom(first.startOffset));
  });

  private wordFrom(offset: number): Word {
    return { text: this.source.slice(offset, this.end), offset, end: this.end };
  }
}
