import type { Program } from '../../../grammar/matlab/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { InputError } from '../../diagnostics/errors.js';
import type { Source } from '../../diagnostics/source.js';
import type { Value } from '../values.js';

/** What a call or an indexing gives: one value, a list of them, or nothing. */
export type CallOutcome = Value | Value[] | undefined;

export function toList(outcome: CallOutcome): Value[] {
  return Array.isArray(outcome) ? outcome : outcome === undefined ? [] : [outcome];
}

/** The one value of an outcome, where an expression needs exactly one. */
export function single(outcome: CallOutcome): Value {
  if (outcome !== undefined && !Array.isArray(outcome)) return outcome;
  if (outcome?.length === 1) return outcome[0];
  throw new InputError(
    outcome?.length
      ? `one value is needed here, but the expression gives ${outcome.length}`
      : 'a value is needed here, but the expression gives none',
  );
}

/** What a function's name resolves to. */
export interface Callable {
  readonly kind: 'builtin' | 'function' | 'script';
  readonly path?: string;
  /** Negative if variable. */
  readonly inputCount: number;
  readonly outputCount: number;
  invoke(args: Value[], nargout: number, argumentNames?: readonly string[]): CallOutcome;
}

/** The file that code came from, which decides the functions that it sees. */
export interface CodeFile {
  readonly source: Source;
  readonly program: Program;
  /** Absolute; absent for text that the engine did not read itself. */
  readonly path: string | undefined;
  readonly isOctave: boolean;
  readonly localFunctions: Map<string, Callable>;
}

/** A statement, for errors and warnings. */
export interface Site extends TextRange {
  readonly file: CodeFile;
}
