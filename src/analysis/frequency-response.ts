// H(ω) = D + z C (I - z A)⁻¹ B at z = exp(-iω). With A = U T U' in real Schur form, each frequency costs one
// back-substitution and no factorisation (Laub 1981).
import type { ComplexMatrix } from '../linalg/complex.js';
import { Matrix } from '../linalg/matrix.js';
import { add, multiply, transposedMultiply } from '../linalg/products.js';
import { schur } from '../linalg/schur.js';
import type { ObservedSystem } from '../pipeline/state-space.js';

export function frequencyResponse({ a, b, c, d }: ObservedSystem): (frequency: number) => ComplexMatrix {
  const { u, t } = schur(a);
  const [input, output] = [transposedMultiply(u, b), multiply(c, u)];
  return (frequency) => {
    // z (I - z T)⁻¹ = (w I - T)⁻¹ with w = exp(iω).
    const x = { re: input.clone(), im: new Matrix(input.rows, input.cols) };
    for (let j = 0; j < input.cols; j++)
      solveShifted(t, Math.cos(frequency), Math.sin(frequency), x.re.column(j), x.im.column(j));
    return { re: add(d, multiply(output, x.re)), im: multiply(output, x.im) };
  };
}

/** Overwrites x = re + i im with (w I - T)⁻¹ x. */
function solveShifted(t: Matrix, wRe: number, wIm: number, re: Float64Array, im: Float64Array): void {
  const divide = (k: number, topRe: number, topIm: number, bottomRe: number, bottomIm: number): void => {
    const size = bottomRe * bottomRe + bottomIm * bottomIm;
    re[k] = (topRe * bottomRe + topIm * bottomIm) / size;
    im[k] = (topIm * bottomRe - topRe * bottomIm) / size;
  };
  for (let last = t.rows - 1; last >= 0;) {
    const first = last > 0 && t.get(last, last - 1) !== 0 ? last - 1 : last;
    const p = wRe - t.get(first, first);
    if (first === last) divide(last, re[last], im[last], p, wIm);
    else {
      // Cramer's rule for [p + i wIm, -upper; -lower, q + i wIm].
      const q = wRe - t.get(last, last);
      const upper = t.get(first, last);
      const lower = t.get(last, first);
      const detRe = p * q - wIm * wIm - upper * lower;
      const detIm = wIm * (p + q);
      const secondRe = p * re[last] - wIm * im[last] + lower * re[first];
      const secondIm = p * im[last] + wIm * re[last] + lower * im[first];
      const firstRe = q * re[first] - wIm * im[first] + upper * re[last];
      const firstIm = q * im[first] + wIm * re[first] + upper * im[last];
      divide(first, firstRe, firstIm, detRe, detIm);
      divide(last, secondRe, secondIm, detRe, detIm);
    }
    for (let k = first; k <= last; k++) {
      for (let i = 0; i < first; i++) {
        re[i] += t.get(i, k) * re[k];
        im[i] += t.get(i, k) * im[k];
      }
    }
    last = first - 1;
  }
}
