/** Reading and writing through file identifiers. */
import { InputError, UnsupportedError } from '../diagnostics/errors.js';
import { type NumberType, decodeNumbers, encodeNumbers, isNumberType, sizeOf } from '../io/binary.js';
import { findFiles, requireFile } from '../io/find-file.js';
import { decodeCharacters, fromCodeUnits } from '../io/text.js';
import { fitToClass } from '../matlab/arrays/classes.js';
import { type Signatures, given, numberOr, toChoice, unsupportedOption } from '../matlab/builtins/signature.js';
import { fromText, isText, rowVector, toNumber, toText, toVector, unbox, zeros } from '../matlab/convert.js';
import { scanText } from '../matlab/format/sscanf.js';
import type { Builtin, Runtime } from '../matlab/runtime.js';
import { StringArray, type TensorClass, type Value } from '../matlab/values.js';
import { outputArgument } from './folders.js';
import { FIRST_FILE_ID, OpenFile, decodeBytes, fileWithId, openFiles } from './open-files.js';

const TYPE_ALIASES = new Map<string, NumberType>([
  ['char', 'uint8'],
  ['uchar', 'uint8'],
  ['schar', 'int8'],
  ['short', 'int16'],
  ['ushort', 'uint16'],
  ['int', 'int32'],
  ['uint', 'uint32'],
  ['float', 'single'],
  ['float32', 'single'],
  ['real*4', 'single'],
  ['float64', 'double'],
  ['real*8', 'double'],
]);

function isLittleEndian(format: Value | undefined, fallback: boolean): boolean {
  return given(format) ? !/^(b|s|ieee-be.*)$/.test(toText(format, 'the byte order')) : fallback;
}

function fopen([name, permission, byteOrder, encoding]: Value[], _: number, runtime: Runtime): Value | Value[] {
  const open = runtime.state(openFiles);
  if (!isText(name)) return fromText(open.get(toNumber(name, 'the file name'))?.path ?? '');
  if (toText(name) === 'all' && permission === undefined) return rowVector([...open.keys()]);
  const mode = permission === undefined ? 'r' : toText(permission, 'the permission').toLowerCase().replace(/[tb]/g, '');
  if (!/^[rwa]\+?$/.test(mode)) throw new InputError(`'${mode}' is not a permission that fopen knows`);
  if (given(encoding) && !/^(utf-?8|(us-)?ascii)$/i.test(toText(encoding))) {
    // Reading tells Western code pages from UTF-8 by itself.
    if (mode !== 'r' || !/1252|8859-1$|latin1/i.test(toText(encoding)))
      throw unsupportedOption('fopen', toText(encoding));
  }
  const path = mode[0] === 'r' ? findFiles(runtime, toText(name))[0] : outputArgument(runtime, name);
  if (path === undefined) return [-1, fromText('No such file or directory')];
  let id = FIRST_FILE_ID;
  while (open.has(id)) id++;
  open.set(id, new OpenFile(runtime.host.files, path, mode, isLittleEndian(byteOrder, true)));
  return [id, fromText('')];
}

function fclose([id]: Value[], _: number, runtime: Runtime): Value {
  const open = runtime.state(openFiles);
  const ids = isText(id) && toChoice('fclose', id, ['all']) ? [...open.keys()] : [toNumber(id)];
  for (const each of ids.filter((number) => ![0, 1, 2].includes(number))) {
    fileWithId(runtime, each).close();
    open.delete(each);
  }
  return 0;
}

function send(runtime: Runtime, id: Value, contents: string | Uint8Array): void {
  const number = toNumber(id, 'the file identifier');
  if (number !== 1 && number !== 2) return void fileWithId(runtime, id).write(contents);
  const text = typeof contents === 'string' ? contents : fromCodeUnits(contents);
  if (number === 1) runtime.print(text);
  else runtime.host.printError(text);
}

function fputs([id, text]: Value[], nargout: number, runtime: Runtime): Value | undefined {
  send(runtime, id, toText(text, 'the text'));
  return nargout ? 0 : undefined;
}

function lineReader(keepsEnd: boolean): Builtin {
  return ([id, limit], _, runtime) => {
    const file = fileWithId(runtime, id);
    const rest = file.restAsText().slice(0, numberOr(limit, Infinity));
    if (rest === '') return -1;
    const [whole, line] = /^([^\r\n]*)(?:\r\n?|\n)?/.exec(rest) ?? [];
    file.position += whole?.length ?? 0;
    return fromText(decodeBytes((keepsEnd ? whole : line) ?? ''));
  };
}

/** A size argument: a count, or the rows and columns to fill. */
function sizeRequest(size: Value | undefined): { limit: number; rows?: number } {
  const [first = Infinity, second] = given(size) ? toVector(size, 'the size') : [];
  if (!(first >= 0) || second < 0) throw new InputError('the size cannot be negative');
  return second === undefined ? { limit: first } : { limit: first * second, rows: first };
}

