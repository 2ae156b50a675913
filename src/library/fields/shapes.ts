/**
 * Readers that undo what JSON does to MATLAB's shapes: a list of one number is written as that number, a matrix of one
 * row or column as a flat list, and NaN as `null`.
 */
import { InputError } from '../../diagnostics/errors.js';

/** `path` names the value in a message. */
export type Shape<T> = (value: unknown, path: string) => T;

type OptionalKeys<T> = { [Key in keyof T]-?: undefined extends T[Key] ? Key : never }[keyof T];
type ShapesOf<T, Keys extends keyof T> = { readonly [Key in Keys]-?: Shape<Exclude<T[Key], undefined>> };

function wrongShape(path: string, wanted: string): InputError {
  return new InputError(`${path} is not ${wanted}`, {
    hint: 'a script may have changed or cleared it; the results still hold it as it is',
  });
}

export const number: Shape<number> = (value, path) => {
  if (value === null) return NaN;
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  throw wrongShape(path, 'a real number');
};

export const flag: Shape<boolean> = (value, path) => number(value, path) !== 0;

export const text: Shape<string> = (value, path) => {
  if (typeof value === 'string') return value;
  throw wrongShape(path, 'a text');
};

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (value, path) => {
    const entry = `an entry of ${path}`;
    return Array.isArray(value) ? value.map((each) => item(each, entry)) : [item(value, path)];
  };
}

export const numbers = listOf(number);
/** Scripts for Dynare 4 keep names in a char matrix, which pads them. */
export const names = listOf((value, path) => text(value, path).trimEnd());

/** `flatIs` says what a flat list stands for, which only the model's sizes can tell. */
export function matrix(flatIs: 'row' | 'column'): Shape<number[][]> {
  return (value, path) => {
    if (Array.isArray(value) && value.some(Array.isArray)) return value.map((row) => numbers(row, path));
    const flat = numbers(value, path);
    return flatIs === 'row' && flat.length > 0 ? [flat] : flat.map((entry) => [entry]);
  };
}

function membersOf(value: unknown, path: string): Record<string, unknown> {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw wrongShape(path, 'a struct');
}

/** A struct whose fields have the user's names. */
export function recordOf<T>(item: Shape<T>): Shape<Record<string, T>> {
  return (value, path) =>
    Object.fromEntries(
      Object.entries(membersOf(value, path)).map(([name, each]) => [name, item(each, `${path}.${name}`)]),
    );
}

/** Takes the listed fields alone. The compiler holds both lists to the type `T`. */
export function structOf<T>(
  required: ShapesOf<T, Exclude<keyof T, OptionalKeys<T>>>,
  optional: ShapesOf<T, OptionalKeys<T>>,
): Shape<T> {
  return (value, path) => {
    const members = membersOf(value, path);
    const isSet = (name: string): boolean => {
      const member = members[name];
      return member !== undefined && !(Array.isArray(member) && member.length === 0);
    };
    const shapes = [
      ...Object.entries<Shape<unknown>>(required),
      ...Object.entries<Shape<unknown>>(optional).filter(([name]) => isSet(name)),
    ];
    return Object.fromEntries(shapes.map(([name, shape]) => [name, shape(members[name], `${path}.${name}`)])) as T;
  };
}
