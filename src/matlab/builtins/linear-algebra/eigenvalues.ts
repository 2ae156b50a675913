/** `eig` and `eigs`, with MATLAB's scaling of the vectors. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { cholesky } from '../../../linalg/cholesky.js';
import type { ComplexMatrix } from '../../../linalg/complex.js';
import { complexOf } from '../../../linalg/complex-schur.js';
import { hermitianEigen } from '../../../linalg/complex-spectral.js';
import { eigen, eigenvalues, generalizedEigen, generalizedEigenvalues } from '../../../linalg/eigen.js';
import { Matrix } from '../../../linalg/matrix.js';
import type { Eigenvalues } from '../../../linalg/spectrum.js';
import { symmetricEigen } from '../../../linalg/symmetric-eigen.js';
import { solveLower, solveUpper } from '../../../linalg/triangular.js';
import { sequence } from '../../arrays/subscripts.js';
import { fromText, numel, unbox } from '../../convert.js';
import { conjugateTranspose, fromComplex, fromParts, realPart, toComplex } from '../../operators/complex-matrix.js';
import { matrixInverse } from '../../operators/matrix-algebra.js';
import type { Tensor, Value } from '../../values.js';
import { type Signatures, splitFlags, toChoice, toCount } from '../signature.js';
import { isHermitian } from './measures.js';
import { finiteOperand, realOperand, squareOperand } from './operands.js';

interface EigenOutputs extends Eigenvalues {
  readonly vectors?: ComplexMatrix;
}

function realSpectrum(re: Float64Array, vectors: ComplexMatrix): EigenOutputs {
  return { re, im: new Float64Array(re.length), vectors };
}

/** Divides each column by `size` of its parts. */
function scaleColumns({ re, im }: ComplexMatrix, size: (re: Float64Array, im: Float64Array) => number): ComplexMatrix {
  const sizes = sequence(re.cols).map((j) => size(re.column(j), im.column(j)));
  const scaled = (part: Matrix): Matrix => Matrix.tabulate(re.rows, re.cols, (i, j) => part.get(i, j) / sizes[j]);
  return { re: scaled(re), im: scaled(im) };
}

function ordinary(a: Tensor, withVectors: boolean): EigenOutputs {
  if (!isHermitian(a)) {
    if (a.im) throw new UnsupportedError('eig of a complex matrix that is not Hermitian is not supported');
    return withVectors ? eigen(realPart(a)) : eigenvalues(realPart(a));
  }
  if (a.im) {
    const { values, vectors } = hermitianEigen(toComplex(a));
    return realSpectrum(values, vectors);
  }
  const { values, vectors } = symmetricEigen(realPart(a));
  return realSpectrum(values, complexOf(vectors));
}

/** A symmetric definite pair has V' B V = I; otherwise the largest entry of each vector has size one. */
function generalized(left: Tensor, right: Tensor, withVectors: boolean, mayUseCholesky: boolean): EigenOutputs {
  const [a, b] = [realOperand('eig', left), realOperand('eig', right)];
  if (a.rows !== b.rows) throw new InputError('the two matrices of eig must have the same size');
  const l = mayUseCholesky && isHermitian(left) && isHermitian(right) ? cholesky(b) : undefined;
  if (l) {
    const { values, vectors } = symmetricEigen(solveLower(l, solveLower(l, a).transpose()));
    return realSpectrum(values, complexOf(solveUpper(l.transpose(), vectors)));
  }
  if (!withVectors) return generalizedEigenvalues(a, b);
  const { re, im, vectors } = generalizedEigen(a, b);
  return {
    re,
    im,
    vectors: scaleColumns(vectors, (x, y) =>
      x.reduce((most, _, i) => Math.max(most, Math.abs(x[i]) + Math.abs(y[i])), 0),
    ),
  };
}

function spectrumOf(name: string, matrices: Value[], withVectors: boolean, mayUseCholesky = true): EigenOutputs {
  const [a, b] = matrices.map((value) => squareOperand(name, finiteOperand(name, value)));
  return b ? generalized(a, b, withVectors, mayUseCholesky) : ordinary(a, withVectors);
}

export function eigenvalueColumn({ re, im }: Eigenvalues): Value {
  return unbox(fromParts(new Matrix(re.length, 1, re), new Matrix(im.length, 1, im)));
}

function outputs(spectrum: EigenOutputs, nargout: number, asMatrix: boolean): Value[] {
  const values = asMatrix
    ? unbox(fromParts(Matrix.diagonal(spectrum.re), Matrix.diagonal(spectrum.im)))
    : eigenvalueColumn(spectrum);
  return nargout > 1 && spectrum.vectors ? [unbox(fromComplex(spectrum.vectors)), values] : [values];
}

function eig(args: Value[], nargout: number): Value[] {
  const { values, flags } = splitFlags('eig', args, 1, ['vector', 'matrix', 'balance', 'nobalance', 'chol', 'qz']);
  const spectrum = spectrumOf('eig', values, nargout > 1, !flags.has('qz'));
  const result = outputs(spectrum, nargout, nargout > 1 ? !flags.has('vector') : flags.has('matrix'));
  if (nargout < 3 || !spectrum.vectors) return result;
  if (values.length > 1) throw new UnsupportedError('the left eigenvectors of a pair of matrices are not supported');
  const left = toComplex(conjugateTranspose(matrixInverse(fromComplex(spectrum.vectors), () => {})));
  return [...result, unbox(fromComplex(scaleColumns(left, (x, y) => Math.hypot(...x, ...y))))];
}

/** Computes the whole spectrum and keeps a part of it. */
function eigs(args: Value[], nargout: number): Value[] {
  const pairLength = args.length > 1 && numel(args[1]) > 1 ? 2 : 1;
  const [count = 6, which = fromText('lm'), extra] = args.slice(pairLength);
  if (extra !== undefined) throw new UnsupportedError('the options of eigs are not supported');
  const { re, im, vectors } = spectrumOf('eigs', args.slice(0, pairLength), nargout > 1);
  const rule =
    typeof which === 'number'
      ? 'sm'
      : toChoice('eigs', which, ['lm', 'sm', 'largestabs', 'smallestabs', 'largestreal', 'smallestreal']);
  const size = (k: number): number =>
    rule.endsWith('real') ? re[k] : Math.hypot(re[k] - (typeof which === 'number' ? which : 0), im[k]);
  const kept = sequence(re.length)
    .sort((i, j) => (rule[0] === 'l' ? -1 : 1) * (size(i) - size(j)))
    .slice(0, toCount(count, 'the number of eigenvalues'));
  const part = (values: Float64Array): Float64Array => Float64Array.from(kept, (k) => values[k]);
  const columns = vectors && { re: vectors.re.select(null, kept), im: vectors.im.select(null, kept) };
  return [...outputs({ re: part(re), im: part(im), vectors: columns }, nargout, nargout > 1), 0];
}

export const EIGENVALUES: Signatures = {
  eig: [1, 4, eig],
  eigs: [1, 5, eigs],
};
