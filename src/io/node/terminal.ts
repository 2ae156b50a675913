import { fstatSync, readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { causeOf, noteFailedWrite } from './failed-writes.js';

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;
const REDRAW_MILLISECONDS = 100;
const LOG_MILLISECONDS = 30_000;
/** How a pipe or a socket says that its reader has gone, as after `| head`. That is no fault. */
const READER_GONE = new Set(['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF']);
const CLEAR_LINE = '\r\x1b[K';

/** For a pipe or a file, the first test spares loading Node's streams. */
const showsOnTerminal = (): boolean =>
  (process.platform === 'win32' || fstatSync(STDERR).isCharacterDevice()) && isatty(STDERR);

/** Colour is for a terminal, and only if the user has not declined it (https://no-color.org). */
export function wantsColour(isTerminal = showsOnTerminal(), { NO_COLOR, TERM } = process.env): boolean {
  return isTerminal && !NO_COLOR && TERM !== 'dumb';
}

/** Standard output and error, written synchronously: the interpreter never yields to the event loop. */
export class Terminal {
  private readonly closed = new Set<number>();
  private readonly interactive = showsOnTerminal() && process.env.TERM !== 'dumb';
  private progressShown = false;
  private lastProgress: number | undefined;

  print(text: string): void {
    this.clearProgress();
    this.write(STDOUT, text);
  }

  printError(text: string): void {
    this.clearProgress();
    this.write(STDERR, text);
  }

  /** One line that is redrawn on a terminal; in a log, a plain line now and then. */
  progress(line: string | null): void {
    if (line === null) {
      this.lastProgress = undefined;
      return this.clearProgress();
    }
    const now = performance.now();
    this.lastProgress ??= now;
    if (now - this.lastProgress < (this.interactive ? REDRAW_MILLISECONDS : LOG_MILLISECONDS)) return;
    this.lastProgress = now;
    if (!this.interactive) return this.write(STDERR, `${line}\n`);
    this.write(STDERR, CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.progressShown = true;
  }

  private clearProgress(): void {
    if (this.progressShown) this.write(STDERR, CLEAR_LINE);
    this.progressShown = false;
  }

  private write(descriptor: number, text: string): void {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length && !this.closed.has(descriptor);) {
      try {
        at += writeSync(descriptor, bytes, at);
      } catch (thrown) {
        const error = thrown as NodeJS.ErrnoException;
        // A full pipe drains. After any other failure, the run still has its files to write.
        if (error.code === 'EAGAIN' || error.code === 'EINTR') pause(2);
        else this.close(descriptor, error);
      }
    }
  }

  private close(descriptor: number, error: NodeJS.ErrnoException): void {
    this.closed.add(descriptor);
    if (READER_GONE.has(error.code ?? '')) return;
    noteFailedWrite(`cannot write standard ${descriptor === STDOUT ? 'output' : 'error'}: ${causeOf(error)}`);
  }
}

/** From a terminal, a file or a shell's pipe. Any other input may never end, as that of a parent process. */
export function readLine(): string | undefined {
  const line: number[] = [];
  const byte = Buffer.alloc(1);
  for (;;) {
    try {
      const input = fstatSync(STDIN);
      if (!isatty(STDIN) && !input.isFile() && !input.isFIFO()) return undefined;
      if (readSync(STDIN, byte) === 0) return line.length > 0 ? Buffer.from(line).toString() : undefined;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return undefined;
      pause(20);
      continue;
    }
    if (byte[0] === 10) return Buffer.from(line).toString().replace(/\r$/, '');
    line.push(byte[0]);
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
