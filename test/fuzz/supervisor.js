/** Runs seeded trials in a process of their own, and goes on after one that ends that process. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** Of one trial's CPU time, and of the whole process's memory. */
export const LIMITS = { seconds: 10, megabytes: 1024 };

const here = fileURLToPath(new URL('.', import.meta.url));

export class Fuzzer {
  /** `entry` is a file in this folder that calls `runTrials`. */
  constructor(entry = 'targets.ts') {
    this.folder = mkdtempSync(join(tmpdir(), 'saddlepath-fuzz-'));
    this.program = join(this.folder, 'trials.cjs');
    const options = { bundle: true, platform: 'node', target: 'node20', logLevel: 'error' };
    buildSync({ ...options, entryPoints: [join(here, entry)], outfile: this.program });
  }

  /** Tries `count` seeds from `first` on, or as many as `seconds` allow. */
  run(target, { first = 1, count = 2 ** 30, seconds = 1e6, limits = LIMITS }) {
    const result = { trials: 0, refused: 0, faults: [] };
    const logFile = join(this.folder, 'log');
    const task = { target, last: first + count - 1, until: Date.now() + 1000 * seconds, limits, logFile };
    while (result.trials < count && Date.now() < task.until) {
      writeFileSync(logFile, '');
      const { status, stderr } = this.start({ ...task, first: first + result.trials });
      const entries = readFileSync(logFile, 'utf8').split('\n').slice(0, -1).map(JSON.parse);
      let seed;
      for (const entry of entries) {
        if ('seed' in entry) [seed] = [entry.seed, result.trials++];
        if (entry.refused) result.refused++;
        if (entry.crash) result.faults.push({ seed, kind: 'crash', detail: entry.crash });
      }
      if (status === 0) break;
      if (seed === undefined) throw new Error(`the trials of ${target} did not start: ${stderr}`);
      const kind = entries.find(({ stopped }) => stopped)?.stopped;
      result.faults.push({ seed, kind: kind ?? (/out of memory/.test(stderr) ? 'memory' : 'crash'), detail: stderr });
    }
    return result;
  }

  /** Writes the damaged input of one trial. */
  saveInput(target, seed, inputFile) {
    this.start({ target, first: seed, inputFile });
  }

  start(task) {
    const options = { cwd: join(here, '../..'), encoding: 'utf8' };
    return spawnSync(process.execPath, [this.program, JSON.stringify(task)], options);
  }

  close() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Each target, with its number of trials in the short run. */
export const TARGETS = { macro: 1000, mod: 1000, matlab: 1000, analyse: 300, run: 120, live: 80, mat: 800, hdf5: 300 };
