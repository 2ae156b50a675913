/** Slurm's own commands, for the jobs of one run. They share a name that no other job has. */
import { InputError, UsageError } from '../../../diagnostics/errors.js';
import { loadLibrary } from '../load-library.js';

type ChildProcesses = typeof import('node:child_process');

/** What a run needs of a queue. */
export interface Queue {
  /** The most tasks that one job may hold, as far as the queue's refusals have shown. */
  readonly largestArray: number;
  /**
   * Sends a job whose task k runs the script on `args[k]`, and returns its id. Undefined if the cluster takes no such
   * array: `largestArray` then says what to try next. Throws for any other refusal.
   */
  submit(script: string, args: readonly number[]): string | undefined;
  /** Whether each task that has not ended is running, by `JOB_INDEX`. Throws if the queue cannot be asked. */
  poll(): Map<string, boolean>;
  /** Cancels the jobs that are left. */
  close(): void;
}

/** These would take from Saddlepath its hold on the jobs. */
const RESERVED = /^(-[aJW]|--(array|job-name|wait|wrap|test-only|requeue)(=|$))/;
/** A user's defaults that would hide our jobs from us, and what an array around this process would pass on to them. */
const WITHHELD = /^(SQUEUE_|SCANCEL_|SLURM_ARRAY_|SBATCH_(WAIT|ARRAY_INX)$)/;
const COMMAND_MILLISECONDS = 120_000;
/** What the default of MaxArraySize allows. */
const LARGEST_ARRAY = 1000;
/** sbatch's answer to an array beyond MaxArraySize or max_array_tasks. */
const ARRAY_REFUSAL = /invalid job array specification/i;
/** Reads the name of the cluster, and waits for the end of its input, which comes when this process ends in any way. */
const GUARD_SCRIPT =
  'cluster=; while read -r line; do cluster=$line; done; exec scancel ${cluster:+"--clusters=$cluster"} "$@"';

export function checkSbatchOptions(options: readonly string[]): void {
  for (const option of options) {
    if (!option.startsWith('-') || /^--?$/.test(option))
      throw new UsageError(`'${option}' is not an option of sbatch`, { hint: 'write each as --sbatch=--time=2:00:00' });
    if (RESERVED.test(option)) throw new UsageError(`sbatch's option ${option} cannot be used with --slurm`);
  }
}

export class SlurmQueue implements Queue {
  private readonly processes = loadLibrary('node:child_process') as ChildProcesses;
  private readonly name = `saddlepath-${crypto.randomUUID().slice(0, 13)}`;
  private readonly environment = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !WITHHELD.test(name)),
  );
  private readonly guard;
  /**
   * Where the first job went, if `SBATCH_CLUSTERS` or `--clusters` chose. squeue and scancel read neither, so they are
   * told. Later jobs follow the first, because a job's id is unique only within its cluster.
   */
  private cluster: string | undefined;
  /** False on a cluster whose MaxArraySize is 0. */
  private takesArrays = true;
  largestArray = LARGEST_ARRAY;

  /**
   * The interpreter never yields, so no handler of Ctrl-C could run here. A guard process cancels the jobs instead. It
   * has a session of its own, which the terminal's signals do not reach.
   */
  constructor(
    private readonly options: readonly string[],
    private readonly most?: number,
  ) {
    this.guard = this.processes.spawn('/bin/sh', ['-c', GUARD_SCRIPT, 'sh', ...this.selection], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
      env: this.environment,
    });
    this.guard.on('error', () => {});
    this.guard.stdin.on('error', () => {});
    this.guard.unref();
  }

  submit(script: string, args: readonly number[]): string | undefined {
    const array = this.takesArrays ? [`--array=0-${args.length - 1}${this.most ? `%${this.most}` : ''}`] : [];
    const own = [
      '--parsable',
      '--no-requeue',
      '--ignore-pbs',
      `--job-name=${this.name}`,
      ...this.destination,
      ...array,
    ];
    let answer: string;
    try {
      answer = this.run('sbatch', ['--output=/dev/null', ...this.options, ...own, script, ...args.map(String)]);
    } catch (error) {
      if (!this.takesArrays || !(error instanceof InputError) || !ARRAY_REFUSAL.test(error.message)) throw error;
      this.takesArrays = args.length > 1;
      this.largestArray = Math.ceil(args.length / 2);
      return undefined;
    }
    const [, id, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(answer) ?? [];
    if (id === undefined) throw new InputError(`sbatch gave no job id: ${answer.trim()}`);
    if (cluster !== undefined) this.guard.stdin.write(`${(this.cluster = cluster)}\n`);
    return id;
  }

  /** A job that is no array has the index N/A, and counts as task 0. */
  poll(): Map<string, boolean> {
    const answer = this.run('squeue', [...this.selection, '--all', '--array', '--noheader', '--format=%F_%K %T']);
    const lines = [...answer.replaceAll('_N/A', '_0').matchAll(/^\s*(\d+_\d+) (\w+)/gm)];
    return new Map(lines.map(([, task, state]) => [task, state === 'RUNNING']));
  }

  close(): void {
    this.processes.spawnSync('scancel', this.selection, { env: this.environment, timeout: COMMAND_MILLISECONDS });
    this.guard.kill();
    this.guard.stdin.destroy();
  }

  private get selection(): string[] {
    return [...this.destination, `--name=${this.name}`, `--user=${process.getuid?.()}`];
  }

  private get destination(): string[] {
    return this.cluster === undefined ? [] : [`--clusters=${this.cluster}`];
  }

  private run(program: string, args: readonly string[]): string {
    const settings = {
      env: this.environment,
      encoding: 'utf8',
      timeout: COMMAND_MILLISECONDS,
      maxBuffer: 2 ** 26,
    } as const;
    const { status, stdout, stderr, error } = this.processes.spawnSync(program, args, settings);
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
      throw new InputError(`cannot find Slurm's command ${program}`, {
        hint: 'use --slurm on a login node of a cluster',
      });
    if (error || status !== 0) throw new InputError(`${program} failed: ${error?.message ?? stderr.trim()}`);
    return stdout;
  }
}
