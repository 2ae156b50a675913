import type { SyntaxProblem } from '../../grammar/syntax-problem.js';
import type { Source, SourceLocation } from './source.js';

/** One step of the chain of calls that led to an error. */
export interface TrailEntry {
  /** Such as "called from". */
  readonly relation: string;
  readonly location: SourceLocation;
}

/** What an error may carry beside its message. */
export interface ErrorDetails {
  readonly location?: SourceLocation;
  /** What to try. */
  readonly hint?: string;
  /** The name tag of the equation at fault. */
  readonly equation?: string;
  /** Works out further findings. It runs only if someone reads them, since a loop may catch thousands of errors. */
  readonly explain?: () => readonly string[];
  /** The identifier that MATLAB's `catch` sees. */
  readonly identifier?: string;
  /** Set when the fault is that this name is not declared. */
  readonly undeclaredName?: string;
  /** Set when the text only ends too early, so that more of it could mend the fault. */
  readonly unfinished?: boolean;
}

/**
 * An error meant for the user. Code that does not know the place throws without one, and the first caller that does
 * fills it in. Anything else that is thrown is our bug.
 */
export abstract class SaddlepathError extends Error {
  abstract readonly exitStatus: number;
  location: SourceLocation | undefined;
  hint: string | undefined;
  equation: string | undefined;
  readonly identifier: string;
  readonly undeclaredName?: string;
  readonly unfinished?: boolean;
  /** Innermost first. */
  readonly trail: TrailEntry[] = [];
  /** Further faults found in the same pass. */
  readonly others: SaddlepathError[] = [];
  #explain: ErrorDetails['explain'];
  #notes: readonly string[] | undefined;

  constructor(message: string, details: ErrorDetails = {}) {
    super(message);
    this.location = details.location;
    this.hint = details.hint;
    this.identifier = details.identifier ?? '';
    this.undeclaredName = details.undeclaredName;
    this.unfinished = details.unfinished;
    this.equation = details.equation;
    this.#explain = details.explain;
  }

  /** Further findings about the cause, a sentence each. */
  get notes(): readonly string[] {
    return (this.#notes ??= this.#explain?.() ?? []);
  }
}

/** The file, data or model is at fault. MATLAB's `try` catches these. */
export class InputError extends SaddlepathError {
  override readonly name: string = 'InputError';
  readonly exitStatus = 1;
}

/** The command line is wrong. */
export class UsageError extends SaddlepathError {
  override readonly name = 'UsageError';
  readonly exitStatus = 2;
}

/**
 * A feature that is not built, named in the message. MATLAB's `try` does not catch these: the script would take a
 * branch that it never takes in Dynare, and give another result in silence.
 */
export class UnsupportedError extends SaddlepathError {
  override readonly name = 'UnsupportedError';
  readonly exitStatus = 3;
}

export function notDeclared(name: string, details: ErrorDetails): InputError {
  return new InputError(`'${name}' is not declared`, { ...details, undeclaredName: name });
}

/** Throws the first of `errors`, carrying the rest. Does nothing when there is none. */
export function throwAll(errors: readonly SaddlepathError[]): void {
  if (errors.length === 0) return;
  errors[0].others.push(...errors.slice(1));
  throw errors[0];
}

export function syntaxErrors(problems: readonly SyntaxProblem[], source: Source): SaddlepathError[] {
  return problems.map((problem) => {
    const { message, unsupported, hint, equation, unfinished } = problem;
    const details = { location: source.locate(problem), hint, equation, unfinished };
    return unsupported ? new UnsupportedError(message, details) : new InputError(message, details);
  });
}
