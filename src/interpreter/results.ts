import type { Session } from '../commands/core/session.js';
import { DYNARE_GLOBALS } from '../dynare/workspace/initial-globals.js';
import { encodeJson } from '../io/json.js';
import { encodeMatFile } from '../io/mat/write.js';
import { exactPath, saveOrGoOn } from '../io/output-files.js';
import { joinPath } from '../io/paths.js';
import { isEmpty, struct } from '../matlab/convert.js';
import { redirectReads } from '../matlab/redirections.js';
import type { Runtime } from '../matlab/runtime.js';
import type { Value } from '../matlab/values.js';

/** Of the JSON results, and of FILE_results.mat, which holds it as `saddlepath_format`. */
const RESULTS_FORMAT = 1;

const SAVED_GLOBALS = [
  'M_',
  'oo_',
  'options_',
  'estim_params_',
  'bayestopt_',
  'dataset_info',
  'estimation_info',
  'oo_recursive_',
];

/** The text of the `--json` file. */
export function resultsJson(runtime: Runtime): string {
  return encodeJson(resultsOf(runtime));
}

export function resultsOf(runtime: Runtime): Value {
  const global = (name: string): Value => runtime.getGlobal(name) ?? struct();
  const own = runtime.base.names().filter((name) => !DYNARE_GLOBALS.includes(name));
  const workspace = struct(own.map((name) => [name, runtime.base.get(name) as Value] as const));
  return struct({
    format: RESULTS_FORMAT,
    M_: global('M_'),
    oo_: global('oo_'),
    options_: global('options_'),
    workspace,
  });
}

/** Writes FILE/Output/FILE_results.mat. */
export function saveResults(session: Session): void {
  const { runtime, file } = session;
  const variables = SAVED_GLOBALS.flatMap((name): [string, Value][] => {
    const value = runtime.getGlobal(name) ?? runtime.base.get(name);
    return value === undefined || isEmpty(value) ? [] : [[name, value]];
  });
  const { files } = runtime.host;
  const name = `${file.name}_results.mat`;
  const path = session.outputPath('Output', name);
  const oldPath = exactPath(files, runtime.folder, name);
  const isSaved = saveOrGoOn(runtime, name, () => {
    const bytes = encodeMatFile([...variables, ['saddlepath_format', RESULTS_FORMAT]], { compress: false });
    files.write(path, bytes);
    redirectReads(runtime, oldPath, path);
    // With --out, a script still looks under the model's own folder.
    redirectReads(runtime, joinPath(file.folder, session.M.text('dname') || file.name, 'Output', name), path);
  });
  // If saving failed, a script that loads the file must find none, and not that of an earlier run.
  if (!isSaved) for (const stale of [oldPath, path]) redirectReads(runtime, stale, `${path}.unsaved`);
}
