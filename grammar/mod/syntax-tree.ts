/** The syntax tree of Dynare's own statements. Every range is in the text after macro expansion. */
import { type TextRange, rangeAt } from '../text-range.js';

export interface Name extends TextRange {
  readonly name: string;
}

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '<' | '>' | '<=' | '>=' | '==' | '!=';

/** Parentheses leave no node: they lie in the range of what holds them. */
export type Expression = TextRange &
  (
    | { readonly kind: 'number'; readonly text: string; readonly value: number }
    | { readonly kind: 'text'; readonly text: string }
    /** `declares` is set by the on-the-fly forms `c|e`, `u|x` and `beta|p`. */
    | (Name & { readonly kind: 'name'; readonly declares?: DeclarationKeyword })
    /** A function call, or a lead or lag: only the symbol table tells which. */
    | (Name & { readonly kind: 'call'; readonly args: readonly Expression[] })
    | { readonly kind: 'expectation'; readonly lag: Expression; readonly operand: Expression }
    | { readonly kind: 'negate'; readonly operand: Expression }
    /** Operators of one precedence, applied from the left. Flat, so that a long sum is not a deep tree. */
    | { readonly kind: 'chain'; readonly first: Expression; readonly rest: readonly Link[] }
  );

export interface Link extends TextRange {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

/** An option's name or value, or a command's argument. Only the command knows what it should be. */
export interface Word extends TextRange {
  /** As written, without the quotes of a quoted text. */
  readonly text: string;
  readonly quoted?: boolean;
  /** The members of `(a, b)` or `[1 4:8]`. */
  readonly items?: readonly Word[];
}

export interface Option extends TextRange {
  readonly name: Word;
  readonly value?: Word;
}

interface KeywordStatement extends TextRange {
  /** The keyword, in lower case. */
  readonly keyword: string;
  readonly options: readonly Option[];
}

export type DeclarationKeyword =
  'var' | 'varexo' | 'varexo_det' | 'parameters' | 'trend_var' | 'log_trend_var' | 'model_local_variable';

export interface DeclaredName extends Name {
  readonly texName?: string;
  /** `long_name` and the partitions. */
  readonly attributes: readonly Option[];
}

export interface Declaration extends KeywordStatement {
  readonly kind: 'declaration';
  readonly names: readonly DeclaredName[];
}

/** `keyword(options) arguments;` */
export interface CommandStatement extends KeywordStatement {
  readonly kind: 'command';
  readonly args: readonly Word[];
}

/** `parameter = value;`, whose keyword is `=`. */
export interface ParameterAssignment extends KeywordStatement {
  readonly kind: 'parameter';
  readonly target: Name;
  readonly value: Expression;
}

/** A keyword with expressions: `planner_objective`, or the rows of `Sigma_e = [...]`. */
export interface ExpressionStatement extends KeywordStatement {
  readonly kind: 'expression';
  readonly rows: readonly (readonly Expression[])[];
}

export type ModelItem = TextRange &
  (
    | {
        readonly kind: 'equation';
        readonly tags: readonly Option[];
        readonly left: Expression;
        readonly right?: Expression;
        /** Both sides, without the tags and the `;`. */
        readonly formula: TextRange;
      }
    | { readonly kind: 'local'; readonly name: string; readonly target: Name; readonly value: Expression }
  );

/** `x = 1;`, `x(-1) = 1;`, `[a, b] = f(x);` or `x += 1;` */
export interface Assignment extends TextRange {
  readonly targets: readonly Name[];
  readonly period?: number;
  readonly operator: '=' | '+=' | '*=';
  readonly value: Expression;
}

/** One line of a shocks block. Which lines may follow which is the command's business. */
export type ShockLine = TextRange &
  (
    | { readonly kind: 'var' | 'corr'; readonly names: readonly Name[]; readonly value?: Expression }
    | { readonly kind: 'stderr'; readonly value: Expression }
    | { readonly kind: 'periods'; readonly ranges: readonly Word[] }
    | { readonly kind: 'values' | 'scales' | 'add' | 'multiply'; readonly values: readonly Expression[] }
  );

/** `beta, 0.99, , 1;`, `stderr e, ...;` or `corr e, u, ...;`. An empty field is undefined; a prior shape is a name. */
export interface FieldsLine extends TextRange {
  readonly subject: 'symbol' | 'stderr' | 'corr';
  readonly names: readonly Name[];
  readonly fields: readonly (Expression | undefined)[];
}

/** `y (trend);`, `y, pi 0.5;`, `bind i < 0;` or `name 'ELB';`. */
export interface ValueLine extends TextRange {
  readonly names: readonly Name[];
  readonly value: Expression;
}

/** `label = a, b;` in shock_groups, or `a b;` in init2shocks. */
export interface GroupLine extends TextRange {
  readonly label?: Word;
  readonly names: readonly Name[];
}

/** `y(1:4), e, +;` in irf_calibration, or `y, c(-(1:4)), [0, 0.5];` in moment_calibration. */
export interface Restriction extends TextRange {
  /** Two, each with the ends of its range of periods if it has one. */
  readonly names: readonly (Name & { readonly span?: readonly [number, number] })[];
  readonly bounds: '+' | '-' | readonly [Expression, Expression];
}

/** The lines that each kind of block holds. */
export interface BlockLines {
  equations: ModelItem;
  assignments: Assignment;
  shocks: ShockLine;
  rows: FieldsLine;
  entries: ValueLine;
  groups: GroupLine;
  restrictions: Restriction;
  expressions: Expression;
  /** A block that nothing here reads. */
  unread: never;
}

export interface Block<Kind extends keyof BlockLines> extends KeywordStatement {
  readonly kind: Kind;
  readonly lines: readonly BlockLines[Kind][];
}

export type AnyBlock = { [Kind in keyof BlockLines]: Block<Kind> }[keyof BlockLines];

export type Statement = Declaration | CommandStatement | ParameterAssignment | ExpressionStatement | AnyBlock;

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** The name alone, without the arguments or attributes that may follow it. */
export function nameRange({ name, offset }: Name): TextRange {
  return rangeAt(offset, name.length);
}

/** The names that an expression reads, without those that it calls or gives a lead or lag. */
export function namesIn(expression: Expression): string[] {
  return expression.kind === 'name' ? [expression.name] : operandsOf(expression).flatMap(namesIn);
}

/** The direct parts of an expression. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'call':
      return expression.args;
    case 'expectation':
    case 'negate':
      return [expression.operand];
    case 'chain':
      return [expression.first, ...expression.rest.map((link) => link.operand)];
    default:
      return [];
  }
}
