/** x + factor y */
export function addScaled(x: ArrayLike<number>, y: ArrayLike<number>, factor: number): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = x[i] + factor * y[i];
  return result;
}

/** NaN if any entry is. */
export function maxNorm(x: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

/** Scaled, so that squares neither overflow nor vanish. */
export function euclideanNorm(x: ArrayLike<number>): number {
  const largest = maxNorm(x);
  if (!(largest > 0 && largest < Infinity)) return largest;
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

/** A copy of x with one entry replaced. */
export function withEntry(x: Float64Array, index: number, value: number): Float64Array {
  const result = x.slice();
  result[index] = value;
  return result;
}

/** The parts, one after another. */
export function joined(parts: readonly ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let end = 0;
  for (const part of parts) whole.set(part, (end += part.length) - part.length);
  return whole;
}
