/** What a command wants drawn. Layout and colours are left to the charts. */
export interface Figure {
  readonly title: string;
  readonly panels: readonly Panel[];
  /** The symbol that all panels are about. Its long name goes under the title. */
  readonly subject?: string;
  /** Its part of a file's name, if not the title. */
  readonly fileName?: string;
  /** For panels that come in rows of so many. */
  readonly columns?: number;
  /** The page shows only the first panels of a diagnostic until asked. */
  readonly isDiagnostic?: boolean;
}

export interface Panel {
  readonly title: string;
  /** The abscissae of every layer that has none of its own. */
  readonly x: ArrayLike<number>;
  /** Dates, one for each of `x`. */
  readonly dates?: readonly string[];
  /** Names, one for each of `x`. All are shown. */
  readonly categories?: readonly string[];
  readonly layers: readonly Layer[];
  /** Keeps 0 on the vertical axis. */
  readonly showsZero?: boolean;
}

export type Layer =
  /** A `reference` line, such as a prior or a steady state, is drawn more faintly. */
  | {
      readonly kind: 'line';
      readonly name: string;
      readonly y: ArrayLike<number>;
      readonly x?: ArrayLike<number>;
      readonly reference?: boolean;
    }
  | {
      readonly kind: 'band';
      readonly name: string;
      readonly lower: ArrayLike<number>;
      readonly upper: ArrayLike<number>;
    }
  /** The bars of a panel are stacked, the positive ones upwards and the negative ones downwards. */
  | { readonly kind: 'bars'; readonly name: string; readonly y: ArrayLike<number> }
  /** A vertical rule. */
  | { readonly kind: 'mark'; readonly name: string; readonly at: number };

/** By name, for the symbols that have one. */
export type LongNames = ReadonlyMap<string, string>;

export function longNamesOf(symbols: readonly { readonly name: string; readonly longName: string }[]): LongNames {
  return new Map(symbols.flatMap(({ name, longName }) => (longName && longName !== name ? [[name, longName]] : [])));
}

/** 1, 2, …, count */
export function periods(count: number): Float64Array {
  return new Float64Array(count).map((_, t) => t + 1);
}
