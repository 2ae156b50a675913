/** The public types of `analyse` and `startSession`. They are a promise: add to them, and change nothing. */
import type { DeclarationOutline, Diagnostic, PieceOutcome, StatementOutline } from '../interpreter/public-types.js';
import type { LoadOptions, RunOptions, Warning } from './types.js';

/** The options of `analyse`. */
export interface AnalyseOptions extends Pick<LoadOptions, 'defines' | 'flags'> {
  /** Texts to read in place of files, by path: what an editor has not saved. The files need not exist. */
  readonly unsaved?: Readonly<Record<string, string>>;
}

/** What can be known of a file without running it, as far as its text can be read. */
export interface Analysis {
  /** Warnings, then mistakes, then features that are not supported. */
  readonly diagnostics: readonly Diagnostic[];
  readonly declarations: readonly DeclarationOutline[];
  /** In the order of the text after macro expansion. */
  readonly statements: readonly StatementOutline[];
}

/** The options of `startSession`. They hold for the file and for every piece. */
export type SessionOptions = LoadOptions & Pick<RunOptions, 'onOutput' | 'onProgress'>;

/** How a piece ended, with what it printed and warned of. */
export type PieceResult = PieceOutcome & { readonly output: string; readonly warnings: readonly Warning[] };

/** A workspace and a model that stay alive between pieces of text. */
export interface LiveSession {
  /** Runs MATLAB and Dynare statements. A fault of the text is returned, not thrown. Messages call the piece `name`. */
  run(text: string, name?: string): PieceResult;
  /** Whether the text leaves a block, a bracket or a Dynare statement open, and has no other fault of syntax. */
  isUnfinished(text: string): boolean;
  /** The variables of the workspace. */
  names(): string[];
  /** A variable as in the JSON results, or undefined if there is none of that name. */
  get(name: string): unknown;
  /** Removes the session's temporary files. No piece can run after it. */
  close(): void;
}
