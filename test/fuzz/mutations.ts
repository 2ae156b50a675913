import { Random } from '../../src/numeric/random.js';

const FRAGMENTS = [
  ...`; ( ) [ ] { } , = # ' " $ % // /* */ ... @ @{ } ^ - : . | \\ 0 -1 (+1) (-2) () end end; model; var
  varexo parameters shocks; initval; steady_state_model; verbatim; periods stderr corr if for function switch case try
  [static] [dynamic] STEADY_STATE( EXPECTATION(-1)( diff( predetermined_variables var_remove change_type(var)
  model_remove(a); ramsey_model; planner_objective __proto__ constructor é 😀 %{ %} ~ ! ++ .' else catch global
  arguments in when defined( (real) \\\\ |e .prior( break return`.split(/\s+/),
  ...[
    '\n',
    '\0',
    '\r',
    '\n@#if ',
    '\n@#for i in 1:3\n',
    '\n@#endfor\n',
    '\n@#endif\n',
    '\n@#else\n',
    '\n@#define x = ',
  ],
];
/** A program that runs may rightly take for ever over these, so they go only into texts that are read. */
const HUGE = ['1e999', '(1e9)', '1:1e9', '2147483648', '99999', '1e15'];

const NUMBERS = ['0', '1', '2', '3', '-1', '0.5', '13', 'NaN', 'Inf'];
const INTEGERS = [
  0, 1, 2, 8, 255, 256, 0x7fff, 0xffff, 0x10000, 1e6, 5e7, 0x7fffffff, 0x80000000, 0xfffffff8, 0xffffffff,
];

/** Long enough to overflow the stack of a recursion, and to make quadratic work take seconds. */
const FLOOD_LENGTH = 150_000;

/** Seeded damage of the kinds that editing does, or a failing disk. */
export class Mutator {
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed, 0);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.random.integer(items.length)];
  }

  oneIn(count: number): boolean {
    return this.random.integer(count) === 0;
  }

  text(original: string, willRun = false): string {
    const pieces = original.match(/\w+|\s+|[^]/g) ?? [];
    const fragment = () => this.pick(willRun || !this.oneIn(12) ? FRAGMENTS : HUGE);
    for (let edits = 1 + this.random.integer(3); edits > 0; edits--) {
      const at = this.random.integer(pieces.length + 1);
      const from = this.random.integer(pieces.length + 1);
      this.pick([
        () => pieces.splice(at, 1),
        () => pieces.splice(at, this.random.integer(40)),
        () => pieces.splice(at, 0, ` ${fragment()} `),
        () => pieces.splice(at, 1, fragment()),
        () => pieces.splice(at, 1, pieces[from] ?? ''),
        () => pieces.splice(at, 0, ...pieces.slice(from, from + this.random.integer(30))),
        () => pieces.splice(at),
      ])();
    }
    return pieces.join('');
  }

  /** Repeats a few tokens of the text, or a fragment, thousands of times. */
  flood(original: string): string {
    const pieces = original.match(/\w+|\s+|[^]/g) ?? [];
    const at = this.random.integer(pieces.length + 1);
    const own = pieces.slice(at, at + 1 + this.random.integer(this.pick([2, 6, 20]))).join('');
    const unit = (!this.oneIn(3) && own) || this.pick(FRAGMENTS) + this.pick(['', ' ', '\n', ' a']);
    pieces.splice(at, this.oneIn(4) ? pieces.length : 0, unit.repeat(FLOOD_LENGTH / unit.length));
    return pieces.join('');
  }

  /** Damage that the parser mostly lets through, and that so reaches the commands. */
  meaning(original: string): string {
    const [pattern, others] = this.pick<[RegExp, string[]?]>([
      [/\b\d[\d.]*/g, NUMBERS],
      [/\b[a-z]\w?\b/g],
      [/[-+*/^]/g],
      [/[^;]*;/g],
      [/[^;]*;/g, ['']],
      [/[^;]*;/g, ['$& $&']],
    ]);
    const text = this.replaceOne(original, pattern, others);
    return this.oneIn(3) ? this.meaning(text) : text;
  }

  /** Puts a few whole statements or blocks of `other` between those of `original`. */
  graft(original: string, other: string): string {
    const statements = (text: string) =>
      text.match(/\s*(?:model|shocks|\w+val|\w+_(?:model|params|constraints))[(;][^]*?\bend;|[^;]*;|[^;]+/g) ?? [];
    const [own, foreign] = [statements(original), statements(other)];
    for (let count = 1 + this.random.integer(4); count > 0; count--)
      own.splice(this.random.integer(own.length + 1), 0, this.pick(foreign));
    return own.join('');
  }

  /** Puts a wrong count or size into a data file that is text. */
  count(original: string): string {
    const text = this.replaceOne(original, /\b\d+\b/g, [...INTEGERS.map(String), '-1', '1.5', 'NaN']);
    return this.oneIn(2) ? this.count(text) : text;
  }

  /** Cuts a text at some of its line ends and semicolons. */
  pieces(text: string): string[] {
    const pieces = [''];
    for (const part of text.split(/(?<=[;\n])/)) {
      pieces[pieces.length - 1] += part;
      if (this.oneIn(2)) pieces.push('');
    }
    return pieces;
  }

  bytes(original: Uint8Array): Uint8Array {
    const bytes = Uint8Array.from(original);
    const view = new DataView(bytes.buffer);
    // Most of a file is padding and numbers, so damage goes near a byte that is not zero.
    const place = (width: number) => {
      let at = this.random.integer(bytes.length - 8);
      while (at < bytes.length - 8 && bytes[at] === 0) at++;
      return this.oneIn(4) ? at : at - (at % width);
    };
    for (let edits = 1 + this.random.integer(4); edits > 0; edits--) {
      this.pick([
        () => (bytes[place(1)] = this.pick([0, 1, 0x7f, 0xff, this.random.integer(256)])),
        () => (bytes[this.random.integer(bytes.length)] ^= 1 << this.random.integer(8)),
        () => view.setUint32(place(4), this.pick(INTEGERS), true),
        // An address in place of another makes a structure that holds itself.
        () => view.setBigUint64(place(8), view.getBigUint64(place(8))),
        () => bytes.copyWithin(place(8), place(8), this.random.integer(bytes.length)),
      ])();
    }
    return this.oneIn(10) ? bytes.subarray(0, this.random.integer(bytes.length)) : bytes;
  }

  private replaceOne(original: string, pattern: RegExp, others?: readonly string[]): string {
    const found = original.match(pattern) ?? [''];
    let skipped = this.random.integer(found.length);
    const replacement = this.pick(others ?? found);
    return original.replace(pattern, (part) => (skipped-- === 0 ? part.replace(/[^]+/, replacement) : part));
  }
}
