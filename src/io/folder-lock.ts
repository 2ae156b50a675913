import { InputError } from '../diagnostics/errors.js';
import type { Host } from '../matlab/host.js';

const RENEW_MILLISECONDS = 20_000;
/** Whether a process on another machine lives cannot be asked, so its claim lapses when it is not renewed. */
const LAPSE_MILLISECONDS = 300_000;

/**
 * Keeps two runs from writing one folder. Each leaves a file with its name, then looks for the file of another that
 * still runs. Of two that start together at least one sees the other, and a killed run's file counts for nothing.
 */
export class FolderLock {
  private readonly path: string;
  private renewed = -Infinity;

  /** Locks with different `subject`s do not exclude each other. */
  constructor(
    private readonly host: Host,
    folder: string,
    subject = 'run',
  ) {
    const { files, processes } = host;
    const prefix = `${subject}.lock.`;
    this.path = `${folder}/${prefix}${processes?.self ?? 'self'}`;
    this.renew();
    for (const name of files.list(folder)) {
      const path = `${folder}/${name}`;
      if (!name.startsWith(prefix) || path === this.path) continue;
      const owner = name.slice(prefix.length);
      const isRecent = Date.now() - (files.info(path)?.modified ?? 0) < LAPSE_MILLISECONDS;
      if (processes?.isRunning(owner) ?? isRecent) {
        this.release();
        throw new InputError(`another run (${owner}) is writing chains in ${folder}`, {
          hint: `wait for it, or give this run its own folder with --out; if it has ended, delete ${path}`,
        });
      }
      files.remove(path);
    }
  }

  /** Cheap enough to call often. */
  renew(): void {
    if (Date.now() - this.renewed < RENEW_MILLISECONDS) return;
    this.renewed = Date.now();
    this.host.files.write(this.path, '');
  }

  release(): void {
    this.host.files.remove(this.path);
  }
}
