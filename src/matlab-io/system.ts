/** The shell and the environment, of which a downloaded script gets as little as lets it run. */
import { pathToWrite } from '../io/output-files.js';
import type { Signatures } from '../matlab/builtins/signature.js';
import { fromText, toText } from '../matlab/convert.js';
import type { Runtime } from '../matlab/runtime.js';
import type { Value } from '../matlab/values.js';

function system([commandText, echo]: Value[], nargout: number, runtime: Runtime): Value[] {
  const command = toText(commandText, 'the command').trim();
  const { shell } = runtime.host;
  if (!shell) {
    const shown = command.replace(/\p{Cc}/gu, ' ').slice(0, 200);
    runtime.warn(`skipped the shell command "${shown}"; --allow-shell runs it`, `shell ${command}`);
  }
  const { status, output } = shell?.(command, runtime.folder) ?? { status: 0, output: '' };
  if (nargout < 2 || (typeof echo === 'object' && toText(echo) === '-echo')) runtime.print(output);
  return nargout ? [status, fromText(output)] : [];
}

/** The real environment may hold secrets, so a script sees only what it has set itself. */
function environment(): Map<string, string> {
  return new Map();
}

function setenv([name, value]: Value[], _: number, runtime: Runtime): undefined {
  runtime.state(environment).set(toText(name, 'the name'), value === undefined ? '' : toText(value));
}

function diaryFile(): { path?: string } {
  return {};
}

/** Copies what is printed to the end of a file. */
function diary([argument]: Value[], _: number, runtime: Runtime): undefined {
  const { files } = runtime.host;
  const word = argument === undefined ? (runtime.transcript ? 'off' : 'on') : toText(argument, 'the file name');
  runtime.transcript = undefined;
  if (word.toLowerCase() === 'off') return;
  const file = runtime.state(diaryFile);
  const path =
    word.toLowerCase() === 'on' ? (file.path ?? files.resolve(runtime.folder, 'diary')) : pathToWrite(runtime, word);
  files.append(path, '');
  file.path = path;
  runtime.transcript = (text) => files.append(path, text);
}

export const SYSTEM: Signatures = {
  diary: [0, 1, diary],
  system: [1, 2, system],
  unix: [1, 2, system],
  dos: [1, 2, system],
  getenv: [1, 1, ([name], _, runtime) => fromText(runtime.state(environment).get(toText(name, 'the name')) ?? '')],
  setenv: [1, 2, setenv],
  putenv: [1, 2, setenv],
};
