/** From numbers in the order of the model's symbols to numbers by name. */
import type { Session } from '../../commands/core/session.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { ComputedKinds, SeriesByName, Values } from './types.js';

export const PERCENT = 100;

/** A result that is given its names only if it is still wanted when the run ends. */
export interface Draft<Kind extends keyof ComputedKinds = keyof ComputedKinds> {
  readonly kind: Kind;
  /** About how many numbers it holds, or keeps from being freed. */
  readonly size: number;
  finish(): ComputedKinds[Kind];
}

export function draft<Kind extends keyof ComputedKinds>(
  kind: Kind,
  size: number,
  finish: () => ComputedKinds[Kind],
): Draft<Kind> {
  return { kind, size, finish };
}

export function finished<Kind extends keyof ComputedKinds>(
  kind: Kind,
  size: number,
  value: ComputedKinds[Kind],
): Draft<Kind> {
  return draft(kind, size, () => value);
}

export function sizeOf(...matrices: readonly (Matrix | undefined)[]): number {
  return matrices.reduce((sum, matrix) => sum + (matrix?.data.length ?? 0), 0);
}

/** A draft keeps these and not the session, so that a driver's earlier models can be freed. */
export interface ModelNames {
  readonly declared: readonly string[];
  /** With the auxiliary variables. */
  readonly endogenous: readonly string[];
  readonly shocks: readonly string[];
  /** With the deterministic ones. */
  readonly exogenous: readonly string[];
  readonly parameters: readonly string[];
}

export function namesOf(symbols: readonly Pick<ModelSymbol, 'name'>[]): string[] {
  return symbols.map(({ name }) => name);
}

const listNames = ({ model }: Session): ModelNames => ({
  declared: namesOf(model.endogenous.slice(0, model.declaredCount)),
  endogenous: namesOf(model.endogenous),
  shocks: namesOf(model.exogenous),
  exogenous: namesOf([...model.exogenous, ...model.deterministic]),
  parameters: namesOf(model.parameters),
});

export function modelNames(session: Session): ModelNames {
  return session.state(listNames);
}

/** Entries, and not assignments, so that any name is safe, `__proto__` too. */
export function keyed<T>(names: readonly string[], valueAt: (i: number) => T): Record<string, T> {
  return Object.fromEntries(names.map((name, i) => [name, valueAt(i)]));
}

export function byName(names: readonly string[], values: ArrayLike<number>): Values {
  return keyed(names, (i) => values[i]);
}

/** The first `count` entries of a row. */
export function rowOf(matrix: Matrix, i: number, count = matrix.cols): number[] {
  const row: number[] = [];
  for (let t = 0; t < count; t++) row.push(matrix.get(i, t));
  return row;
}

/** The first rows of a matrix, one for each name. */
export function rowsByName(names: readonly string[], matrix: Matrix): SeriesByName {
  return keyed(names, (i) => rowOf(matrix, i));
}

/** The rows of some symbols, from a matrix that has one for every symbol of their kind. */
export function rowsOf(symbols: readonly Pick<ModelSymbol, 'name' | 'index'>[], matrix: Matrix): SeriesByName {
  return keyed(namesOf(symbols), (i) => rowOf(matrix, symbols[i].index));
}

export function tableByName(
  rows: readonly string[],
  columns: readonly string[],
  matrix: Matrix,
  factor = 1,
): Record<string, Values> {
  return keyed(rows, (i) => keyed(columns, (j) => factor * matrix.get(i, j)));
}
