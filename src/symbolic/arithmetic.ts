/** The operations of a model and their values on numbers, for the graph and for compiled code alike. */
import { normalCdf, normalPdf } from '../numeric/distributions/normal.js';
import { erf, erfc } from '../numeric/special.js';

export type UnaryOperator =
  | 'negate'
  | 'exp'
  | 'log'
  | 'log10'
  | 'sqrt'
  | 'cbrt'
  | 'abs'
  | 'sign'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'sinh'
  | 'cosh'
  | 'tanh'
  | 'asinh'
  | 'acosh'
  | 'atanh'
  | 'erf'
  | 'erfc'
  | 'normcdf'
  | 'normpdf';

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '<' | '>' | '<=' | '>=' | '==' | '!=' | 'max' | 'min';

/** JavaScript alone makes 1^∞ a NaN. */
export function power(x: number, p: number): number {
  return x === 1 ? 1 : x ** p;
}

/** The model's functions that `Math` lacks. */
export const SPECIAL_FUNCTIONS = { erf, erfc, normcdf: normalCdf, normpdf: normalPdf };

export function calculate(op: Exclude<UnaryOperator, 'negate'> | BinaryOperator, a: number, b: number): number {
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '^':
      return power(a, b);
    case '<':
      return Number(a < b);
    case '>':
      return Number(a > b);
    case '<=':
      return Number(a <= b);
    case '>=':
      return Number(a >= b);
    case '==':
      return Number(a === b);
    case '!=':
      return Number(a !== b);
    case 'erf':
    case 'erfc':
    case 'normcdf':
    case 'normpdf':
      return SPECIAL_FUNCTIONS[op](a);
    case 'max':
    case 'min':
      return Math[op](a, b);
    default:
      return Math[op](a);
  }
}
