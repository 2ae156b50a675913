/** Complex arithmetic on pairs, with principal values and MATLAB's branch cuts. */
import type { Complex } from '../../linalg/complex-schur.js';

export type { Complex };

export const ONE: Complex = [1, 0];

export function add([a, b]: Complex, [c, d]: Complex): Complex {
  return [a + c, b + d];
}

export function subtract([a, b]: Complex, [c, d]: Complex): Complex {
  return [a - c, b - d];
}

export function multiply([a, b]: Complex, [c, d]: Complex): Complex {
  if (b === 0) return [a * c, d === 0 ? 0 : a * d];
  return d === 0 ? [a * c, b * c] : [a * c - b * d, a * d + b * c];
}

/** Smith's method, which does not overflow in c² + d². */
export function divide([a, b]: Complex, [c, d]: Complex): Complex {
  if (d === 0) return [a / c, b === 0 ? 0 : b / c];
  if (Math.abs(c) >= Math.abs(d)) {
    const r = d / c;
    return [(a + b * r) / (c + d * r), (b - a * r) / (c + d * r)];
  }
  const r = c / d;
  return [(a * r + b) / (c * r + d), (b * r - a) / (c * r + d)];
}

export function exp([a, b]: Complex): Complex {
  const size = Math.exp(a);
  return b === 0 ? [size, 0] : [size * Math.cos(b), size * Math.sin(b)];
}

export function log([a, b]: Complex): Complex {
  return [Math.log(Math.hypot(a, b)), Math.atan2(b, a)];
}

export function sqrt([a, b]: Complex): Complex {
  if (b === 0) return a < 0 ? [0, Math.sqrt(-a)] : [Math.sqrt(a), 0];
  const t = Math.sqrt((Math.abs(a) + Math.hypot(a, b)) / 2);
  return a >= 0 ? [t, b / (2 * t)] : [Math.abs(b) / (2 * t), Math.sign(b) * t];
}

/** As C's `pow`: JavaScript's gives NaN for 1^NaN and (±1)^Inf. */
export function realPower(x: number, y: number): number {
  const result = x ** y;
  return result !== result && (x === 1 || (x === -1 && Math.abs(y) === Infinity)) ? 1 : result;
}

export function hasComplexPower(x: number, y: number): boolean {
  return x < 0 && Math.floor(y) < y;
}

/** Whole powers are products, so that i^2 is exactly -1. */
export function power(z: Complex, w: Complex): Complex {
  if (z[1] === 0 && w[1] === 0 && !hasComplexPower(z[0], w[0])) return [realPower(z[0], w[0]), 0];
  if (w[1] === 0 && Number.isInteger(w[0]) && Math.abs(w[0]) <= 1024) {
    let result = ONE;
    for (let n = Math.abs(w[0]), square = z; n > 0; n >>= 1, square = multiply(square, square)) {
      if (n & 1) result = multiply(result, square);
    }
    return w[0] < 0 ? divide(ONE, result) : result;
  }
  return z[0] === 0 && z[1] === 0 && w[0] > 0 ? [0, 0] : exp(multiply(w, log(z)));
}

export function sin([a, b]: Complex): Complex {
  return [Math.sin(a) * Math.cosh(b), Math.cos(a) * Math.sinh(b)];
}

export function cos([a, b]: Complex): Complex {
  return [Math.cos(a) * Math.cosh(b), -Math.sin(a) * Math.sinh(b)];
}

export function timesI([a, b]: Complex): Complex {
  return [-b, a];
}

export function overI([a, b]: Complex): Complex {
  return [b, -a];
}

/** acos z = -i log(z + i sqrt(1 - z²)) */
export function acos(z: Complex): Complex {
  if (z[1] === 0 && Math.abs(z[0]) <= 1) return [Math.acos(z[0]), 0];
  if (z[1] === 0) return z[0] > 0 ? [0, Math.acosh(z[0])] : [Math.PI, -Math.acosh(-z[0])];
  return overI(log(add(z, timesI(sqrt(subtract(ONE, multiply(z, z)))))));
}

export function asin(z: Complex): Complex {
  return subtract([Math.PI / 2, 0], acos(z));
}

/** acosh z = log(z + sqrt(z + 1) sqrt(z - 1)) */
export function acosh(z: Complex): Complex {
  return log(add(z, multiply(sqrt(add(z, ONE)), sqrt(subtract(z, ONE)))));
}

/** atanh z = log((1 + z) / (1 - z)) / 2 */
export function atanh(z: Complex): Complex {
  return multiply([0.5, 0], log(divide(add(ONE, z), subtract(ONE, z))));
}
