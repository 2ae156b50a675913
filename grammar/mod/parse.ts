import { parseMatlab } from '../matlab/parse.js';
import type { Program } from '../matlab/syntax-tree.js';
import type { Parsed, SyntaxProblem } from '../syntax-problem.js';
import type { TextRange } from '../text-range.js';
import { type ModContext, ModReader } from './reader.js';
import { parseSentence, tokenise } from './sentence.js';
import type { Expression, Statement, Word } from './syntax-tree.js';

export interface ModTree {
  /** The whole file: a MATLAB script whose `embedded` statements carry the members of `statements`. */
  readonly program: Program;
  /** Dynare's statements alone, in order. */
  readonly statements: readonly Statement[];
  /** The ranges of the verbatim blocks. */
  readonly verbatim: readonly TextRange[];
  /** What faults have cost: nothing, some declarations or equations, or the rest of the file. */
  readonly loss?: 'lines' | 'rest';
}

/** Parses a .mod file whose macros are expanded. */
export function parseMod(text: string, context: ModContext = {}): Parsed<ModTree> {
  const reader = new ModReader(text, context);
  const matlab = parseMatlab(reader.matlab.toString(), reader.statements, context.sequel?.variables);
  return {
    tree: {
      program: matlab.tree,
      statements: reader.statements,
      verbatim: reader.verbatim,
      loss: reader.isCutShort ? 'rest' : reader.isPartial ? 'lines' : undefined,
    },
    problems: [...reader.problems, ...matlab.problems].sort((a, b) => a.offset - b.offset),
  };
}

/** Reads an option's value as an expression, for the few options that take one. */
export function parseWordAsExpression(word: Word): Parsed<Expression | undefined> {
  const problems: SyntaxProblem[] = [];
  const sentence = tokenise(word.text, word.offset + Number(word.quoted ?? false));
  return { tree: parseSentence('', sentence, (parser) => parser.expression(), problems), problems };
}

/** Reads the value of an option given outside any file. */
export function parseOptionValue(text: string): Word | undefined {
  return parseSentence(text, tokenise(text, 0), (parser) => parser.optionValue(), []);
}
