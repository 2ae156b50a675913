import { InputError } from '../../diagnostics/errors.js';
import { isGeneratedByDynare } from '../../dynare/versions/generated-files.js';
import { SCALAR, charMatrix, columnVector, describe, isEmpty, toTensor } from '../../matlab/convert.js';
import { engineOf } from '../../matlab/engine.js';
import type { FoundFunction } from '../../matlab/runtime.js';
import { Struct, type Value } from '../../matlab/values.js';
import type { ModelPoint } from '../../model/point.js';
import type { SteadyStateRoutine } from '../../solve/steady-state/solver.js';
import type { Session } from '../core/session.js';

const NAME_LISTS = ['endo_names', 'exo_names', 'param_names'];

/** `FILE_steadystate.m`, if there is one that the user wrote. */
export function findSteadyStateFile({ runtime, file, model }: Session): FoundFunction | undefined {
  const name = `${file.name}_steadystate`;
  // Scripts solve in long loops, and findFunction lists the folder again for every name that it misses.
  if (engineOf(runtime).functions.findPath(name) === undefined) return undefined;
  const found = runtime.findFunction(name);
  if (found?.kind !== 'function' || found.path === undefined) return undefined;
  // Dynare 4.2 and 4.3 wrote the steady_state_model block to this name.
  const isStale = model.closedFormSteadyState && isGeneratedByDynare(runtime.host.files.readText(found.path));
  return isStale ? undefined : found;
}

/** `options_.steadystate_flag`: 1 for a file, 2 for a block, 0 for neither. */
export function steadyStateFlag(session: Session): number {
  return findSteadyStateFile(session) ? 1 : session.model.closedFormSteadyState ? 2 : 0;
}

/**
 * The steady-state file as a routine, in either signature:
 *
 *     [ys, params, check] = FILE_steadystate(ys, exo, M_, options_)     Dynare 4.6 and later
 *     [ys, check] = FILE_steadystate(ys, exo)                           earlier, with parameters in the global M_
 */
export function steadyStateRoutine(session: Session): SteadyStateRoutine | undefined {
  const found = findSteadyStateFile(session);
  if (!found) return undefined;
  const { M, options, model, runtime } = session;
  const isOld = found.outputCount === 1 || found.outputCount === 2;
  // Code that indexes the names with braces still gets cells.
  const oldNames = isOld ? NAME_LISTS.map((field) => [field, charMatrix(M.texts(field))] as const) : [];
  if (isOld)
    runtime.warn(
      `${session.file.name}_steadystate.m has the signature of Dynare 4, and is called that way`,
      'old-steady-state',
    );

  const inputCount = found.inputCount < 0 ? Infinity : found.inputCount;

  return (point) => {
    const before = M.value;
    const given = withFields(before, [...oldNames, ['params', columnVector(point.parameters)]]);
    M.replace(given);
    try {
      const args = [columnVector(point.current), columnVector(point.shocks), given, options.value ?? given];
      const results = found.call(args.slice(0, inputCount), isOld ? found.outputCount : 3);
      const [parameters, check] = isOld ? [M.get('params'), results[1]] : [results[1], results[2]];
      if (check !== undefined && !isEmpty(check) && toTensor(check, 'check').re[0] !== 0) return false;
      copyResult(results[0], point, 'current', model.declaredCount);
      if (parameters !== undefined) copyResult(parameters, point, 'parameters', model.parameterCount);
      return true;
    } finally {
      // The parameters come back in the point. An old file's changes to other fields of M_, such as Sigma_e, stay.
      const changes = changedFields(given, M.value).filter(([name]) => name !== 'params');
      M.replace(before !== undefined && changes.length === 0 ? before : withFields(before, changes));
    }
  };
}

type StructField = readonly [name: string, value: Value];

/** One copy for all the fields, since this runs at every draw. */
function withFields(base: Value | undefined, fields: readonly StructField[]): Struct {
  const copy = new Map(base instanceof Struct ? base.fields : undefined);
  for (const [name, value] of fields) copy.set(name, [value]);
  return new Struct(SCALAR, copy);
}

function changedFields(before: Struct, after: Value | undefined): StructField[] {
  const changes: StructField[] = [];
  if (after === before || !(after instanceof Struct)) return changes;
  after.fields.forEach((items, name) => {
    if (items[0] !== before.fields.get(name)?.[0]) changes.push([name, items[0]]);
  });
  return changes;
}

/** A complex entry becomes NaN, so that the point is rejected. */
function copyResult(result: Value, point: ModelPoint, part: 'current' | 'parameters', least: number): void {
  const what = `the ${part === 'current' ? 'steady state' : 'parameter vector'} that the steady-state file returns`;
  const { re, im } = toTensor(result, what);
  if (re.length < least) throw new InputError(`${what} is ${describe(result)}, but needs ${least} elements`);
  for (let i = 0; i < Math.min(re.length, point[part].length); i++)
    point[part][i] = im && Math.abs(im[i]) > 1e-12 * Math.abs(re[i]) ? NaN : re[i];
}
