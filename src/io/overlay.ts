import { InputError } from '../diagnostics/errors.js';
import { baseName, folderOf, isInside } from './paths.js';
import type { FileInfo, FileSystem } from '../matlab/host.js';

/**
 * The disk as one run sees it: its changes go to a private folder, `root` in `store`, and it reads them back from
 * there. So several runs of one model can go on at once, and the user's folders stay as they were.
 */
export class OverlayFileSystem implements FileSystem {
  /** Paths on the real disk that the run has deleted. Saved, for a task that is resumed. */
  private readonly deleted: string[];

  constructor(
    private readonly disk: FileSystem,
    private readonly root: string,
    private readonly store = disk,
  ) {
    this.deleted = store.info(this.deletedPath) ? (JSON.parse(store.readText(this.deletedPath)) as string[]) : [];
  }

  resolve(folder: string, name: string): string {
    return this.disk.resolve(folder, name);
  }

  info(path: string): FileInfo | undefined {
    return this.store.info(this.own(path)) ?? this.original(path);
  }

  list(folder: string): string[] {
    if (!this.info(folder)?.isFolder) throw new InputError(`cannot list ${folder}: no such folder`);
    const originals = this.original(folder)?.isFolder ? this.disk.list(folder) : [];
    const own = this.store.info(this.own(folder)) ? this.store.list(this.own(folder)) : [];
    return [...new Set([...originals.filter((name) => !this.isDeleted(`${folder}/${name}`)), ...own])].sort();
  }

  readBytes(path: string): Uint8Array {
    return this.isOwn(path) ? this.store.readBytes(this.own(path)) : this.disk.readBytes(path);
  }

  readText(path: string): string {
    return this.isOwn(path) ? this.store.readText(this.own(path)) : this.disk.readText(path);
  }

  write(path: string, contents: Uint8Array | string): void {
    if (this.info(path)?.isFolder) throw new InputError(`cannot write ${path}: it is a folder`);
    this.store.write(this.own(path), contents);
  }

  append(path: string, contents: Uint8Array | string): void {
    if (!this.store.info(this.own(path)) && this.original(path)) this.write(path, this.readBytes(path));
    this.store.append(this.own(path), contents);
  }

  makeFolder(path: string): void {
    this.store.makeFolder(this.own(path));
  }

  remove(path: string): void {
    if (this.store.info(this.own(path))) this.store.remove(this.own(path));
    if (!this.original(path)) return;
    this.deleted.push(path);
    this.store.write(this.deletedPath, JSON.stringify(this.deleted));
  }

  move(from: string, to: string): void {
    if (from === to) return;
    if (isInside(to, from)) throw new InputError(`cannot move ${from} into itself`);
    if (this.info(from)?.isFolder) {
      this.makeFolder(to);
      for (const name of this.list(from)) this.move(`${from}/${name}`, `${to}/${name}`);
    } else {
      this.write(to, this.readBytes(from));
    }
    this.remove(from);
  }

  temporaryFolder(): string {
    const path = `${folderOf(this.root)}/temporary-${baseName(this.root)}`;
    this.makeFolder(path);
    return path;
  }

  private get deletedPath(): string {
    return `${this.root}/deleted.json`;
  }

  /** A drive's colon cannot stand in the name of a folder. */
  private own(path: string): string {
    return `${this.root}/disk/${path.replace(/^([A-Za-z]):/, '$1').replace(/^\/+/, '')}`;
  }

  private isDeleted(path: string): boolean {
    return this.deleted.some((each) => each === path || isInside(path, each));
  }

  private original(path: string): FileInfo | undefined {
    return this.isDeleted(path) ? undefined : this.disk.info(path);
  }

  /** For a file about to be read. */
  private isOwn(path: string): boolean {
    if (this.store.info(this.own(path))) return true;
    if (this.isDeleted(path)) throw new InputError(`cannot read ${path}: no such file or folder`);
    return false;
  }
}
