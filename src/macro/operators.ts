import type { CastType } from '../../grammar/macro/syntax-tree.js';
import { InputError } from '../diagnostics/errors.js';
import {
  MacroCollection,
  areEqual,
  arrayOf,
  asCondition,
  asReal,
  checkCharacters,
  checkElements,
  describeType,
  formatReal,
  formatValue,
  isArray,
  isNumeric,
  keyOf,
  type MacroValue,
} from './values.js';

type Items = readonly MacroValue[];

export function applyUnary(operator: string, operand: MacroValue): MacroValue {
  const role = `the operand of '${operator}'`;
  if (operator === '!') return !asCondition(operand, role);
  return operator === '-' ? -asReal(operand, role) : asReal(operand, role);
}

/** Every binary operator but `&&` and `||`, which may leave their right operand unevaluated. */
export function applyBinary(operator: string, left: MacroValue, right: MacroValue): MacroValue {
  const result = binaryResult(operator, left, right);
  if (result !== undefined) return result;
  const joinsText = operator === '+' && (typeof left === 'string' || typeof right === 'string');
  throw new InputError(
    `the macro operator '${operator}' cannot take ${describeType(left)} and ${describeType(right)}`,
    {
      hint: joinsText ? 'to join a value to a string, cast it first: "x" + (string) 1' : undefined,
    },
  );
}

function binaryResult(operator: string, left: MacroValue, right: MacroValue): MacroValue | undefined {
  if (operator === '==') return areEqual(left, right);
  if (operator === '!=') return !areEqual(left, right);
  if (operator === 'in')
    return typeof right === 'object' ? right.items.some((item) => areEqual(left, item)) : undefined;
  if (isNumeric(left) && isNumeric(right)) return onReals(operator, Number(left), Number(right));
  if (typeof left === 'string' && typeof right === 'string') return onStrings(operator, left, right);
  if (!isArray(left)) return undefined;
  if (operator === '^' && typeof right === 'number') return arrayOf(cartesianPower(left, right));
  const items = isArray(right) ? onArrays(operator, left, right) : undefined;
  return items && arrayOf(items);
}

function onReals(operator: string, a: number, b: number): MacroValue | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '^':
      return a ** b;
    default:
      return compare(operator, a, b);
  }
}

function onStrings(operator: string, a: string, b: string): MacroValue | undefined {
  if (operator !== '+') return compare(operator, a, b);
  checkCharacters(a.length + b.length);
  return a + b;
}

function compare<Ordered extends number | string>(operator: string, a: Ordered, b: Ordered): boolean | undefined {
  if (operator === '<') return a < b;
  if (operator === '>') return a > b;
  if (operator === '<=') return a <= b;
  return operator === '>=' ? a >= b : undefined;
}

/** Order and repeats are Dynare's: a union keeps those of its left operand, an intersection those of its right. */
function onArrays(operator: string, a: MacroCollection, b: MacroCollection): Items | undefined {
  if (operator === '+') return a.items.concat(b.items);
  if (operator === '*') return cartesianProduct(a, b);
  const keys = new Set((operator === '-' ? b : a).items.map(keyOf));
  if (operator === '-') return a.items.filter((item) => !keys.has(keyOf(item)));
  if (operator === '&') return b.items.filter((item) => keys.has(keyOf(item)));
  if (operator !== '|') return undefined;
  const union = [...a.items];
  for (const item of b.items) {
    if (!keys.has(keyOf(item))) union.push(item);
    keys.add(keyOf(item));
  }
  return union;
}

/** Tuples among the factors are spliced in, so `a * b * c` holds triples. */
function cartesianProduct(a: MacroCollection, b: MacroCollection): Items {
  const spread = (item: MacroValue): Items => (typeof item === 'object' && item.kind === 'tuple' ? item.items : [item]);
  let elements = 0;
  return a.items.flatMap((first) =>
    b.items.map((second) => {
      const tuple = new MacroCollection('tuple', [...spread(first), ...spread(second)]);
      checkElements((elements += 1 + tuple.elements));
      return tuple;
    }),
  );
}

function cartesianPower(base: MacroCollection, exponent: number): Items {
  if (!Number.isInteger(exponent) || exponent < 1) {
    throw new InputError(`the power of a macro array must be a positive integer, not ${formatReal(exponent)}`);
  }
  let power = base;
  let elements = 0;
  for (let k = 1; k < exponent && base.items.length > 0; k++) {
    power = arrayOf(cartesianProduct(power, base));
    checkElements((elements += power.elements / 2));
  }
  return power.items;
}

/** The step is added again and again, as in Dynare, so rounding decides whether a fractional range reaches its end. */
export function makeRange(start: number, step: number, end: number): MacroCollection {
  const items: number[] = [];
  for (let value = start; step > 0 ? value <= end : step < 0 && value >= end; value += step) {
    checkElements(items.push(value));
  }
  return arrayOf(items);
}

/** Picking exactly one element of an array gives that element, even when the index is itself an array. */
export function applyIndex(target: MacroValue, indices: Items): MacroValue {
  if (isNumeric(target)) throw new InputError(`${describeType(target)} cannot be indexed`);
  if (indices.length === 0) return target;
  const length = typeof target === 'string' ? target.length : target.items.length;
  const positions = indices
    .flatMap((index) => (isArray(index) ? index.items : [index]))
    .map((index) => {
      const position = asReal(index, 'a macro index');
      if (Number.isInteger(position) && position >= 1 && position <= length) return position - 1;
      throw new InputError(`the macro index ${formatReal(position)} is not a whole number from 1 to ${length}`);
    });
  if (typeof target === 'string') return positions.map((at) => target[at]).join('');
  const picked = positions.map((at) => target.items[at]);
  return picked.length === 1 ? picked[0] : new MacroCollection(target.kind, picked);
}

export function applyCast(type: CastType, value: MacroValue): MacroValue {
  if (type === 'string') return formatValue(value);
  if (type === 'array' || type === 'tuple')
    return new MacroCollection(type, typeof value === 'object' ? value.items : [value]);
  if (typeof value === 'object') {
    if (value.items.length === 1) return applyCast(type, value.items[0]);
    throw new InputError(`${describeType(value)} of ${value.items.length} elements cannot be cast to ${type}`);
  }
  if (type === 'bool' && typeof value === 'string' && /^(?:true|false)$/i.test(value)) return /^t/i.test(value);
  const real = typeof value === 'string' ? readReal(value, type) : Number(value);
  return type === 'bool' ? real !== 0 : real;
}

function readReal(text: string, type: CastType): number {
  const trimmed = text.trim().toLowerCase();
  if (/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/.test(trimmed)) return Number(trimmed);
  if (/^[-+]?inf$/.test(trimmed)) return trimmed.startsWith('-') ? -Infinity : Infinity;
  if (trimmed === 'nan') return NaN;
  throw new InputError(`the string "${text.slice(0, 80)}" cannot be cast to ${type}`);
}
