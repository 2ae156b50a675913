/** The grammar of MATLAB statements. After a fault the parser skips to the end of the line and goes on in the same block. */
import {
  EOF,
  type IOrAlt,
  isRecognitionException,
  type IRecognitionException,
  type IToken,
  tokenMatcher,
} from 'chevrotain';
import type { Parsed } from '../syntax-problem.js';
import { type TextRange, rangeAt, tokenEnd, tokenRange } from '../text-range.js';
import { describeToken, MatlabExpressionParser, NestingError } from './expression-parser.js';
import type { ScannedText } from './scanner.js';
import type {
  ArgumentRule,
  BinaryOperator,
  Block,
  Clause,
  DeclaredVariable,
  Expression,
  Program,
  Statement,
  AssignmentTarget,
} from './syntax-tree.js';
import * as T from './tokens.js';

const BLOCK_ENDS = new Set([EOF, T.End, T.Else, T.Elseif, T.Case, T.Otherwise, T.Catch, T.Until, T.Cleanup]);
const MAX_PROBLEMS = 50;

/** Stands for an expression that could not be read. */
function missingAt(offset: number): Expression {
  return { kind: 'number', value: NaN, imaginary: false, offset, end: offset };
}

export class MatlabParser extends MatlabExpressionParser {
  private functionsEnd = false;
  private statements: IOrAlt<Statement>[] | undefined;

  constructor(validate: boolean) {
    super(validate);
    this.performSelfAnalysis();
  }

  parse({ tokens, problems, isOctave, functionsEnd }: ScannedText, textLength: number): Parsed<Program> {
    this.input = tokens;
    this.problems = [];
    this.functionsEnd = functionsEnd;
    this.depth = 0;
    let body: Block = [];
    try {
      body = this.program();
    } catch (error) {
      if (!(error instanceof NestingError)) throw error;
      this.problems.push({ ...error.range, message: error.message });
    }
    this.input = [];
    // A fault in the tokens leaves a broken statement, whose own fault would only mislead.
    const found = problems.length > 0 ? problems : this.problems;
    const located = found.map((one) => (Number.isNaN(one.offset) ? { ...one, ...rangeAt(textLength) } : one));
    return { tree: { body, isOctave }, problems: located.sort((a, b) => a.offset - b.offset).slice(0, MAX_PROBLEMS) };
  }

  private report({ offset, end }: TextRange, message: string, unfinished?: boolean): void {
    if (!this.RECORDING_PHASE) this.problems.push({ offset, end, message, unfinished });
  }

  private skipLine(): void {
    for (let type; (type = this.LA(1).tokenType) !== T.Newline && type !== T.Embedded && !BLOCK_ENDS.has(type);) {
      this.SKIP_TOKEN();
    }
  }

  private recovering<Result>(fallback: Result, rule: () => Result): Result {
    const { depth } = this;
    try {
      return rule();
    } catch (error) {
      if (!isRecognitionException(error as Error)) throw error;
      const { token, message } = error as IRecognitionException;
      this.report(tokenRange(token), message, token.tokenType === EOF);
      this.errors = [];
      this.depth = depth;
      this.skipLine();
      return fallback;
    }
  }

  private readonly program = this.RULE('program', (): Block => {
    const body: Statement[] = [];
    do {
      for (const statement of Array.from(this.SUBRULE(this.block))) body.push(statement);
    } while (!this.RECORDING_PHASE && this.skipStray());
    return body;
  });

  /** Passes over a keyword that closes no block. False at the end of the text. */
  private skipStray(): boolean {
    const token = this.LA(1);
    if (token.tokenType === EOF) return false;
    this.report(tokenRange(token), `${describeToken(token)} has no block to belong to`);
    this.SKIP_TOKEN();
    this.skipLine();
    return true;
  }

  /** A function that is not closed by `end` stops at the next one. */
  private readonly block = this.RULE('block', (stopsAtFunction?: boolean): Block => {
    const body: Statement[] = [];
    const { depth } = this;
    this.descend();
    const isOver = ({ tokenType }: IToken): boolean =>
      BLOCK_ENDS.has(tokenType) || (tokenType === T.Func && !!stopsAtFunction);
    // Not MANY, which would take a token that starts no statement for the end of the block.
    while (this.RECORDING_PHASE || !isOver(this.LA(1))) {
      this.recovering(undefined, () => {
        const alternatives = [
          { ALT: () => void this.CONSUME(T.Separator) },
          { ALT: () => void body.push(this.SUBRULE(this.statement)) },
        ];
        this.OR({ DEF: alternatives, ERR_MSG: 'a statement' });
      });
      if (this.RECORDING_PHASE) break;
    }
    this.depth = depth;
    return body;
  });

