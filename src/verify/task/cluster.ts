/** Runs tasks on a cluster, through a folder that its nodes see too. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { NodeFileSystem } from '../../io/node/file-system.js';
import type { Cluster } from '../../matlab/host.js';
import { heapOptions, stopWithoutResult } from './local.js';
import { type Task, TaskFolder, type TaskResult } from './task.js';

/** The subcommand that does one task. */
const TASK_COMMAND = 'verify-task';

/** `parent` is where the shared folder is made. It is deleted at the end. */
export function runOnCluster(
  tasks: readonly Task[],
  cluster: Cluster,
  parent: string,
  progress: (line: string) => void,
): TaskResult[] {
  const root = `${parent}/saddlepath-verify-${randomUUID().slice(0, 8)}`;
  const disk = new NodeFileSystem([parent]);
  const folderOf = (number: number): TaskFolder => new TaskFolder(root, number);
  disk.makeFolder(root);
  try {
    tasks.forEach((task, index) => folderOf(index + 1).writeTask(task));
    const failures = cluster.run({
      folder: root,
      args: [TASK_COMMAND, root],
      nodeOptions: heapOptions(tasks[0]),
      tasks: tasks.map((_, index) => index + 1),
      isDone: (number) => existsSync(folderOf(number).resultPath),
      savedWork: (number) => bytesOfDraws(folderOf(number).filesPath),
      report: progress,
    });
    return tasks.map((task, index) => {
      const stop = stopWithoutResult(task, failures.get(index + 1) ?? 'its result is missing');
      return folderOf(index + 1).readResult() ?? { seconds: 0, stop };
    });
  } finally {
    disk.remove(root);
  }
}

/** Chains are all that a model's next attempt does not have to compute again. */
function bytesOfDraws(folder: string): number {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).map(String) : [];
  return names.reduce((sum, name) => sum + (name.endsWith('.draws') ? statSync(`${folder}/${name}`).size : 0), 0);
}
