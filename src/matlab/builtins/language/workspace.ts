/** Listing, testing and clearing variables, and finding what a name means. */
import { KEYWORDS } from '../../../../grammar/matlab/tokens.js';
import { InputError } from '../../../diagnostics/errors.js';
import { className, dimsOf, fromText, isText, rowVector, struct, textColumn, toText } from '../../convert.js';
import { type Engine, engineOf } from '../../engine.js';
import { escapeRegExp } from '../../format/sscanf.js';
import { Cleanup } from '../../functions/cleanup.js';
import { redirected } from '../../redirections.js';
import type { Builtin } from '../../runtime.js';
import { FunctionHandle, Struct, type Value } from '../../values.js';
import { MANY, type Signatures, toChoice, unsupportedOption } from '../signature.js';

function isVariableName(name: string): boolean {
  return /^[A-Za-z]\w*$/.test(name) && !KEYWORDS.has(name);
}

export function requireVariableName(value: Value): string {
  const name = toText(value, 'the name of a variable');
  if (isVariableName(name)) return name;
  throw new InputError(`'${name}' is not a valid name for a variable`);
}

function patternTest(pattern: string, isRegExp: boolean): (name: string) => boolean {
  if (!isRegExp && !/[*?]/.test(pattern)) return (name) => name === pattern;
  try {
    const wildcards = (): string =>
      pattern.replace(/./g, (char) => (char === '*' ? '.*' : char === '?' ? '.' : escapeRegExp(char)));
    const expression = new RegExp(isRegExp ? pattern : `^${wildcards()}$`);
    return (name) => expression.test(name);
  } catch {
    throw new InputError(`'${pattern}' is not a valid regular expression`);
  }
}

/** The names that words such as `a* -except -regexp ^ab` select; all of them if there is no pattern. */
function selectNames(command: string, names: readonly string[], words: readonly string[]): string[] {
  const included: ((name: string) => boolean)[] = [];
  const excluded: typeof included = [];
  let [tests, isRegExp] = [included, false];
  for (const word of words) {
    if (word === '-regexp') isRegExp = true;
    else if (['-except', '-x', '-exclusive'].includes(word)) [tests, isRegExp] = [excluded, false];
    else if (word.startsWith('-')) throw unsupportedOption(command, word);
    else tests.push(patternTest(word, isRegExp));
  }
  return names.filter(
    (name) => (included.length === 0 || included.some((test) => test(name))) && !excluded.some((test) => test(name)),
  );
}

function clearVariables(command: string, words: readonly string[], engine: Engine): void {
  for (const name of selectNames(command, engine.current.names(), words)) {
    if (!(engine.protectedGlobals.has(name) && engine.current.isGlobal(name))) engine.current.delete(name);
  }
}

function clearGlobals(command: string, words: readonly string[], engine: Engine): void {
  for (const name of selectNames(command, engine.globalNames(), words)) {
    if (!engine.protectedGlobals.has(name)) engine.globals.clear(name);
  }
}

const clear: Builtin = (args, _, runtime) => {
  const engine = engineOf(runtime);
  const words = args.map((arg) => toText(arg, 'the name of a variable'));
  const keyword = engine.current.has(words[0]) ? undefined : words[0]?.replace(/^-/, '');
  const isAll = keyword === 'all' || keyword === 'classes' || words[0] === '-a';
  if (isAll || keyword === 'functions' || words[0] === '-f') {
    engine.functions.clearPersistents();
    engine.functions.forget();
    if (isAll) [clearVariables, clearGlobals].forEach((action) => action('clear', [], engine));
  } else if (keyword === 'global' || words[0] === '-g') {
    clearGlobals('clear', words.slice(1), engine);
  } else if (keyword === 'variables' || words[0] === '-v') {
    clearVariables('clear', words.slice(1), engine);
  } else if (words.length > 0 && words.every(isVariableName)) {
    for (const name of words) {
      if (!engine.current.has(name)) engine.functions.clearPersistents(name);
      else if (!(engine.protectedGlobals.has(name) && engine.current.isGlobal(name))) engine.current.delete(name);
    }
  } else {
    clearVariables('clear', words, engine);
  }
  cleanUpCleared(engine);
  return undefined;
};

function cleanUpCleared({ current }: Engine): void {
  if (current.cleanups) current.runCleanups(current.names(), current);
}

const onCleanup: Builtin = ([task], _, runtime) => {
  if (!(task instanceof FunctionHandle)) throw new InputError('onCleanup needs a function handle');
  const cleanup = new Cleanup(task);
  (engineOf(runtime).current.cleanups ??= []).push(cleanup);
  return cleanup;
};

const clearvars: Builtin = (args, _, runtime) => {
  const words = args.map((arg) => toText(arg, 'the name of a variable'));
  if (words[0] === '-global') clearGlobals('clearvars', words.slice(1), engineOf(runtime));
  else clearVariables('clearvars', words, engineOf(runtime));
  cleanUpCleared(engineOf(runtime));
  return undefined;
};

/** The file or folder of that name, from the current folder or on the path. */
function findFile(name: string, engine: Engine, wantsFolder?: boolean): string | undefined {
  const { files } = engine.host;
  if (name === '') return undefined;
  for (const folder of [engine.folder, ...engine.searchPath]) {
    const path = redirected(engine, files.resolve(folder, name));
    const info = files.info(path);
    if (info && (wantsFolder ?? info.isFolder) === info.isFolder) return path;
  }
  return undefined;
}

