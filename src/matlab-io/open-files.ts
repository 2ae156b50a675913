/** The files that `fopen` has opened. Writes reach the disk at once, since many scripts never close their files. */
import { InputError } from '../diagnostics/errors.js';
import { decodeNarrow, encodeText, fromCodeUnits, startsWith } from '../io/text.js';
import { toNumber } from '../matlab/convert.js';
import type { FileSystem, OldContents } from '../matlab/host.js';
import type { Runtime } from '../matlab/runtime.js';
import type { Value } from '../matlab/values.js';

export const FIRST_FILE_ID = 3;

const UTF8_MARK = [0xef, 0xbb, 0xbf];

export class OpenFile {
  position = 0;
  private length: number;
  /** Read when first needed, and forgotten at a write. */
  private cachedBytes: Uint8Array | undefined;
  private cachedText: string | undefined;
  /** What the file held before `fopen` emptied it. It comes back if the new contents cannot be written in full. */
  private readonly old: OldContents | undefined;
  private failure: unknown;

  constructor(
    private readonly files: FileSystem,
    readonly path: string,
    /** r, w or a, with a + for both reading and writing. */
    readonly mode: string,
    readonly littleEndian: boolean,
  ) {
    if (mode[0] === 'w') {
      this.old = files.setAside?.(path);
      this.change(() => files.write(path, ''));
    }
    if (mode[0] === 'a') files.append(path, '');
    if (mode === 'r') this.cachedBytes = files.readBytes(path);
    this.length = this.cachedBytes?.length ?? files.info(path)?.bytes ?? 0;
    if (mode === 'a') this.position = this.length;
  }

  get size(): number {
    return this.length;
  }

  /** The bytes from the position on. */
  rest(): Uint8Array {
    return this.bytes().subarray(this.position);
  }

  /** The same with one character for each byte, so that offsets carry over. `decodeBytes` decodes a piece of it. */
  restAsText(): string {
    if (this.position === 0 && startsWith(this.bytes(), UTF8_MARK)) this.position = UTF8_MARK.length;
    return (this.cachedText ??= fromCodeUnits(this.bytes())).slice(this.position);
  }

  write(contents: Uint8Array | string): number {
    if (this.mode === 'r') throw new InputError(`${this.path} is open for reading only`);
    const data = typeof contents === 'string' ? encodeText(contents) : contents;
    if (this.mode[0] === 'a') this.position = this.length;
    if (this.position === this.length) this.change(() => this.files.append(this.path, data));
    else {
      const old = this.files.readBytes(this.path);
      const updated = new Uint8Array(Math.max(old.length, this.position + data.length));
      updated.set(old);
      updated.set(data, this.position);
      this.change(() => this.files.write(this.path, updated));
    }
    this.position += data.length;
    this.length = Math.max(this.length, this.position);
    this.cachedBytes = this.cachedText = undefined;
    return data.length;
  }

  close(): void {
    this.old?.discard();
  }

  /** After one failure every write fails, or the file would have a hole in it. */
  private change(action: () => void): void {
    if (this.failure) throw this.failure;
    try {
      action();
    } catch (error) {
      this.failure = error;
      this.old?.restore();
      throw error;
    }
  }

  private bytes(): Uint8Array {
    if (this.mode === 'w' || this.mode === 'a') throw new InputError(`${this.path} is open for writing only`);
    return (this.cachedBytes ??= this.files.readBytes(this.path));
  }
}

/** Decodes text that has one character for each byte. */
export function decodeBytes(text: string): string {
  return /[\x80-\xff]/.test(text) ? decodeNarrow(Uint8Array.from(text, (character) => character.charCodeAt(0))) : text;
}

/** By file identifier; a key for `Runtime.state`. */
export function openFiles(): Map<number, OpenFile> {
  return new Map();
}

export function fileWithId(runtime: Runtime, value: Value): OpenFile {
  const id = toNumber(value, 'the file identifier');
  const file = runtime.state(openFiles).get(id);
  if (file) return file;
  throw new InputError(`${id} is not the identifier of an open file`, {
    identifier: 'MATLAB:badfid_mx',
    hint: id === -1 ? 'fopen gives -1 when it cannot find the file' : undefined,
  });
}
