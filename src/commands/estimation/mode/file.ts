/** FILE_mode.mat, with the variables that Dynare reads and writes. */
import { InputError } from '../../../diagnostics/errors.js';
import { dynareName } from '../../../dynare/fields/estimated-parameters.js';
import type { Mode } from '../../../estimation/mode/mode.js';
import { describeParameter, type EstimatedParameter } from '../../../estimation/posterior/parameter.js';
import { findFiles, requireFile } from '../../../io/find-file.js';
import { readMatFile } from '../../../io/mat/read.js';
import { encodeMatFile } from '../../../io/mat/write.js';
import { exactPath, saveOrGoOn } from '../../../io/output-files.js';
import { baseName } from '../../../io/paths.js';
import { columnVector, EMPTY, fromMatrix, textColumn, toMatrix, toTexts, toVector } from '../../../matlab/convert.js';
import { redirectReads } from '../../../matlab/redirections.js';
import type { Value } from '../../../matlab/values.js';
import type { Session } from '../../core/session.js';
import type { EstimationRun } from '../run.js';

const FORMAT = 1;

/** Writes FILE/Output/FILE_`suffix`.mat. */
export function writeOutputFile(session: Session, suffix: string, variables: Readonly<Record<string, Value>>): void {
  const bytes = encodeMatFile(Object.entries({ ...variables, saddlepath_format: FORMAT }));
  const { runtime, file } = session;
  const name = `${file.name}_${suffix}.mat`;
  saveOrGoOn(runtime, name, () => {
    const path = session.outputPath('Output', name);
    runtime.host.files.write(path, bytes);
    // Dynare 4 overwrote the file beside the model.
    redirectReads(runtime, exactPath(runtime.host.files, runtime.folder, name), path);
  });
}

/** Reads a MAT file that the user named. One that an earlier run wrote is also found in the output folder. */
export function readNamedFile(session: Session, name: string): Map<string, Value> {
  const { runtime } = session;
  const extensions = ['.mat', ''];
  const [path = requireFile(runtime, name, extensions)] = [name, session.outputPath('Output', baseName(name))].flatMap(
    (each) => findFiles(runtime, each, extensions),
  );
  const variables = readMatFile(runtime, path);
  const format = variables.get('saddlepath_format');
  if (typeof format === 'number' && format > FORMAT)
    throw new InputError(`${name} has the format ${format}, and this version reads ${FORMAT}`);
  return variables;
}

export function writeModeFile(
  { session, parameters }: EstimationRun,
  { x, logDensity, hessian }: Mode,
  suffix = 'mode',
): void {
  writeOutputFile(session, suffix, {
    xparam1: columnVector(x),
    hh: hessian ? fromMatrix(hessian) : EMPTY,
    fval: -logDensity,
    parameter_names: textColumn(parameters.map(dynareName)),
  });
}

/** Parameters are matched by name if the file has names. One that it lacks keeps its value in `start`. */
export function readModeFile(
  session: Session,
  parameters: readonly EstimatedParameter[],
  start: Float64Array,
): Pick<Mode, 'x' | 'hessian'> {
  const name = session.options.text('mode_file');
  const variables = readNamedFile(session, name);
  const stored = variables.get('xparam1');
  if (stored === undefined) throw new InputError(`the mode file ${name} has no variable xparam1`);
  const values = toVector(stored, `xparam1 in ${name}`);
  const places = placesInFile(parameters, variables.get('parameter_names'), values.length, name);
  const missing = parameters.filter((_, i) => places[i] < 0).map(describeParameter);
  if (missing.length > 0)
    session.warn(`the mode file ${name} has no value for ${missing.join('; ')}: the start value is used`);
  const hessian = toMatrix(variables.get('hh') ?? EMPTY, `hh in ${name}`);
  const fits = missing.length === 0 && hessian.rows === values.length && hessian.cols === values.length;
  return {
    x: start.map((value, i) => (places[i] < 0 ? value : values[places[i]])),
    hessian: fits ? hessian.select(places, places) : undefined,
  };
}

function placesInFile(
  parameters: readonly EstimatedParameter[],
  storedNames: Value | undefined,
  count: number,
  file: string,
): number[] {
  const bare = (name: string): string => name.replaceAll(' ', '');
  const names = toTexts(storedNames ?? textColumn([]), `parameter_names in ${file}`).map(bare);
  if (names.length === count) {
    const places = parameters.map((parameter) => names.indexOf(bare(dynareName(parameter))));
    if (places.some((place) => place >= 0)) return places;
    throw new InputError(`the mode file ${file} holds none of the estimated parameters`);
  }
  if (count === parameters.length) return [...parameters.keys()];
  throw new InputError(
    `the mode file ${file} has ${count} values and no names, and ${parameters.length} are estimated`,
  );
}
