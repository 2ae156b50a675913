/** What passes between `run` and its thread. */
import {
  InputError,
  type SaddlepathError,
  type TrailEntry,
  UnsupportedError,
  UsageError,
} from '../../diagnostics/errors.js';
import type { SourceLocation } from '../../diagnostics/source.js';
import { defineService, type JobLink } from '../../parallel/service.js';
import type { Program, Results, RunOptions, Warning } from '../types.js';

export interface RunJob {
  readonly program: Program;
  readonly options: Omit<RunOptions, 'signal' | `on${string}`>;
  /** No other run of this process has it at the same time. */
  readonly seat: number;
}

export type RunNotice =
  | { readonly kind: 'output' | 'progress'; readonly text: string }
  | { readonly kind: 'warning'; readonly warning: Warning };

export type RunOutcome = { readonly results: Results } | { readonly failure: PlainError };

export const RUN_SERVICE = defineService<undefined, { run(job: RunJob, link: JobLink<RunNotice>): RunOutcome }>('run');

/** An error loses its class and its own fields when it is cloned. */
interface PlainError {
  readonly exitStatus: number;
  readonly message: string;
  readonly location?: SourceLocation;
  readonly hint?: string;
  readonly identifier: string;
  readonly trail: readonly TrailEntry[];
  readonly others: readonly PlainError[];
}

export function flatten({
  exitStatus,
  message,
  location,
  hint,
  identifier,
  trail,
  others,
}: SaddlepathError): PlainError {
  return { exitStatus, message, location, hint, identifier, trail, others: others.map(flatten) };
}

export function revive(plain: PlainError): SaddlepathError {
  const Kind = plain.exitStatus === 3 ? UnsupportedError : plain.exitStatus === 2 ? UsageError : InputError;
  const error = new Kind(plain.message, plain);
  error.trail.push(...plain.trail);
  error.others.push(...plain.others.map(revive));
  return error;
}