  private readonly statement = this.RULE('statement', (): Statement => {
    this.statements ??= [
      { ALT: () => this.SUBRULE(this.simple) },
      {
        ALT: () => {
          const value = this.CONSUME(T.Command).payload as Expression;
          return this.ACTION(() => this.expressionStatement(value));
        },
      },
      {
        ALT: () => {
          const { payload, startOffset } = this.CONSUME(T.Embedded);
          return { kind: 'embedded', payload, offset: startOffset, end: this.end };
        },
      },
      {
        ALT: () => {
          const { image, startOffset } = this.CONSUME(T.Jump);
          return { kind: image as 'break' | 'continue' | 'return', offset: startOffset, end: this.end };
        },
      },
      { ALT: () => this.SUBRULE(this.prefixIncrement) },
      { ALT: () => this.SUBRULE(this.declaration) },
      { ALT: () => this.SUBRULE(this.ifStatement) },
      { ALT: () => this.SUBRULE(this.switchStatement) },
      { ALT: () => this.SUBRULE(this.forLoop) },
      { ALT: () => this.SUBRULE(this.whileLoop) },
      { ALT: () => this.SUBRULE(this.doLoop) },
      { ALT: () => this.SUBRULE(this.tryStatement) },
      { ALT: () => this.SUBRULE(this.unwindStatement) },
      { ALT: () => this.SUBRULE(this.argumentsBlock) },
      { ALT: () => this.SUBRULE(this.functionDefinition) },
    ];
    return this.OR({ DEF: this.statements, ERR_MSG: 'a statement' });
  });

  /** Checks that the statement stops after `last`. Tells whether its result is displayed, and where it ends. */
  private finish(last = this.end): { shown: boolean; end: number } {
    if (this.RECORDING_PHASE) return { shown: false, end: last };
    const next = this.LA(1);
    if (!tokenMatcher(next, T.Separator) && !BLOCK_ENDS.has(next.tokenType) && next.tokenType !== T.Embedded) {
      this.report(
        tokenRange(next),
        `unexpected ${describeToken(next)}: an operator, ',' or ';' may be missing before it`,
      );
      this.skipLine();
    }
    const shown = next.tokenType !== T.Semicolon;
    return { shown, end: shown ? last : tokenEnd(next) };
  }

  private expressionStatement(value: Expression): Statement {
    const { shown, end } = this.finish(value.end);
    return { kind: 'expression', value, shown, offset: value.offset, end };
  }

  private toTarget(left: Expression): AssignmentTarget {
    const { offset, end } = left;
    if (left.kind === 'name') return { name: left.name, steps: [], offset, end };
    if (left.kind === 'access' && left.base.kind === 'name')
      return { name: left.base.name, steps: left.steps, offset, end };
    if (left.kind !== 'placeholder') this.report(left, "the left side of '=' must be a variable or a part of one");
    return { name: '~', steps: [], offset, end };
  }

  private assignment(left: Expression, value: Expression, offset = left.offset): Statement {
    const { shown, end } = this.finish();
    if (left.kind !== 'matrix' || left.rows.length !== 1)
      return { kind: 'assignment', target: this.toTarget(left), value, shown, offset, end };
    return { kind: 'multiple', targets: left.rows[0].map((one) => this.toTarget(one)), value, shown, offset, end };
  }

  /** `x += y` as `x = x + y`, and `x++` as `x += 1`. */
  private update(left: Expression, token: IToken, right?: Expression): Statement {
    const offset = Math.min(left.offset, token.startOffset);
    const operand = right ?? { kind: 'number', value: 1, imaginary: false, ...tokenRange(token) };
    const operator = token.image.slice(0, -1) as BinaryOperator;
    const links = [{ operator, operand, offset: token.startOffset, end: operand.end }];
    return this.assignment(left, { kind: 'chain', first: left, links, offset, end: this.end }, offset);
  }

