/** What a row asks of a run, and the answer. Both are plain data, since they pass between processes. */
import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';

/** Each quantity with the command that computes it. The others are read when the file ends. */
const SOURCES = {
  steady_state: undefined,
  parameter: undefined,
  expression: undefined,
  mean: 'stoch_simul',
  std: 'stoch_simul',
  correlation: 'stoch_simul',
  autocorrelation: 'stoch_simul',
  variance_share: 'stoch_simul',
  irf_impact: 'stoch_simul',
  irf: 'stoch_simul',
  posterior_mode: 'estimation',
  posterior_mean: 'estimation',
  hpd_lower: 'estimation',
  hpd_upper: 'estimation',
  log_marginal_density: 'estimation',
} as const;

export type Quantity = keyof typeof SOURCES;

/** After the `count`th run of a command, or with no count after its last. */
export interface Occasion {
  readonly command: string;
  readonly count?: number;
}

export interface Query {
  readonly quantity: Quantity;
  readonly variable: string;
  readonly detail: string;
  /** Absent for the end of the file. */
  readonly after?: Occasion;
}

export interface Estimate {
  readonly value: number;
  /** Present only for a quantity that was computed from random draws. */
  readonly standardError?: number;
}

export type Reading = Estimate | { readonly problem: string };

export function sourceOf(quantity: Quantity): string | undefined {
  return SOURCES[quantity];
}

/** Normalises a heading or keyword, so that letter case and the separators between its words do not matter. */
export function keyOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '_');
}

export function isQuantity(text: string): boolean {
  return Object.hasOwn(SOURCES, keyOf(text));
}

export function parseQuantity(text: string): Quantity {
  if (isQuantity(text)) return keyOf(text) as Quantity;
  throw new InputError(text === '' ? 'the row has no quantity' : `'${text}' is not a quantity`, {
    hint: didYouMean(text, Object.keys(SOURCES)),
  });
}

export function parseOccasion(text: string, quantity: Quantity): Occasion | undefined {
  const source = sourceOf(quantity);
  if (text === '') return source === undefined ? undefined : { command: source };
  if (keyOf(text) === 'end') return undefined;
  const match = /^([a-z]\w*?)?\s*([1-9]\d*)?$/.exec(text.toLowerCase());
  if (!match) throw new InputError(`the run must be written as 2, stoch_simul 2 or end, not '${text}'`);
  return { command: match[1] ?? source ?? 'stoch_simul', count: match[2] ? Number(match[2]) : undefined };
}

/** `A=1 B=[1, 2]` or `-DA=1 -DB=[1, 2]`. Blanks, commas and semicolons separate them, outside brackets and quotes. */
export function parseDefines(text: string): string[] {
  const words = text.replace(/\s*=\s*/g, '=').match(/(?:"[^"]*"|\[(?:[^[\]]|\[[^\]]*\])*\]|\([^)]*\)|[^\s,;])+/g) ?? [];
  const defines = words.map((word) => word.replace(/^-D/, '')).filter((word) => word !== '');
  if (defines.every((define) => /^[A-Za-z_]\w*(=.+)?$/s.test(define))) return defines;
  throw new InputError(`the defines must be written as A=1 B=2, not '${text}'`);
}

/** An error's text on one line, as a row's reason. */
export function reasonOf({ message, hint }: { message: string; hint?: string }): string {
  return hint ? `${message} (${hint})` : message;
}
