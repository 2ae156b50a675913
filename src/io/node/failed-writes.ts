/**
 * The writes that failed while this process went on: a run finishes its work after one, and a script may catch the
 * error. The command line must still end with a failing status.
 */
import { InputError } from '../../diagnostics/errors.js';

const MOST_KEPT = 10;

const CAUSES = new Map([
  ['ENOENT', 'no such file or folder'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EBUSY', 'another program is using it'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EEXIST', 'a file is in the way'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'your disk quota is used up'],
  ['EFBIG', 'the file would be larger than the system allows (see ulimit -f)'],
  ['EIO', 'the device reported an error'],
  ['EROFS', 'the disk is read-only'],
  ['ENOTEMPTY', 'a folder that is not empty is in the way'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** Node has no name for a used-up quota, so it is known by its number on Linux and on macOS. */
const QUOTA_ERRNO = process.platform === 'linux' ? -122 : -69;

const messages = new Set<string>();

function codeOf({ code, errno }: NodeJS.ErrnoException): string {
  return errno === QUOTA_ERRNO ? 'EDQUOT' : (code ?? '');
}

/** An error of the system in plain words. */
export function causeOf(error: NodeJS.ErrnoException): string {
  return CAUSES.get(codeOf(error)) ?? error.message;
}

/** Whether the disk or the quota is full, or the file too large. A script's `catch` does not expect such a failure. */
export function isOutOfRoom(error: NodeJS.ErrnoException): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error));
}

export function noteFailedWrite(message: string): void {
  if (messages.size < MOST_KEPT) messages.add(message);
}

export function throwIfWritesFailed(): void {
  if (messages.size === 0) return;
  throw new InputError('the work was done, but not all of its output could be written', {
    explain: () => [...messages],
  });
}
