/** The syntax tree of the macro language. Every range is in the text of the node's own file. */
import type { SyntaxProblem } from '../syntax-problem.js';
import type { TextRange } from '../text-range.js';

export type CastType = 'bool' | 'real' | 'string' | 'tuple' | 'array';

/** An operator and its right operand. */
export interface ChainLink extends TextRange {
  readonly operator: string;
  readonly operand: MacroExpression;
}

/** The names that a loop binds: `i in ...` or `(i, j) in ...`, then `when ...`. */
export interface Iteration extends TextRange {
  readonly names: readonly string[];
  readonly collection: MacroExpression;
  readonly condition?: MacroExpression;
}

export type MacroExpression = TextRange &
  (
    | { readonly kind: 'literal'; readonly value: number | string }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly MacroExpression[] }
    | { readonly kind: 'index'; readonly target: MacroExpression; readonly indices: readonly MacroExpression[] }
    | { readonly kind: 'array' | 'tuple'; readonly items: readonly MacroExpression[] }
    | { readonly kind: 'comprehension'; readonly result?: MacroExpression; readonly iteration: Iteration }
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: MacroExpression }
    | { readonly kind: 'cast'; readonly type: CastType; readonly operand: MacroExpression }
    /** `start:end` or `start:step:end`. */
    | { readonly kind: 'range'; readonly parts: readonly MacroExpression[] }
    /** Operators of one precedence, applied from the left. It is flat so that a long sum is not a deep tree. */
    | { readonly kind: 'chain'; readonly first: MacroExpression; readonly links: readonly ChainLink[] }
    | InvalidFragment
  );

/** Text that did not parse. Dynare 4 never read a branch that was not taken, so it is an error only once reached. */
export interface InvalidFragment extends SyntaxProblem {
  readonly kind: 'invalid';
}

export interface MacroDefinition extends TextRange {
  readonly name: string;
  /** Present for a function. */
  readonly parameters?: readonly string[];
  readonly value?: MacroExpression;
}

export interface VariableListing extends TextRange {
  readonly save: boolean;
  readonly names: readonly string[];
}

/** From its directive to the end of its body. */
export interface Branch extends TextRange {
  readonly test: 'if' | 'ifdef' | 'ifndef' | 'else';
  readonly condition?: MacroExpression;
  readonly body: MacroNode[];
}

export type MacroNode = TextRange &
  (
    | { readonly kind: 'text'; readonly text: string }
    | { readonly kind: 'substitution'; readonly value: MacroExpression }
    | { readonly kind: 'include' | 'includepath' | 'echo' | 'error'; readonly value: MacroExpression }
    | { readonly kind: 'define'; readonly definition: MacroDefinition }
    | { readonly kind: 'echomacrovars'; readonly listing: VariableListing }
    | { readonly kind: 'if'; readonly branches: Branch[] }
    | { readonly kind: 'for'; readonly iteration: Iteration; readonly body: MacroNode[] }
    | InvalidFragment
  );
