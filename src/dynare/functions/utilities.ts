/** The small helpers that come with Dynare, and that scripts call as if they were MATLAB's. */
import { Matrix } from '../../linalg/matrix.js';
import { MATLAB_VERSION, isOlder } from '../../matlab/builtins/language/environment.js';
import { MANY, type Signature, family } from '../../matlab/builtins/signature.js';
import { centred } from '../../matlab/builtins/statistics/sample.js';
import {
  EMPTY,
  dimsOf,
  fromMatrix,
  fromText,
  toMatrix,
  toNumber,
  toText,
  toTexts,
  toVector,
  unbox,
} from '../../matlab/convert.js';
import { formatText } from '../../matlab/format/sprintf.js';
import { Tensor } from '../../matlab/values.js';
import { DYNARE_VERSION } from '../workspace/initial-globals.js';

function demean(data: Matrix): Matrix {
  if (data.rows === 1 && data.cols > 1) return demean(data.transpose()).transpose();
  const result = new Matrix(data.rows, data.cols);
  for (let j = 0; j < data.cols; j++) result.column(j).set(centred(data.column(j)));
  return result;
}

function hoursMinutesSeconds(time: number): string {
  const seconds = Math.round(time);
  return formatText('%dh%02dm%02ds', [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]);
}

const nothing: Signature = [0, MANY, () => undefined];

export const UTILITIES = family('Dynare: helpers', {
  dynare_version: [0, 0, () => fromText(DYNARE_VERSION)],
  isoctave: [0, 0, () => false],
  ver_less_than: [2, 2, ([a, b]) => isOlder(toText(a), toText(b))],
  ver_greater_than: [2, 2, ([a, b]) => isOlder(toText(b), toText(a))],
  matlab_ver_less_than: [1, 1, ([version]) => isOlder(MATLAB_VERSION, toText(version, 'the version'))],
  octave_ver_less_than: [1, 1, () => false],
  user_has_matlab_license: [1, 1, () => true],
  user_has_octave_forge_package: [1, 1, () => true],
  set_dynare_threads: nothing,
  dynare_config: [0, MANY, (_args, nargout) => (nargout > 0 ? EMPTY : undefined)],
  skipline: [
    0,
    2,
    ([count = 1], _nargout, runtime) => void runtime.print('\n'.repeat(Math.min(toNumber(count), 1000) >>> 0)),
  ],
  dprintf: [
    1,
    MANY,
    ([format, ...args], _nargout, runtime) => void runtime.print(`${formatText(toText(format), args)}\n`),
  ],
  cellofchararraymaxlength: [1, 1, ([names]) => toTexts(names).reduce((most, name) => Math.max(most, name.length), 0)],
  dynsec2hms: [1, 1, ([time]) => fromText(hoursMinutesSeconds(toNumber(time, 'the time')))],
  cols: [1, 1, ([value]) => dimsOf(value)[1]],
  iszero: [1, 1, ([value]) => toVector(value).every((x) => x === 0)],
  isint: [
    1,
    1,
    ([value]) =>
      unbox(
        new Tensor(
          dimsOf(value),
          toVector(value).map((x) => +Number.isInteger(x)),
          'logical',
        ),
      ),
  ],
  demean: [1, 1, ([data]) => fromMatrix(demean(toMatrix(data)))],
  dyn_figure: [1, MANY, ([, ...properties], nargout, runtime) => runtime.call('figure', properties, nargout)],
  dyn_saveas: nothing,
});
