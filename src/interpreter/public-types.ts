/** What analysing a text and running a piece give back. The library exports these: add to them, and change nothing. */
import type { SaddlepathError } from '../diagnostics/errors.js';
import type { SourceRange } from '../diagnostics/source.js';

/** A mistake, a warning, or a feature that is not supported. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'unsupported';
  readonly message: string;
  readonly location: SourceRange;
  /** The name tag of the equation at fault. */
  readonly equation?: string;
  /** What to try. */
  readonly hint?: string;
  /** Set when the fault is that this name is not declared. */
  readonly undeclaredName?: string;
}

/** A name that a file declares. */
export interface DeclarationOutline {
  readonly name: string;
  /** As declared. `deterministic` is a `varexo_det`, and `local` a model-local variable. */
  readonly kind: 'endogenous' | 'exogenous' | 'deterministic' | 'parameter' | 'trend' | 'local';
  readonly longName?: string;
  readonly texName?: string;
  /** Of the name. */
  readonly location: SourceRange;
}

/** A statement of a file, or a line of its model block. */
export interface StatementOutline {
  readonly language: 'dynare' | 'matlab';
  /**
   * Dynare's keyword in lower case, `=` where a parameter is set, and `equation` or `local` in a model block. In MATLAB,
   * the keyword, `assignment` or `expression`.
   */
  readonly keyword: string;
  /** What it assigns or defines, or the name tag of an equation. */
  readonly name?: string;
  readonly location: SourceRange;
  /** The lines of a model block, or the statements inside a MATLAB block. */
  readonly children: readonly StatementOutline[];
}

/**
 * `exited`: it called `exit`. `unfinished`: it leaves a block, a bracket or a statement open, and none of it has run.
 * `failed`: it has run up to the error, or not at all if reading it found the error.
 */
export type PieceOutcome =
  | { readonly status: 'done' | 'exited'; readonly error?: undefined }
  | { readonly status: 'unfinished' | 'failed'; readonly error: SaddlepathError };
