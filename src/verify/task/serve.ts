/** All that the process of a task does, on this machine or on a node of a cluster. */
import { existsSync, readdirSync } from 'node:fs';
import { NodeFileSystem } from '../../io/node/file-system.js';
import { loadLibrary } from '../../io/node/load-library.js';
import { createProcesses } from '../../io/node/processes.js';
import { startThread } from '../../io/node/workers.js';
import { OverlayFileSystem } from '../../io/overlay.js';
import { silentHost } from '../../io/silent-host.js';
import type { ServiceProvider } from '../../parallel/service.js';
import { performTask } from './perform.js';
import { TASK_SERVICE, WATCHDOG_SERVICE } from './services.js';
import { TaskFolder, writeResult } from './task.js';

export function provideVerifyTasks(): ServiceProvider {
  return TASK_SERVICE.provide((root) => ({ perform: (number) => serveTask(root, number) }));
}

export function serveTask(root: string, number: number): void {
  const folder = new TaskFolder(root, number);
  const task = folder.readTask();
  startThread('watchdog.cjs').post({
    kind: 'open',
    ...WATCHDOG_SERVICE.request({ limits: task.limits, resultPath: folder.resultPath }),
  });

  const disk = new NodeFileSystem([folder.path]);
  const earlier = existsSync(folder.filesPath) ? readdirSync(folder.filesPath, { recursive: true }).map(String) : [];
  // An attempt that was cut short, perhaps on another machine, has left its chains and its claim on them.
  for (const name of earlier.filter((each) => /[/\\]run\.lock\./.test(each)))
    disk.remove(`${folder.filesPath}/${name}`);
  const resumes = earlier.some((name) => name.endsWith('.draws'));
  const forcedOptions = [...task.forcedOptions, ...(resumes ? ['mh_recover'] : [])];

  const files = new OverlayFileSystem(disk, folder.filesPath);
  const host = silentHost({ files, loadLibrary, processes: createProcesses() });
  writeResult(folder.resultPath, performTask({ ...task, forcedOptions }, host));
}
