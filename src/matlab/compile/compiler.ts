/** MATLAB code is compiled to closures over a Frame. No JavaScript text is ever made from it. */
import type { Block, Expression } from '../../../grammar/matlab/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import type { CompiledCode, Frame, VariableScope } from '../frame.js';
import type { Callable, CodeFile, CallOutcome, Site } from '../functions/callable.js';
import type { Machine } from '../machine.js';
import type { Value } from '../values.js';

/** An expression that has exactly one value. */
export type CompiledExpression = (frame: Frame) => Value;
/** An expression that may be a call or a comma list. */
export type Producer = (frame: Frame, nargout: number) => CallOutcome;
export type ListEvaluator = (frame: Frame) => Value[];

/** The function whose body is being compiled. */
export interface EnclosingFunction {
  /** The nested function that `name` means inside this one. */
  findNested(name: string): EnclosingFunction | undefined;
  /** This nested function, sharing the variables of the call of its parent that `frame` is within. */
  boundTo(frame: Frame): Callable;
}

/** Compiles one function, script or `eval` text, for one scope. Each kind of node compiles its children through it. */
export interface Compiler {
  readonly engine: Machine;
  readonly scope: VariableScope;
  readonly file: CodeFile;
  readonly within: EnclosingFunction | undefined;
  /** The text is not the file's, so its errors are shown at the statement that ran it. */
  readonly isEval: boolean;

  expression(node: Expression): CompiledExpression;
  /** For an expression of which any number of values may be asked. */
  producer(node: Expression): Producer;
  block(block: Block): CompiledCode;
  /** Undefined in the text of an `eval`. */
  siteAt(range: TextRange): Site | undefined;
  /** For the body of an anonymous function, which has variables of its own. */
  forScope(scope: VariableScope): Compiler;
  /** For a text that the running statement gives to `eval`. */
  forEval(): Compiler;
}
