import type { TextRange } from './text-range.js';

/** A fault found by a lexer or parser. Its range is empty where something is missing. */
export interface SyntaxProblem extends TextRange {
  readonly message: string;
  /** What to try. */
  readonly hint?: string;
  /** The name tag of the equation that it is in. */
  readonly equation?: string;
  /** Set when the text is legal but names something that is not built. */
  readonly unsupported?: boolean;
  /** Set when the text only ends too early, so that more of it could mend the fault. */
  readonly unfinished?: boolean;
}

/** What every parser returns. The tree is only partial when there are problems. */
export interface Parsed<Tree> {
  readonly tree: Tree;
  readonly problems: readonly SyntaxProblem[];
}
