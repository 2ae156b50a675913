/** The library's public types. They are a promise: add to them, and change nothing. */
import type { SourceLocation } from '../diagnostics/source.js';
import type { ComputedKinds, HistoryEntry, Values } from './results/types.js';

export type * from './fields/types.js';
export type * from './results/types.js';

/** The path of a .mod file or driver script (on Node only), or a file held in memory. */
export type Program = string | InMemoryProgram;

/** A file, with those that it reads, held in memory. */
export interface InMemoryProgram {
  readonly text: string;
  /** `model.mod` by default. */
  readonly name?: string;
  /** Data, included and MATLAB files, by their names in the same folder. Nothing touches the disk. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
}

/** What a run would have printed on standard error. */
export interface Warning {
  readonly message: string;
  readonly location?: SourceLocation;
}

/** What both `load` and `run` take. */
export interface LoadOptions {
  /** Macro variables, each as a macro expression: `{ N: 2, RULE: '"taylor"' }`. */
  readonly defines?: Readonly<Record<string, string | number | boolean>>;
  /** Dynare options to force on every command that takes them: `{ mh_replic: 0 }`. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  /** Dynare's own flags, such as `nostrict`. */
  readonly flags?: readonly string[];
  /** For a path: the folder to write results in, in place of the file's own. */
  readonly out?: string;
  /** Receives each warning as it arises. */
  readonly onWarning?: (warning: Warning) => void;
}

/** What `run` takes. */
export interface RunOptions extends LoadOptions {
  /**
   * About how many numbers `history` may hold besides the latest result of each kind. 250,000 by default; Infinity keeps
   * every result.
   */
  readonly historyLimit?: number;
  /** Receives standard output as it is printed. */
  readonly onOutput?: (text: string) => void;
  /** Receives a line on the state of a mode search or of sampling. */
  readonly onProgress?: (line: string) => void;
  /**
   * How many threads an estimation may use. No result depends on it. By default one for each processor on Node, and
   * one in a browser, where more need a page that is cross-origin isolated.
   */
  readonly threads?: number;
  /** Rejects the run with the signal's reason. Draws that were made stay on disk, and can be resumed. */
  readonly signal?: AbortSignal;
}

/** A MATLAB struct as in the JSON results: a vector is flat, a matrix is a list of rows, and NaN is `null`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the fields depend on the file that was run
export type Fields = Record<string, any>;

/** What a run computed: the latest result of each kind, all results in order, and the workspace at its end. */
export interface Results extends Partial<ComputedKinds> {
  /**
   * The results in the order in which they were computed, as far as `historyLimit` allows. `run` always gives this and
   * `omittedCount`; they are optional so that results which a program makes itself need not have them.
   */
  readonly history?: readonly HistoryEntry[];
  /** How many earlier results `history` lacks, because of `historyLimit`. */
  readonly omittedCount?: number;
  /** The version of the format of the next four. */
  readonly format: number;
  /** `typedFields` gives the well-known fields of this, `oo_` and `options_` with declared types. */
  readonly M_: Fields;
  readonly oo_: Fields;
  readonly options_: Fields;
  /** The file's own variables. */
  readonly workspace: Fields;
  /** All that the run printed. */
  readonly output: string;
  readonly warnings: readonly Warning[];
}

/** A model that is compiled once, and solved or evaluated many times. */
export interface Model {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  /** Their present values. */
  parameters(): Values;
  /** As `set_param_value`: parameters that the file computed from these are not computed again. */
  setParameters(values: Readonly<Values>): void;
  /** Sets standard deviations, and keeps correlations. */
  setShockDeviations(values: Readonly<Values>): void;
  /** Throws NoSolutionError if there is none. */
  steadyState(): Values;
  /** At first order. Throws NoSolutionError if there is no unique stable solution. */
  solve(): Solution;
  /** That of the file's first `estimation`, with the parameters that are not estimated fixed as they are now. */
  posterior(): Posterior;
}

/** A first-order solution. Later changes to its model leave it as it is. */
export interface Solution {
  readonly steadyState: Values;
  /** The policy function's coefficient on a shock, or on last period's value of a state. */
  coefficient(variable: string, shockOrState: string): number;
  /** Each variable's response to one orthogonalised standard deviation of a shock. 40 periods by default. */
  impulseResponse(shock: string, periods?: number): Record<string, number[]>;
  /** This and the moments below are unfiltered, and NaN for a variable with a unit root. */
  standardDeviation(variable: string): number;
  /** Of `variable` at t with `other` at t - `lag`. */
  correlation(variable: string, other: string, lag?: number): number;
  /** In percent, by shock. */
  varianceDecomposition(variable: string): Values;
}

/** A parameter that is left out of `values` has its start value. Where the model has no solution, both are -Infinity. */
export interface Posterior {
  /** Every estimated parameter. The standard deviation of a shock `e` is named `SE_e`. */
  readonly start: Values;
  /** The log likelihood plus the log prior. */
  logDensity(values?: Readonly<Values>): number;
  /** Also -Infinity outside the support of the prior. */
  logLikelihood(values?: Readonly<Values>): number;
}
