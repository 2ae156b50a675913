import { tokenMatcher } from 'chevrotain';
import type { Parsed } from '../syntax-problem.js';
import { type TextRange, spanning } from '../text-range.js';
import { scan } from './scanner.js';
import { MatlabParser } from './statement-parser.js';
import type { Program } from './syntax-tree.js';
import { Embedded, Separator } from './tokens.js';

export type { Program } from './syntax-tree.js';

let parser: MatlabParser | undefined;

/**
 * Parses a script, a function file or an `eval` string. For the MATLAB of a .mod file, give Dynare's statements as
 * `embedded` (sorted; there may be none). There, as in Dynare, `1950Q1` is a date and `%{` opens no block comment.
 * For a text that continues a program, `workspace` names the variables that exist; it must close all that it opens.
 */
export function parseMatlab(
  text: string,
  embedded?: readonly TextRange[],
  workspace?: readonly string[],
): Parsed<Program> {
  const scanned = scan(text, embedded, workspace);
  const { tokens, problems } = scanned;
  // Building the parser is a good part of a short run, and a file of Dynare's statements alone needs none.
  if (
    problems.length === 0 &&
    tokens.every((token) => token.tokenType === Embedded || tokenMatcher(token, Separator))
  ) {
    const body = (embedded ?? []).map((payload) => ({ kind: 'embedded' as const, payload, ...spanning(payload) }));
    return { tree: { body, isOctave: scanned.isOctave }, problems: [] };
  }
  parser ??= new MatlabParser(false);
  return parser.parse(scanned, text.length);
}