const exist: Builtin = ([what, which], _, runtime) => {
  const engine = engineOf(runtime);
  const name = toText(what, 'the name');
  const kind = which === undefined ? undefined : toChoice('exist', which, ['var', 'file', 'dir', 'builtin', 'class']);
  if ((kind ?? 'var') === 'var' && engine.current.has(name)) return 1;
  if (kind === 'var' || kind === 'class') return 0;
  if (kind === 'dir') return findFile(name, engine, true) ? 7 : 0;
  if (kind !== 'builtin') {
    if (findFile(name, engine, false) ?? findFile(`${name}.m`, engine, false)) return 2;
    if (findFile(name, engine, true)) return 7;
    if (kind === undefined && engine.file.localFunctions.has(name)) return 2;
  }
  // Most of what is built in here is a file in MATLAB, which scripts test for with 'file'.
  return engine.functions.builtin(name) ? (kind === 'file' ? 2 : 5) : 0;
};

const which: Builtin = ([what], nargout, runtime) => {
  const engine = engineOf(runtime);
  const name = toText(what, 'the name');
  const path = engine.functions.findPath(name) ?? findFile(name, engine, false);
  const text = engine.current.has(name)
    ? 'variable'
    : (path ?? (engine.functions.builtin(name) ? `built-in (${name})` : ''));
  return nargout > 0 ? fromText(text) : void runtime.print(`${text || `'${name}' not found.`}\n`);
};

/** The variables that the arguments of `who` select, in alphabetical order. */
function listed(command: string, args: readonly Value[], engine: Engine): [string, Value][] {
  const words = args.map((arg) => toText(arg));
  if (words[0] === '-file') {
    const [saved] = engine.call('load', [fromText('-mat'), ...args.slice(1)], 1) as Struct[];
    return [...saved.fields.keys()].sort().map((name) => [name, saved.fields.get(name)![0]]);
  }
  const isGlobal = words[0] === 'global';
  const names = selectNames(command, isGlobal ? engine.globalNames() : engine.current.names(), words.slice(+isGlobal));
  return names.sort().map((name) => [name, (isGlobal ? engine.getGlobal(name) : engine.current.get(name))!]);
}

const who: Builtin = (args, nargout, runtime) => {
  const names = listed('who', args, engineOf(runtime)).map(([name]) => name);
  return nargout > 0 ? textColumn(names) : void runtime.print(`${names.join('  ')}\n`);
};

const whos: Builtin = (args, nargout, runtime) => {
  const engine = engineOf(runtime);
  const variables = listed('whos', args, engine);
  if (nargout === 0) {
    for (const [name, value] of variables)
      runtime.print(`  ${name.padEnd(24)} ${dimsOf(value).join('x').padEnd(14)} ${className(value)}\n`);
    return undefined;
  }
  const fields = new Map<string, Value[]>([
    ['name', variables.map(([name]) => fromText(name))],
    ['size', variables.map(([, value]) => rowVector(dimsOf(value)))],
    ['class', variables.map(([, value]) => fromText(className(value)))],
    ['global', variables.map(([name]) => engine.current.isGlobal(name))],
  ]);
  return new Struct([variables.length, 1], fields);
};

const mfilename: Builtin = ([option], _, runtime) => {
  const { file, folder } = engineOf(runtime);
  const path = file.path ?? runtime.host.files.resolve(folder, file.source.locate({ offset: 0, end: 0 }).file);
  const form = option === undefined ? undefined : toChoice('mfilename', option, ['fullpath', 'fullpathext']);
  return fromText(form === 'fullpathext' ? path : path.replace(form ? /\.\w+$/ : /^.*\/|\.\w+$/g, ''));
};

export const WORKSPACE: Signatures = {
  clear: [0, MANY, clear],
  onCleanup: [1, 1, onCleanup],
  clearvars: [0, MANY, clearvars],
  exist: [1, 2, exist],
  which: [1, 1, which],
  who: [0, MANY, who],
  whos: [0, MANY, whos],
  mfilename: [0, 1, mfilename],
  // Scripts ask the editor for their own path.
  'matlab.desktop.editor.getActiveFilename': [
    0,
    0,
    (_, n, runtime) => mfilename([fromText('fullpathext')], n, runtime),
  ],
  'matlab.desktop.editor.getActive': [
    0,
    0,
    (_args, _nargout, runtime) => struct({ Filename: runtime.call('mfilename', [fromText('fullpathext')], 1)[0] }),
  ],
  isglobal: [
    1,
    1,
    ([name], _, runtime) => engineOf(runtime).current.isGlobal(toText(name, 'the name of the variable')),
  ],
  isvarname: [1, 1, ([name]) => isText(name) && isVariableName(toText(name))],
  iskeyword: [
    0,
    1,
    ([name]) =>
      name === undefined ? textColumn([...KEYWORDS.keys()].sort()) : isText(name) && KEYWORDS.has(toText(name)),
  ],
  namelengthmax: [0, 0, () => 63],
  rehash: [0, 1, (_, __, runtime) => void engineOf(runtime).functions.forget()],
};
