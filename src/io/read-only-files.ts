import { InputError } from '../diagnostics/errors.js';
import type { FileInfo, FileSystem } from '../matlab/host.js';
import { decodeText, toBytes } from './text.js';

function refuse(path: string): never {
  throw new InputError(`cannot change ${path}: files are only read here`);
}

/** Reads another file system, with some texts in place of its files, and changes nothing. */
export class ReadOnlyFileSystem implements FileSystem {
  private readonly replaced: ReadonlyMap<string, Uint8Array>;

  /** The names of `texts` start from `folder`. Their files need not exist. */
  constructor(
    private readonly files: FileSystem,
    folder: string,
    texts: Readonly<Record<string, string>> = {},
  ) {
    this.replaced = new Map(Object.entries(texts).map(([name, text]) => [files.resolve(folder, name), toBytes(text)]));
  }

  resolve(folder: string, name: string): string {
    return this.files.resolve(folder, name);
  }

  info(path: string): FileInfo | undefined {
    const bytes = this.replaced.get(path);
    return bytes ? { isFolder: false, bytes: bytes.length, modified: 0 } : this.files.info(path);
  }

  list(folder: string): string[] {
    return this.files.list(folder);
  }

  readBytes(path: string): Uint8Array {
    return this.replaced.get(path) ?? this.files.readBytes(path);
  }

  readText(path: string): string {
    const bytes = this.replaced.get(path);
    return bytes ? decodeText(bytes) : this.files.readText(path);
  }

  readonly write = refuse;
  readonly append = refuse;
  readonly makeFolder = refuse;
  readonly remove = refuse;
  readonly move = refuse;
  readonly temporaryFolder = (): never => refuse('a temporary folder');
}
