/** Sends tasks to a queue and follows them until each is done or has failed for good. */
import { InputError } from '../../../diagnostics/errors.js';
import type { ClusterWork, FileSystem } from '../../../matlab/host.js';
import { jobScript } from './job-script.js';
import type { Queue } from './queue.js';

export interface JobArrayHost {
  readonly queue: Queue;
  readonly files: FileSystem;
  tell(text: string): void;
  sleep(milliseconds: number): void;
}

/** A task is given up after so many attempts in a row that saved nothing. */
const FRUITLESS_ATTEMPTS = 3;
/** A controller may be away for a while: at the slowest polling, this is ten minutes. */
const FAILED_POLLS = 60;
/** NFS keeps what it knows of a folder for up to 60 s (acdirmax), so a task's files may show that long after its end. */
const GRACE_MILLISECONDS = 65_000;
/** Tasks that sbatch refuses are offered again at this interval, until it has refused them so long with no job left. */
const REFUSAL_MILLISECONDS = { pause: 30_000, longest: 600_000 };
const POLL_MILLISECONDS = { first: 250, growth: 1.15, last: 10_000 };
/** The shell reports a death by signal as this plus the signal's number. */
const SIGNAL_STATUS = 128;
const QUOTED_CHARACTERS = 600;

interface Attempt {
  /** `JOB_INDEX` */
  readonly id: string;
  readonly savedBefore: number;
  readonly fruitless: number;
  /** When it was first seen to have left the queue. */
  endedAt?: number;
}

export class JobArray {
  /** The tasks that are yet to be sent, with the number of fruitless attempts of each. */
  private readonly waiting: Map<number, number>;
  private readonly attempts = new Map<number, Attempt>();
  private readonly failures = new Map<number, string>();
  private readonly folder: string;
  private failedPolls = 0;
  /** The milliseconds slept so far, which is less than the time that has passed. */
  private now = 0;
  private refusal: { readonly since: number; readonly last: number } | undefined;

  constructor(
    private readonly work: ClusterWork,
    private readonly surroundings: JobArrayHost,
  ) {
    this.folder = `${work.folder}/slurm`;
    this.waiting = new Map(work.tasks.map((task) => [task, 0]));
  }

  /** `command`, with a task's number after it, does that task. Returns the cause of each failure. */
  run(command: readonly string[]): Map<number, string> {
    const { queue, files, sleep } = this.surroundings;
    try {
      files.write(this.scriptPath, jobScript(command, this.folder));
      // A refusal of the very first job means a mistake in the options, and no work is lost by stopping.
      while (this.attempts.size === 0 && this.waiting.size > 0) this.submitArray();
      this.submitWaiting();
      for (let pause = POLL_MILLISECONDS.first; this.attempts.size + this.waiting.size > 0;) {
        sleep(pause);
        this.now += pause;
        this.poll();
        pause = Math.min(pause * POLL_MILLISECONDS.growth, POLL_MILLISECONDS.last);
      }
      return this.failures;
    } finally {
      queue.close();
    }
  }

  private get scriptPath(): string {
    return `${this.folder}/job.sh`;
  }

  /** Sends as many of the waiting tasks as one job may hold. */
  private submitArray(): void {
    const { queue, files, tell } = this.surroundings;
    const tasks = [...this.waiting.keys()].slice(0, queue.largestArray);
    const saved = tasks.map((task) => this.work.savedWork(task));
    for (const task of tasks) files.remove(`${this.folder}/task-${task}.status`);
    const job = queue.submit(this.scriptPath, tasks);
    if (job === undefined) return;
    tasks.forEach((task, k) => {
      this.attempts.set(task, { id: `${job}_${k}`, savedBefore: saved[k], fruitless: this.waiting.get(task)! });
      this.waiting.delete(task);
    });
    this.refusal = undefined;
    tell(`Sent ${tasks.length === 1 ? 'one task' : `${tasks.length} tasks`} to Slurm as job ${job}.\n`);
  }

  /** A refusal may pass: the controller comes back, or our other jobs end and make room under a limit. */
  private submitWaiting(): void {
    if (this.refusal && this.now - this.refusal.last < REFUSAL_MILLISECONDS.pause) return;
    try {
      // An sbatch that failed to answer may have started the task all the same.
      for (const task of this.refusal ? this.waiting.keys() : []) if (this.work.isDone(task)) this.waiting.delete(task);
      while (this.waiting.size > 0) this.submitArray();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.refusal)
        this.surroundings.tell(`${error.message}\nThe other tasks go on, and sbatch will be tried again.\n`);
      const since = this.refusal && this.attempts.size === 0 ? this.refusal.since : this.now;
      this.refusal = { since, last: this.now };
      if (this.now - since < REFUSAL_MILLISECONDS.longest) return;
      for (const task of this.waiting.keys()) this.failures.set(task, `it could not be sent: ${error.message}`);
      this.waiting.clear();
    }
  }

  private poll(): void {
    const queued = this.askQueue();
    if (!queued) return this.work.report('Slurm does not answer');
    const known = new Set([...this.attempts.values()].map(({ id }) => id));
    for (const [task, attempt] of this.attempts) {
      if (queued.has(attempt.id)) continue;
      if (this.work.isDone(task) || this.settle(task, attempt)) this.attempts.delete(task);
    }
    // A job that we do not know came of an sbatch that seemed to fail. Its tasks must not run twice at once.
    if ([...queued.keys()].every((id) => known.has(id))) this.submitWaiting();
    const { length } = this.work.tasks;
    const running = [...this.attempts.values()].filter(({ id }) => queued.get(id)).length;
    this.work.report(
      `Slurm: ${length - this.attempts.size - this.waiting.size} of ${length} ended, ${running} running`,
    );
  }

  private askQueue(): Map<string, boolean> | undefined {
    try {
      const queued = this.surroundings.queue.poll();
      this.failedPolls = 0;
      return queued;
    } catch (error) {
      if (error instanceof InputError && ++this.failedPolls < FAILED_POLLS) return undefined;
      throw error;
    }
  }

  /**
   * Decides on a task that has left the queue with no result in sight; false while its files may still be on their way.
   * One that gave up by itself would do so again. One that was ended from outside is sent again.
   */
  private settle(task: number, attempt: Attempt): boolean {
    const status = Number(this.textOf(task, 'status'));
    const fruitless = this.work.savedWork(task) > attempt.savedBefore ? 0 : attempt.fruitless + 1;
    const gaveUp = status > 0 && status < SIGNAL_STATUS;
    const isCertain = gaveUp || (status >= SIGNAL_STATUS && fruitless < FRUITLESS_ATTEMPTS);
    if (!isCertain && this.now - (attempt.endedAt ??= this.now) < GRACE_MILLISECONDS) return false;
    const log = this.textOf(task, 'log').slice(0, QUOTED_CHARACTERS);
    if (gaveUp) {
      this.failures.set(task, `its job ended with status ${status}: ${log}`);
    } else if (fruitless >= FRUITLESS_ATTEMPTS) {
      const advice = 'check the time and memory that sbatch asks for, and that the nodes see this folder';
      this.failures.set(task, `its job was ended ${fruitless} times with no progress: ${log || advice}`);
    } else {
      this.surroundings.tell(`Task ${task} (job ${attempt.id}) was cut short, and is resumed.\n`);
      this.work.beforeResuming?.(task);
      this.waiting.set(task, fruitless);
    }
    return true;
  }

  private textOf(task: number, kind: 'status' | 'log'): string {
    const { files } = this.surroundings;
    const path = `${this.folder}/task-${task}.${kind}`;
    return files.info(path) ? files.readText(path).trim() : '';
  }
}
