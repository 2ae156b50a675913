import type { TextRange } from '../../grammar/text-range.js';

/** A place in a file as the user wrote it. Lines and columns start at 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Where the text at fault ends: the place just after it. The same as the start where something is missing. */
  readonly endLine?: number;
  readonly endColumn?: number;
  /** The text of the first line, for showing under a message. */
  readonly sourceLine: string;
  /** The `@#include` that brought the file in. */
  readonly includedFrom?: SourceLocation;
}

/** A place with its end, as all have that come from a text. */
export interface SourceRange extends SourceLocation {
  /** With `endColumn`, the place just after the text. */
  readonly endLine: number;
  readonly endColumn: number;
}

/** Text handed to a parser, with the way back from a part of it to the user's file. */
export interface Source {
  readonly text: string;
  /** Takes a syntax node, or any other range of `text`. */
  locate(range: TextRange): SourceRange;
}

/** A file's text as it stands, with `\n` line ends. */
export class SourceFile implements Source {
  private lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
    private readonly includedFrom?: SourceLocation,
  ) {}

  locate({ offset, end }: TextRange): SourceRange {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    const index = lastAtMost(starts, offset);
    const last = lastAtMost(starts, end);
    const lineEnd = index + 1 < starts.length ? starts[index + 1] - 1 : this.text.length;
    const sourceLine = this.text.slice(starts[index], lineEnd);
    const { file, includedFrom } = this;
    const place = {
      file,
      line: index + 1,
      column: offset - starts[index] + 1,
      endLine: last + 1,
      endColumn: end - starts[last] + 1,
      sourceLine,
    };
    return includedFrom ? { ...place, includedFrom } : place;
  }
}

/** Texts one after another, each on lines of its own, so that the nodes of all of them share one count of offsets. */
export class JoinedSource implements Source {
  private constructor(
    private readonly parts: readonly Source[],
    private readonly starts: readonly number[],
  ) {}

  static of(first: Source): JoinedSource {
    return first instanceof JoinedSource ? first : new JoinedSource([first], [0]);
  }

  /** Where the next text will start. */
  get nextOffset(): number {
    return this.starts.at(-1)! + this.parts.at(-1)!.text.length + 1;
  }

  get text(): string {
    return this.parts.map(({ text }) => text).join('\n');
  }

  followedBy(next: Source): JoinedSource {
    return new JoinedSource([...this.parts, next], [...this.starts, this.nextOffset]);
  }

  locate({ offset, end }: TextRange): SourceRange {
    const k = lastAtMost(this.starts, offset);
    return this.parts[k].locate({ offset: offset - this.starts[k], end: end - this.starts[k] });
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** Index of the last entry of an ascending list that is at most `value`; 0 if there is none. */
export function lastAtMost(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
