import { InputError } from '../diagnostics/errors.js';
import type { FileInfo, FileSystem, Host } from '../matlab/host.js';
import { baseName, folderOf, isInside, joinPath, matchLetterCase } from './paths.js';
import { concatBytes, decodeText, toBytes } from './text.js';

export type FileContents = Readonly<Record<string, string | Uint8Array>>;

/** A host that touches nothing outside itself, for tests. Relative names of `files` start at `/`. */
export class MemoryHost implements Host {
  output = '';
  errors = '';
  readonly warnings: string[] = [];
  readonly files: MemoryFileSystem;

  constructor(
    files: FileContents = {},
    readonly loadLibrary?: Host['loadLibrary'],
  ) {
    this.files = new MemoryFileSystem(files);
  }

  print(text: string): void {
    this.output += text;
  }

  printError(text: string): void {
    this.errors += text;
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  progress(): void {}
}

export class MemoryFileSystem implements FileSystem {
  /** `null` marks a folder. */
  private readonly entries = new Map<string, Uint8Array | null>([['/', null]]);

  constructor(files: FileContents = {}) {
    for (const [name, contents] of Object.entries(files)) this.write(joinPath('/', name), contents);
  }

  resolve(folder: string, name: string): string {
    return matchLetterCase(
      joinPath('/', folder, name),
      (path) => this.entries.has(path),
      (path) => this.namesIn(path),
    );
  }

  info(path: string): FileInfo | undefined {
    const entry = this.entries.get(path);
    return entry === undefined ? undefined : { isFolder: entry === null, bytes: entry?.length ?? 0, modified: 0 };
  }

  list(folder: string): string[] {
    if (this.entries.get(folder) !== null) throw new InputError(`cannot list ${folder}: no such folder`);
    return this.namesIn(folder);
  }

  readBytes(path: string): Uint8Array {
    const entry = this.entries.get(path);
    if (!entry) throw new InputError(`cannot read ${path}: ${entry === null ? 'it is a folder' : 'no such file'}`);
    return entry;
  }

  readText(path: string): string {
    return decodeText(this.readBytes(path));
  }

  write(path: string, contents: Uint8Array | string): void {
    if (this.entries.get(path) === null) throw new InputError(`cannot write ${path}: it is a folder`);
    this.makeFolder(folderOf(path));
    this.entries.set(path, new Uint8Array(toBytes(contents)));
  }

  append(path: string, contents: Uint8Array | string): void {
    this.write(path, concatBytes([this.entries.get(path) ?? new Uint8Array(0), toBytes(contents)]));
  }

  makeFolder(path: string): void {
    if (this.entries.get(path)) throw new InputError(`cannot make the folder ${path}: a file has that name`);
    if (this.entries.has(path)) return;
    if (folderOf(path) !== path) this.makeFolder(folderOf(path));
    this.entries.set(path, null);
  }

  remove(path: string): void {
    for (const entry of this.tree(path)) this.entries.delete(entry);
  }

  move(from: string, to: string): void {
    if (!this.entries.has(from)) throw new InputError(`cannot move ${from}: no such file`);
    if (isInside(to, from)) throw new InputError(`cannot move ${from} into itself`);
    this.makeFolder(folderOf(to));
    for (const path of this.tree(from)) {
      const entry = this.entries.get(path) ?? null;
      this.entries.delete(path);
      this.entries.set(to + path.slice(from.length), entry);
    }
  }

  temporaryFolder(): string {
    this.makeFolder('/temporary');
    return '/temporary';
  }

  contents(): Record<string, Uint8Array> {
    return Object.fromEntries([...this.entries].flatMap(([path, bytes]) => (bytes ? [[path, bytes]] : [])));
  }

  private tree(root: string): string[] {
    return [...this.entries.keys()].filter((path) => path === root || isInside(path, root));
  }

  private namesIn(folder: string): string[] {
    return [...this.entries.keys()]
      .filter((path) => path !== folder && folderOf(path) === folder)
      .map(baseName)
      .sort();
  }
}
