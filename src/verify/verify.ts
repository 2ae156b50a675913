/** `saddlepath verify`, from its options to its exit status. */
import { availableParallelism } from 'node:os';
import { InputError, UsageError } from '../diagnostics/errors.js';
import { parseFlags } from '../interpreter/flags.js';
import { parseForcedOption } from '../interpreter/forced-options.js';
import { noteFailedWrite } from '../io/node/failed-writes.js';
import { NodeFileSystem } from '../io/node/file-system.js';
import { createSlurm } from '../io/node/slurm/slurm.js';
import { Terminal } from '../io/node/terminal.js';
import { exactPath } from '../io/output-files.js';
import { folderOf } from '../io/paths.js';
import { type FoundModel, discover } from './discover.js';
import { htmlText } from './output/html.js';
import { jsonText } from './output/json.js';
import { junitText } from './output/junit.js';
import { terminalText } from './output/terminal.js';
import { type Common, type Plan, Planner, carryOut } from './plan.js';
import { type ModelReport, holds } from './report.js';
import { runOnCluster } from './task/cluster.js';
import { runLocally } from './task/local.js';
import type { Task, TaskResult } from './task/task.js';

export interface VerifyOptions {
  readonly define?: readonly string[];
  readonly include?: readonly string[];
  readonly option?: readonly string[];
  readonly against?: string;
  readonly tolerance?: number;
  readonly record?: boolean;
  readonly survey?: boolean;
  readonly jobs?: number;
  readonly timeLimit: number;
  readonly memoryLimit: number;
  readonly brief?: boolean;
  readonly json?: string;
  readonly junit?: string;
  readonly html?: string;
  /** The user's options for sbatch. Absent for a run on this machine. */
  readonly sbatch?: readonly string[];
}

const disk = (): NodeFileSystem => new NodeFileSystem([]);
const absolute = (path: string): string => disk().resolve('.', path);

export async function verify(paths: readonly string[], options: VerifyOptions): Promise<number> {
  const terminal = new Terminal();
  const common = commonSettings(options);
  const everyModel = Boolean(options.record || options.survey || options.against !== undefined);
  const { models, uncheckedCount } = discover(disk(), common.folder, paths, everyModel);
  const plans = plansFor(models, common, options);
  const reports = await carryOut(plans, (tasks) => runTasks(tasks, options, terminal)).finally(() =>
    terminal.progress(null),
  );
  terminal.print(terminalText(reports, options.brief ?? false));
  if (uncheckedCount > 0)
    terminal.print(`Models without an expected file, which were not run: ${uncheckedCount}. --survey runs them too.\n`);
  writeReports(reports, options);
  return reports.every(holds) ? 0 : 1;
}

function commonSettings({ define = [], include = [], option = [], timeLimit, memoryLimit }: VerifyOptions): Common {
  const flags = [...define.map((text) => `-D${text}`), ...include.map((folder) => `-I${absolute(folder)}`)];
  // A mistake in these options is reported once, and not for each model.
  parseFlags(flags);
  option.forEach(parseForcedOption);
  return {
    folder: absolute('.'),
    flags,
    forcedOptions: option,
    limits: { seconds: timeLimit, megabytes: memoryLimit },
  };
}

function plansFor(models: readonly FoundModel[], common: Common, options: VerifyOptions): Plan[] {
  const { against, tolerance, record } = options;
  const writable = record ? models.map(({ model }) => folderOf(model)) : [];
  const planner = new Planner(new NodeFileSystem(writable), common);
  if (against !== undefined) {
    if (models.length > 1) throw new UsageError(`--against takes one model, not ${models.length}`);
    return [planner.against(models[0].model, absolute(against), tolerance)];
  }
  if (tolerance !== undefined) throw new UsageError('--tolerance needs --against; an expected file has its own column');
  return models.map(({ model, expected }) => {
    if (record) return planner.record(model);
    return expected === undefined ? planner.survey(model) : planner.expected(model, expected);
  });
}

async function runTasks(tasks: readonly Task[], options: VerifyOptions, terminal: Terminal): Promise<TaskResult[]> {
  const progress = (line: string): void => terminal.progress(line);
  if (!options.sbatch) return runLocally(tasks, options.jobs ?? availableParallelism(), progress);
  const cluster = createSlurm({
    options: options.sbatch,
    tell: (text) => terminal.printError(text),
    most: options.jobs,
  });
  return runOnCluster(tasks, cluster, absolute('.'), progress);
}

/** One that cannot be written does not cost the others. */
function writeReports(reports: readonly ModelReport[], { json, junit, html }: VerifyOptions): void {
  for (const [name, format] of [
    [json, jsonText],
    [junit, junitText],
    [html, htmlText],
  ] as const) {
    if (name === undefined) continue;
    const path = exactPath(disk(), '.', name);
    try {
      new NodeFileSystem([folderOf(path)]).write(path, format(reports));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      noteFailedWrite(error.message);
    }
  }
}