function shaped(values: ArrayLike<number>, rows: number | undefined, cls: TensorClass): Value {
  const height = Math.min(rows ?? Infinity, values.length);
  const result = zeros(height === 0 ? [0, 0] : [height, Math.ceil(values.length / height)], cls);
  result.re.set(values);
  return unbox(result);
}

function precisionOf(value: Value | undefined): { type: NumberType; cls: TensorClass } {
  const text = given(value) ? toText(value, 'the precision') : 'uint8';
  const [source, target = 'double'] = text.startsWith('*') ? [text.slice(1), text.slice(1)] : text.split('=>');
  const [type, cls] = [source, target].map((name) => TYPE_ALIASES.get(name.trim()) ?? name.trim());
  if (!isNumberType(type) || !isNumberType(cls)) throw new UnsupportedError(`the precision '${text}' is not supported`);
  return { type, cls: target.trim() === 'char' ? 'char' : cls };
}

function fread([id, ...options]: Value[], _: number, runtime: Runtime): Value[] {
  const file = fileWithId(runtime, id);
  const { limit, rows } = sizeRequest(isText(options[0]) ? undefined : options.shift());
  const { type, cls } = precisionOf(options.shift());
  if (!isText(options[0]) && numberOr(options.shift(), 0) !== 0) throw unsupportedOption('fread', 'skip');
  const bytes = file.rest().subarray(0, limit * sizeOf(type));
  file.position += bytes.length;
  const numbers = decodeNumbers(bytes, type, isLittleEndian(options[0], file.littleEndian));
  const isAllText = cls === 'char' && sizeOf(type) === 1 && limit === Infinity;
  const values = isAllText ? fromText(decodeCharacters(bytes)).re : fitToClass(numbers, cls);
  return [shaped(values, rows, cls), values.length];
}

function fwrite([id, data, precision]: Value[], _: number, runtime: Runtime): Value {
  const { type } = precisionOf(precision);
  if (isText(data) && type === 'uint8') {
    send(runtime, id, toText(data));
    return toText(data).length;
  }
  const numbers = fitToClass(toVector(data, 'the data').slice(), type);
  const littleEndian = runtime.state(openFiles).get(toNumber(id))?.littleEndian;
  send(runtime, id, encodeNumbers(numbers, type, littleEndian));
  return numbers.length;
}

function fscanf([id, format, size]: Value[], _: number, runtime: Runtime): Value[] {
  const file = fileWithId(runtime, id);
  const { limit, rows } = sizeRequest(size);
  const { values, isText: onlyText, count, next } = scanText(file.restAsText(), toText(format, 'the format'), limit);
  file.position += next;
  if (onlyText && rows === undefined) return [fromText(decodeBytes(fromCodeUnits(Uint8Array.from(values)))), count];
  return [shaped(values, rows, onlyText ? 'char' : 'double'), count];
}

function fseek([id, offset, origin = -1]: Value[], nargout: number, runtime: Runtime): Value | undefined {
  const file = fileWithId(runtime, id);
  const origins = ['bof', 'cof', 'eof'] as const;
  const which = isText(origin) ? origins.indexOf(toChoice('fseek', origin, origins)) : toNumber(origin) + 1;
  const position = [0, file.position, file.size][which] + toNumber(offset, 'the offset');
  const isValid = Number.isInteger(position) && position >= 0 && position <= file.size;
  if (isValid) file.position = position;
  return nargout ? (isValid ? 0 : -1) : undefined;
}

function feof([id]: Value[], _: number, runtime: Runtime): Value {
  const file = fileWithId(runtime, id);
  return Number(file.position >= file.size);
}

function readWhole(runtime: Runtime, name: Value, extensions?: string[]): string {
  return runtime.host.files.readText(requireFile(runtime, toText(name, 'the file name'), extensions));
}

function fileread([name]: Value[], _: number, runtime: Runtime): Value {
  const path = requireFile(runtime, toText(name, 'the file name'));
  return fromText(decodeCharacters(runtime.host.files.readBytes(path)));
}

function readlines([name]: Value[], _: number, runtime: Runtime): Value {
  const lines = readWhole(runtime, name).split('\n');
  return new StringArray([lines.length, 1], lines);
}

export const STREAMS: Signatures = {
  fopen: [1, 4, fopen],
  fclose: [1, 1, fclose],
  fputs: [2, 2, fputs],
  fgetl: [1, 2, lineReader(false)],
  fgets: [1, 2, lineReader(true)],
  fread: [1, 5, fread],
  fwrite: [2, 3, fwrite],
  fscanf: [2, 3, fscanf],
  fseek: [2, 3, fseek],
  frewind: [1, 1, ([id], nargout, runtime) => fseek([id, 0], nargout, runtime)],
  ftell: [1, 1, ([id], _, runtime) => fileWithId(runtime, id).position],
  feof: [1, 1, feof],
  fflush: [1, 1, (_, nargout) => (nargout ? 0 : undefined)],
  stdout: [0, 0, () => 1],
  stderr: [0, 0, () => 2],
  fileread: [1, 1, fileread],
  readlines: [1, 1, readlines],
  type: [1, 1, ([name], _, runtime) => void runtime.print(readWhole(runtime, name, ['', '.m']))],
};
