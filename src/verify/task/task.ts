/** One run of one model, as it passes through a folder to the process that does it, and back. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { NodeFileSystem } from '../../io/node/file-system.js';
import type { Comparison } from '../against/compare.js';
import type { Query, Reading } from '../expected/query.js';
import type { Recorded } from '../expected/write.js';
import type { Stop } from '../report.js';

export interface Limits {
  readonly seconds: number;
  readonly megabytes: number;
}

export type Work =
  | { readonly kind: 'read'; readonly queries: readonly Query[] }
  | { readonly kind: 'record' }
  | { readonly kind: 'compare'; readonly path: string; readonly tolerance?: number };

export interface Task {
  /** Absolute. */
  readonly model: string;
  /** Where verify was started: messages name files from there. */
  readonly folder: string;
  /** From the command line, for every model. */
  readonly flags: readonly string[];
  readonly forcedOptions: readonly string[];
  /** From the rows. */
  readonly defines: readonly string[];
  readonly limits: Limits;
  readonly work: Work;
}

export interface TaskResult {
  readonly seconds: number;
  readonly stop?: Stop;
  readonly readings?: readonly Reading[];
  readonly recorded?: readonly Recorded[];
  readonly comparison?: Comparison;
}

/** Tasks count from 1. */
export class TaskFolder {
  readonly path: string;

  constructor(root: string, number: number) {
    this.path = `${root}/${number}`;
  }

  /** Holds all that the model writes. */
  get filesPath(): string {
    return `${this.path}/files`;
  }

  get resultPath(): string {
    return `${this.path}/result.json`;
  }

  writeTask(task: Task): void {
    writeJson(`${this.path}/task.json`, task);
  }

  readTask(): Task {
    return JSON.parse(readFileSync(`${this.path}/task.json`, 'utf8')) as Task;
  }

  readResult(): TaskResult | undefined {
    return existsSync(this.resultPath) ? (JSON.parse(readFileSync(this.resultPath, 'utf8')) as TaskResult) : undefined;
  }
}

/** In one step, so that a process that is killed leaves a whole file or none. */
function writeJson(path: string, value: Task | TaskResult): void {
  new NodeFileSystem([dirname(path)]).write(path, JSON.stringify(value));
}

export function writeResult(path: string, result: TaskResult): void {
  writeJson(path, result);
}

export function limitStop(kind: 'time' | 'memory', { seconds, megabytes }: Limits): Stop {
  return kind === 'time'
    ? { kind, message: `it did not end within ${seconds} s (--time-limit)` }
    : { kind, message: `it needed more than ${megabytes} MB (--memory-limit)` };
}