  private readonly simple = this.RULE('simple', (): Statement => {
    const left = this.SUBRULE(this.expression);
    return this.OR<Statement>([
      { ALT: () => (this.CONSUME(T.Equals), this.assignment(left, this.SUBRULE2(this.expression))) },
      { ALT: () => this.update(left, this.CONSUME(T.Update), this.SUBRULE3(this.expression)) },
      { ALT: () => this.update(left, this.CONSUME(T.Increment)) },
      { ALT: () => this.expressionStatement(left) },
    ]);
  });

  private readonly prefixIncrement = this.RULE('prefixIncrement', (): Statement => {
    const operator = this.CONSUME(T.Increment);
    return this.update(this.SUBRULE(this.expression), operator);
  });

  private readonly declaration = this.RULE('declaration', (): Statement => {
    const { image, startOffset } = this.CONSUME(T.Declare);
    const declarations: DeclaredVariable[] = [];
    this.MANY(() => {
      const { image: name, startOffset: offset } = this.CONSUME(T.Name);
      const initial = this.OPTION(() => (this.CONSUME(T.Equals), this.SUBRULE(this.expression)));
      declarations.push({ name, initial, offset, end: this.end });
    });
    const { end } = this.finish();
    return { kind: image as 'global' | 'persistent', declarations, offset: startOffset, end };
  });

  private readonly header = this.RULE('header', (): Expression =>
    this.recovering(missingAt(this.end), () => this.SUBRULE(this.expression)),
  );

  private readonly clause = this.RULE('clause', (keyword: IToken): Clause => {
    const test = this.SUBRULE(this.header);
    const body = this.SUBRULE(this.block);
    return this.ACTION(() => ({ test, body, offset: keyword.startOffset, end: (body.at(-1) ?? test).end }));
  });

  private readonly blockEnd = this.RULE('blockEnd', (opener: IToken): void => {
    if (this.OPTION(() => this.CONSUME(T.End))) return;
    this.report(tokenRange(opener), `this '${opener.image}' has no 'end'`, this.LA(1).tokenType === EOF);
  });

  private readonly ifStatement = this.RULE('ifStatement', (): Statement => {
    const opener = this.CONSUME(T.If);
    const clauses = [this.SUBRULE(this.clause, { ARGS: [opener] })];
    this.MANY(() => clauses.push(this.SUBRULE2(this.clause, { ARGS: [this.CONSUME(T.Elseif)] })));
    const otherwise = this.OPTION(() => (this.CONSUME(T.Else), this.SUBRULE(this.block))) ?? [];
    this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    return { kind: 'if', clauses, otherwise, offset: opener.startOffset, end: this.end };
  });

  private readonly switchStatement = this.RULE('switchStatement', (): Statement => {
    const opener = this.CONSUME(T.Switch);
    const subject = this.SUBRULE(this.header);
    const [stray] = Array.from(this.SUBRULE(this.block));
    if (stray) this.report(stray, "expected 'case' after 'switch'");
    const clauses: Clause[] = [];
    this.MANY(() => clauses.push(this.SUBRULE(this.clause, { ARGS: [this.CONSUME(T.Case)] })));
    const otherwise = this.OPTION(() => (this.CONSUME(T.Otherwise), this.SUBRULE2(this.block))) ?? [];
    this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    return { kind: 'switch', subject, clauses, otherwise, offset: opener.startOffset, end: this.end };
  });

  private readonly forLoop = this.RULE('forLoop', (): Statement => {
    const opener = this.CONSUME(T.For);
    const [variable, values] = this.recovering(['', missingAt(this.end)], (): [string, Expression] => {
      const inParens = this.OPTION(() => this.CONSUME(T.LeftParen));
      const name = this.CONSUME(T.Name).image;
      this.CONSUME(T.Equals);
      const range = this.SUBRULE(this.expression);
      if (inParens) {
        // The number of workers of a `parfor`.
        this.OPTION2(() => (this.CONSUME(T.Comma), this.SUBRULE2(this.expression)));
        this.CONSUME(T.RightParen);
      }
      return [name, range];
    });
    const body = this.SUBRULE(this.block);
    this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    return { kind: 'for', variable, values, body, offset: opener.startOffset, end: this.end };
  });

  private readonly whileLoop = this.RULE('whileLoop', (): Statement => {
    const opener = this.CONSUME(T.While);
    const clause = this.SUBRULE(this.clause, { ARGS: [opener] });
    this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    return { kind: 'while', ...clause, end: this.end };
  });

