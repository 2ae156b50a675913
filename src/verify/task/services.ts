/** What `verify` asks of workers. */
import { defineService } from '../../parallel/service.js';
import type { Limits } from './task.js';

/** Built from the folder of all tasks. A task leaves its result there, as it does on a cluster. */
export const TASK_SERVICE = defineService<string, { perform(number: number): void }>('verify-task');

/** It has no jobs: from the moment that it is built, it watches the process that it is in. */
export const WATCHDOG_SERVICE = defineService<{ readonly limits: Limits; readonly resultPath: string }, object>(
  'watchdog',
);
