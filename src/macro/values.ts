import { InputError } from '../diagnostics/errors.js';
import { beyondLimit, MAX_CHARACTERS, MAX_ELEMENTS, MAX_VALUE_NESTING } from './limits.js';

export type MacroValue = boolean | number | string | MacroCollection;

const SIGNIFICANT_DIGITS = 15;
const CHARACTERS_PER_STEP = 64;

/** An array or a tuple. Items are shared, not copied, so the totals are what printing or comparing it would cost. */
export class MacroCollection {
  readonly elements: number;
  readonly characters: number;
  readonly depth: number;

  constructor(
    readonly kind: 'array' | 'tuple',
    readonly items: readonly MacroValue[],
  ) {
    let elements = items.length;
    let characters = 0;
    let depth = 0;
    for (const item of items) {
      if (typeof item === 'string') characters += item.length;
      if (typeof item !== 'object') continue;
      elements += item.elements;
      characters += item.characters;
      depth = Math.max(depth, item.depth);
    }
    checkElements(elements);
    checkCharacters(characters);
    if (depth >= MAX_VALUE_NESTING) throw beyondLimit('a macro array is nested', MAX_VALUE_NESTING, 'deep');
    this.elements = elements;
    this.characters = characters;
    this.depth = depth + 1;
  }
}

export function checkElements(count: number): void {
  if (count > MAX_ELEMENTS) throw beyondLimit('a macro array has', MAX_ELEMENTS, 'elements');
}

export function checkCharacters(count: number): void {
  if (count > MAX_CHARACTERS) throw beyondLimit('a macro value has', MAX_CHARACTERS, 'characters');
}

export function arrayOf(items: readonly MacroValue[]): MacroCollection {
  return new MacroCollection('array', items);
}

export function isArray(value: MacroValue): value is MacroCollection & { kind: 'array' } {
  return typeof value === 'object' && value.kind === 'array';
}

/** The steps that going through a value costs. */
export function weightOf(value: MacroValue): number {
  if (typeof value === 'object') return value.elements + value.characters / CHARACTERS_PER_STEP;
  return typeof value === 'string' ? value.length / CHARACTERS_PER_STEP : 0;
}

export function describeType(value: MacroValue): string {
  if (typeof value === 'object') return value.kind === 'array' ? 'an array' : 'a tuple';
  return typeof value === 'number' ? 'a real' : `a ${typeof value}`;
}

/** Booleans count as 0 and 1, which they were in Dynare 4. */
export function isNumeric(value: MacroValue): value is number | boolean {
  return typeof value === 'number' || typeof value === 'boolean';
}

export function asReal(value: MacroValue, role: string): number {
  if (isNumeric(value)) return Number(value);
  throw new InputError(`${role} must be a real, not ${describeType(value)}`);
}

export function asCondition(value: MacroValue, role: string): boolean {
  if (isNumeric(value)) return Number(value) !== 0;
  throw new InputError(`${role} must be a boolean or a real, not ${describeType(value)}`);
}

export function asText(value: MacroValue, role: string): string {
  if (typeof value === 'string') return value;
  throw new InputError(`${role} must be a string, not ${describeType(value)}`);
}

export function asItems(value: MacroValue, role: string): readonly MacroValue[] {
  if (isArray(value)) return value.items;
  throw new InputError(`${role} must be an array, not ${describeType(value)}`);
}

/** Values of different types are never equal: `true == 1` is false, as in Dynare. */
export function areEqual(a: MacroValue, b: MacroValue): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return (
    a.kind === b.kind && a.items.length === b.items.length && a.items.every((item, i) => areEqual(item, b.items[i]))
  );
}

/** A key under which equal values meet in a Set. Macro strings cannot hold a double quote. */
export function keyOf(value: MacroValue): string | number | boolean {
  if (typeof value === 'object') return `${value.kind}(${value.items.map(keyOf).join()})`;
  return typeof value === 'string' ? `"${value}"` : value;
}

/** The text that `@{...}` puts in the file. */
export function formatValue(value: MacroValue): string {
  if (typeof value === 'number') return formatReal(value);
  if (typeof value !== 'object') return String(value);
  const inside = value.items.map(formatValue).join(', ');
  return value.kind === 'array' ? `[${inside}]` : `(${inside})`;
}

/** C's `%.15g`. */
export function formatReal(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return Object.is(value, -0) ? '-0' : String(value);
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  const [mantissa, exponentText] = value.toExponential(SIGNIFICANT_DIGITS - 1).split('e');
  const exponent = Number(exponentText);
  if (exponent >= -4 && exponent < SIGNIFICANT_DIGITS) return String(Number(`${mantissa}e${exponent}`));
  return `${Number(mantissa)}e${exponentText[0]}${exponentText.slice(1).padStart(2, '0')}`;
}
