import { type TextRange, rangeAt } from '../../grammar/text-range.js';
import { lastAtMost, type Source, type SourceRange } from '../diagnostics/source.js';
import { beyondLimit, MAX_CHARACTERS } from './limits.js';

/** The expanded text as it grows, with the origin of each stretch of it. */
export class ExpansionWriter {
  private readonly parts: string[] = [];
  private length = 0;
  private readonly starts: number[] = [];
  private readonly sources: Source[] = [];
  private readonly origins: TextRange[] = [];
  private readonly copied: boolean[] = [];
  atLineStart = true;

  /** Text that stands in `source` at `origin`, character for character. */
  copy(text: string, source: Source, origin: TextRange): void {
    if (text !== '') this.write(text, source, origin, true);
  }

  /** Text that was computed; any part of it points at the whole construct at `origin`. */
  generate(text: string, source: Source, origin: TextRange): void {
    if (text !== '') this.write(text, source, origin, false);
  }

  /** Notes an `@#include`, at which a range ends that begins in `source` and runs on into the included file. */
  mark(source: Source, directive: TextRange): void {
    this.write('', source, directive, false);
  }

  /** The end of the expansion is the end of `main`. */
  finish(main: Source): Source {
    const { starts, sources, origins, copied } = this;
    const text = this.parts.join('');
    const locate = ({ offset, end }: TextRange): SourceRange => {
      if (offset >= text.length) return main.locate(rangeAt(main.text.length));
      const first = lastAtMost(starts, offset);
      const source = sources[first];
      const from = origins[first].offset + (copied[first] ? offset - starts[first] : 0);
      // A loop goes back in its file, so the last stretch need not be the one that reaches furthest.
      let to = from;
      for (let k = first; k < starts.length && starts[k] < end; k++) {
        if (sources[k] !== source) continue;
        const origin = origins[k];
        to = Math.max(to, copied[k] ? Math.min(origin.end, origin.offset + end - starts[k]) : origin.end);
      }
      return source.locate({ offset: from, end: end > offset ? to : from });
    };
    return { text, locate };
  }

  private write(text: string, source: Source, origin: TextRange, copied: boolean): void {
    if (this.length + text.length > MAX_CHARACTERS)
      throw beyondLimit('the expanded file has', MAX_CHARACTERS, 'characters');
    this.parts.push(text);
    this.starts.push(this.length);
    this.sources.push(source);
    this.origins.push(origin);
    this.copied.push(copied);
    this.length += text.length;
    if (text !== '') this.atLineStart = text.endsWith('\n');
  }
}