  private readonly doLoop = this.RULE('doLoop', (): Statement => {
    const offset = this.CONSUME(T.Do).startOffset;
    const body = this.SUBRULE(this.block);
    this.CONSUME(T.Until);
    return { kind: 'do', body, test: this.SUBRULE(this.header), offset, end: this.end };
  });

  private readonly tryStatement = this.RULE('tryStatement', (): Statement => {
    const opener = this.CONSUME(T.Try);
    const body = this.SUBRULE(this.block);
    const caught = this.OPTION(() => ({
      variable: this.CONSUME(T.Catch).payload as string | undefined,
      handler: this.SUBRULE2(this.block),
    }));
    this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    return { kind: 'try', body, handler: [], ...caught, offset: opener.startOffset, end: this.end };
  });

  private readonly unwindStatement = this.RULE('unwindStatement', (): Statement => {
    const opener = this.CONSUME(T.Unwind);
    const body = this.SUBRULE(this.block);
    const cleanup = this.OPTION(() => (this.CONSUME(T.Cleanup), this.SUBRULE2(this.block))) ?? [];
    this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    return { kind: 'unwind', body, cleanup, offset: opener.startOffset, end: this.end };
  });

  private readonly argumentRule = this.RULE('argumentRule', (): ArgumentRule => {
    const { image: name, startOffset: offset } = this.CONSUME(T.Name);
    const field = this.OPTION(() => (this.CONSUME(T.Dot), this.CONSUME2(T.Name).image));
    const size = this.OPTION2(() => {
      this.CONSUME(T.LeftParen);
      const sizes = this.SUBRULE(this.argumentList);
      this.CONSUME(T.RightParen);
      return this.ACTION(() => sizes.map((each) => (each.kind === 'number' ? each.value : NaN)));
    });
    const className = this.OPTION3(() => this.CONSUME3(T.Name).image);
    const checks = this.OPTION4(() => {
      this.CONSUME(T.LeftBrace);
      const calls = this.SUBRULE2(this.argumentList);
      this.CONSUME(T.RightBrace);
      return calls;
    });
    const initial = this.OPTION5(() => (this.CONSUME(T.Equals), this.SUBRULE(this.expression)));
    const { end } = this.finish();
    return { offset, end, name, field, size, className, checks: checks ?? [], initial };
  });

  private readonly argumentsBlock = this.RULE('argumentsBlock', (): Statement => {
    const opener = this.CONSUME(T.Arguments);
    const rules: ArgumentRule[] = [];
    this.MANY(() =>
      this.OR([
        { ALT: () => void this.CONSUME(T.Separator) },
        { ALT: () => void rules.push(this.SUBRULE(this.argumentRule)) },
      ]),
    );
    this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    return { kind: 'arguments', rules, offset: opener.startOffset, end: this.end };
  });

  private readonly outputs = this.RULE('outputs', (): string[] => {
    const names: string[] = [];
    const listed = (): void => {
      this.CONSUME(T.LeftBracket);
      this.MANY(() => {
        names.push(this.CONSUME2(T.Name).image);
        this.MANY2(() => this.CONSUME(T.Separator));
      });
      this.CONSUME(T.RightBracket);
    };
    this.OR([{ ALT: () => void names.push(this.CONSUME(T.Name).image) }, { ALT: listed }]);
    this.CONSUME(T.Equals);
    return names;
  });

  private readonly functionDefinition = this.RULE('functionDefinition', (): Statement => {
    const opener = this.CONSUME(T.Func);
    const hasOutputs = (): boolean => this.LA(1).tokenType === T.LeftBracket || this.LA(2).tokenType === T.Equals;
    const signature = this.recovering({ outputs: [], name: '', inputs: [] }, () => ({
      outputs: this.OPTION({ GATE: hasOutputs, DEF: () => this.SUBRULE(this.outputs) }) ?? [],
      name: this.CONSUME(T.Name).image,
      inputs: this.OPTION2(() => this.SUBRULE(this.inputs)) ?? [],
    }));
    const signatureEnd = this.end;
    const body = this.SUBRULE(this.block, { ARGS: [!this.functionsEnd] });
    if (this.functionsEnd) this.SUBRULE(this.blockEnd, { ARGS: [opener] });
    const end = this.ACTION(() => (this.functionsEnd ? this.end : (body.at(-1)?.end ?? signatureEnd)));
    return { kind: 'function', ...signature, body, offset: opener.startOffset, end };
  });
}
