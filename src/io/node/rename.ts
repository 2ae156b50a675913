import { renameSync, statSync } from 'node:fs';
import { pause } from './terminal.js';

/** What Windows answers while a virus scanner, an indexer or a synchronising client holds either file open. */
const HELD_OPEN = new Set(['EPERM', 'EACCES', 'EBUSY']);
const WAIT_MILLISECONDS = { first: 5, longest: 500, total: 30_000 };

const SYSTEM = { platform: process.platform as string, renameSync, pause };

/** Elsewhere those errors last, so only Windows is asked again. */
export function rename(from: string, to: string, system = SYSTEM): void {
  for (
    let waited = 0, wait = WAIT_MILLISECONDS.first;
    ;
    waited += wait, wait = Math.min(2 * wait, WAIT_MILLISECONDS.longest)
  ) {
    try {
      return system.renameSync(from, to);
    } catch (error) {
      const isHeld = system.platform === 'win32' && HELD_OPEN.has((error as NodeJS.ErrnoException).code ?? '');
      // A folder in the way gives EPERM too.
      if (!isHeld || waited >= WAIT_MILLISECONDS.total || statSync(to, { throwIfNoEntry: false })?.isDirectory())
        throw error;
    }
    system.pause(wait);
  }
}
