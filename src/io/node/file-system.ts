import * as fs from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError, SaddlepathError } from '../../diagnostics/errors.js';
import { countWork } from '../../diagnostics/work-meter.js';
import type { FileInfo, FileSystem, OldContents } from '../../matlab/host.js';
import { matchLetterCase } from '../paths.js';
import { decodeText } from '../text.js';
import { causeOf, isOutOfRoom, noteFailedWrite } from './failed-writes.js';
import { rename } from './rename.js';
import { WriteGuard } from './write-guard.js';

const PIECE_CHARACTERS = 1 << 15;
const SET_ASIDE = '.saddlepath-old';

/** Node then tries again while Windows says that a file is in use. */
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

/** The disk. Anything may be read; changes go through the write guard. */
export class NodeFileSystem implements FileSystem {
  private readonly guard = new WriteGuard();
  private readonly setAsideFiles = new Set<string>();
  private temporary: string | undefined;

  constructor(
    writableFolders: readonly string[],
    private readonly onRead?: (path: string, bytes: Uint8Array) => void,
  ) {
    for (const folder of writableFolders) this.guard.allow(folder);
  }

  resolve(folder: string, name: string): string {
    const given = name.replaceAll('\\', '/').replace(/^~(?=\/|$)/, () => homedir());
    return matchLetterCase(withSlashes(resolve(folder, given)), fs.existsSync, namesOrNone);
  }

  info(path: string): FileInfo | undefined {
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      return stats && { isFolder: stats.isDirectory(), bytes: stats.size, modified: stats.mtimeMs };
    } catch {
      return undefined;
    }
  }

  list(folder: string): string[] {
    return attempt('list', folder, () =>
      fs
        .readdirSync(folder)
        .filter((name) => !name.endsWith(SET_ASIDE))
        .sort(),
    );
  }

  readBytes(path: string): Uint8Array {
    return attempt('read', path, () => {
      const stats = fs.statSync(path);
      // A device or a named pipe may never end.
      if (!stats.isFile() && !stats.isDirectory()) throw new InputError(`cannot read ${path}: not a regular file`);
      countWork(stats.size);
      const buffer = fs.readFileSync(path);
      this.onRead?.(path, buffer);
      return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
    });
  }

  readText(path: string): string {
    return attempt('read', path, () => decodeText(this.readBytes(path)));
  }

  write(path: string, contents: Uint8Array | string): void {
    this.replace(path, (descriptor) => fs.writeFileSync(descriptor, contents));
  }

  /** As `write`, for a text that `produce` hands over piece by piece. */
  writePieces(path: string, produce: (emit: (piece: string) => void) => void): void {
    this.replace(path, (descriptor) => {
      let pending = '';
      produce((piece) => {
        if ((pending += piece).length < PIECE_CHARACTERS) return;
        fs.writeFileSync(descriptor, pending);
        pending = '';
      });
      fs.writeFileSync(descriptor, pending);
    });
  }

  /** The file is replaced whole or not at all. */
  private replace(path: string, fill: (descriptor: number) => void): void {
    attempt('write', path, () => {
      const target = this.guard.target(path);
      if (this.info(target)?.isFolder) throw new InputError(`cannot write ${path}: it is a folder`);
      const draft = this.draftBeside(target);
      fs.mkdirSync(dirname(target), { recursive: true });
      try {
        const descriptor = fs.openSync(draft, 'wx');
        try {
          fill(descriptor);
        } finally {
          fs.closeSync(descriptor);
        }
        rename(draft, target);
      } catch (error) {
        fs.rmSync(draft, REMOVAL);
        throw error;
      }
    });
  }

  private draftBeside(target: string): string {
    return this.guard.target(join(dirname(target), `.${process.pid}-${Math.random().toString(36).slice(2)}`));
  }

  setAside(path: string): OldContents {
    return attempt('write', path, () => {
      const target = this.guard.target(path);
      // One fixed name, so that what a killed run leaves is taken away by the next.
      const aside = this.guard.entry(join(dirname(target), `.${basename(target).slice(0, 200)}${SET_ASIDE}`), 'write');
      // A file that this run still has open keeps the contents from before its first opening.
      if (fs.statSync(target, { throwIfNoEntry: false })?.isFile() && !this.setAsideFiles.has(aside)) {
        rename(target, aside);
        this.setAsideFiles.add(aside);
      }
      return {
        restore: () =>
          attempt('restore', path, () => {
            if (this.setAsideFiles.delete(aside)) rename(aside, target);
            else if (this.info(target)?.isFolder === false) fs.rmSync(target);
          }),
        discard: () =>
          void (this.setAsideFiles.delete(aside) && attempt('delete', aside, () => fs.rmSync(aside, REMOVAL))),
      };
    });
  }

  append(path: string, contents: Uint8Array | string): void {
    attempt('write', path, () => {
      const target = this.guard.target(path);
      const stats = fs.statSync(target, { throwIfNoEntry: false });
      if (!stats) return this.write(path, contents);
      // Another name of a hard link may lie outside the allowed folders: replacing the file parts the two.
      if (stats.nlink > 1) this.write(path, this.readBytes(target));
      try {
        fs.appendFileSync(target, contents);
      } catch (error) {
        if (this.info(target)?.bytes !== stats.size) fs.truncateSync(target, stats.size);
        throw error;
      }
    });
  }

  makeFolder(path: string): void {
    if (this.info(path)?.isFolder) return;
    attempt('make the folder', path, () => fs.mkdirSync(this.guard.target(path), { recursive: true }));
  }

  remove(path: string): void {
    attempt('delete', path, () => fs.rmSync(this.guard.entry(path, 'delete'), REMOVAL));
  }

  move(from: string, to: string): void {
    attempt('move', from, () => {
      const source = this.guard.entry(from, 'move');
      const target = this.guard.entry(to, 'write');
      fs.mkdirSync(dirname(target), { recursive: true });
      try {
        rename(source, target);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
        // Across disks. The copy takes the name only when it is whole.
        const draft = this.draftBeside(target);
        try {
          fs.cpSync(source, draft, { recursive: true, verbatimSymlinks: true });
          rename(draft, target);
        } finally {
          fs.rmSync(draft, REMOVAL);
        }
        fs.rmSync(source, REMOVAL);
      }
    });
  }

  temporaryFolder(): string {
    if (this.temporary === undefined) {
      const made = attempt('make a folder in', tmpdir(), () => fs.mkdtempSync(join(tmpdir(), 'saddlepath-')));
      this.guard.allow(made);
      this.temporary = withSlashes(made);
    }
    return this.temporary;
  }

  /** Deletes the temporary folder, and the old contents of files that were never closed. */
  dispose(): void {
    for (const aside of this.setAsideFiles) fs.rmSync(aside, REMOVAL);
    this.setAsideFiles.clear();
    if (this.temporary !== undefined) fs.rmSync(this.temporary, REMOVAL);
    this.temporary = undefined;
  }
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

function namesOrNone(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function attempt<T>(action: string, path: string, operation: () => T): T {
  try {
    return operation();
  } catch (thrown) {
    const error = thrown as NodeJS.ErrnoException;
    if (thrown instanceof SaddlepathError || error.code === undefined) throw thrown;
    const message = `cannot ${action} ${path}: ${causeOf(error)}`;
    if (isOutOfRoom(error)) noteFailedWrite(message);
    throw new InputError(message);
  }
}
