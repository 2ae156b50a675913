/** The syntax tree of MATLAB code. Every range is in the text that was parsed. */
import { type TextRange, spanning } from '../text-range.js';

export type UnaryOperator = '+' | '-' | '~' | "'" | ".'";
// prettier-ignore
export type BinaryOperator =
  | '||' | '&&' | '|' | '&' | '<' | '<=' | '>' | '>=' | '==' | '~='
  | '+' | '-' | '*' | '/' | '\\' | '.*' | './' | '.\\' | '^' | '.^';

export interface Link extends TextRange {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

export type AccessStep = TextRange &
  (
    | { readonly kind: 'paren' | 'brace'; readonly args: readonly Expression[] }
    | { readonly kind: 'field'; readonly name: string }
    | { readonly kind: 'dynamic-field'; readonly name: Expression }
  );

export type Expression = TextRange &
  (
    | { readonly kind: 'number'; readonly value: number; readonly imaginary: boolean }
    | { readonly kind: 'char'; readonly value: string }
    /** In double quotes: a `string` in MATLAB; in Octave a char row with escapes. `raw` is as written. */
    | { readonly kind: 'string'; readonly raw: string }
    | { readonly kind: 'name'; readonly name: string }
    /** A bare `:` or `end` among subscripts, and `~` among outputs. */
    | { readonly kind: 'colon' | 'end' | 'placeholder' }
    | { readonly kind: 'group'; readonly inner: Expression }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
    /** Operators of one precedence, applied from the left. Flat, so that a long sum is not a deep tree. */
    | { readonly kind: 'chain'; readonly first: Expression; readonly links: readonly Link[] }
    | { readonly kind: 'range'; readonly start: Expression; readonly step?: Expression; readonly stop: Expression }
    /** Indexing or a call: only running can tell which. */
    | { readonly kind: 'access'; readonly base: Expression; readonly steps: readonly AccessStep[] }
    | { readonly kind: 'matrix' | 'cell'; readonly rows: readonly (readonly Expression[])[] }
    | { readonly kind: 'handle'; readonly name: string }
    | { readonly kind: 'lambda'; readonly inputs: readonly string[]; readonly body: Expression; readonly text: string }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** The left side of an assignment. The name of an ignored output is `~`. */
export interface AssignmentTarget extends TextRange {
  readonly name: string;
  readonly steps: readonly AccessStep[];
}

export type Block = readonly Statement[];

/** An `if` or `elseif` with its condition, or a `case` with its value. */
export interface Clause extends TextRange {
  readonly test: Expression;
  readonly body: Block;
}

export interface DeclaredVariable extends TextRange {
  readonly name: string;
  readonly initial?: Expression;
}

/** A line of an `arguments` block: `name.field (size) class {checks} = initial`. */
export interface ArgumentRule extends TextRange {
  readonly name: string;
  /** Of a name-value argument. */
  readonly field?: string;
  /** NaN stands for a colon. */
  readonly size?: readonly number[];
  readonly className?: string;
  readonly checks: readonly Expression[];
  readonly initial?: Expression;
}

export interface FunctionDefinition extends TextRange {
  readonly kind: 'function';
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Nested functions are statements of the body. */
  readonly body: Block;
}

/** The range of a statement takes in the `;` that hides its result. */
export type Statement = TextRange &
  (
    | { readonly kind: 'expression'; readonly value: Expression; readonly shown: boolean }
    | {
        readonly kind: 'assignment';
        readonly target: AssignmentTarget;
        readonly value: Expression;
        readonly shown: boolean;
      }
    | {
        readonly kind: 'multiple';
        readonly targets: readonly AssignmentTarget[];
        readonly value: Expression;
        readonly shown: boolean;
      }
    | { readonly kind: 'if'; readonly clauses: readonly Clause[]; readonly otherwise: Block }
    | {
        readonly kind: 'switch';
        readonly subject: Expression;
        readonly clauses: readonly Clause[];
        readonly otherwise: Block;
      }
    | { readonly kind: 'for'; readonly variable: string; readonly values: Expression; readonly body: Block }
    | { readonly kind: 'while' | 'do'; readonly test: Expression; readonly body: Block }
    | { readonly kind: 'try'; readonly body: Block; readonly variable?: string; readonly handler: Block }
    | { readonly kind: 'unwind'; readonly body: Block; readonly cleanup: Block }
    | { readonly kind: 'break' | 'continue' | 'return' }
    | { readonly kind: 'global' | 'persistent'; readonly declarations: readonly DeclaredVariable[] }
    | { readonly kind: 'arguments'; readonly rules: readonly ArgumentRule[] }
    /** A statement of the host language, which the caller of the parser marked. */
    | { readonly kind: 'embedded'; readonly payload: unknown }
    | FunctionDefinition
  );

export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

export interface Program {
  readonly body: Block;
  /** Whether the text uses a spelling that only Octave has. */
  readonly isOctave: boolean;
}

/** What a statement evaluates by itself: of one that holds blocks, only its first line. */
export function headOf(statement: Statement | Clause): TextRange {
  if (!('kind' in statement) || statement.kind === 'while') return spanning(statement, statement.test);
  if (statement.kind === 'if') return headOf(statement.clauses[0]);
  if (statement.kind === 'switch') return spanning(statement, statement.subject);
  return statement.kind === 'for' ? spanning(statement, statement.values) : statement;
}
