/** Level 5 MAT files, which MATLAB calls -v6 and, when compressed, -v7 (MathWorks, "MAT-File Format"). */
import { EMPTY, charMatrix, countOf, fromText } from '../../matlab/convert.js';
import { Cell, type Dims, Struct, type Value } from '../../matlab/values.js';
import { ByteReader, DamageError, type NumberType, decodeNumbers } from '../binary.js';
import { inflate } from '../compression.js';
import { decodeNarrow, nullTerminated } from '../text.js';
import { DEEPEST_NESTING, type MatReadOptions, denseArray, entryColumns, sparseArray, validDims } from './arrays.js';
import { CLASS, ELEMENT, FLAG, HEADER_BYTES, NUMBER_CLASSES, NUMBER_ELEMENTS } from './level5-codes.js';

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

interface ArrayHeader {
  readonly flags: number;
  readonly sizes: ArrayLike<number>;
  readonly name: string;
}

interface Nesting {
  readonly depth: number;
  skipped(className: string): void;
}

function byCode(codes: Readonly<Record<NumberType, number>>): Map<number, NumberType> {
  return new Map(Object.entries(codes).map(([type, code]) => [code, type as NumberType]));
}

const ELEMENT_TYPES = byCode(NUMBER_ELEMENTS).set(ELEMENT.utf16, 'uint16').set(ELEMENT.utf32, 'uint32');
const CLASS_TYPES = byCode(NUMBER_CLASSES);

export function readLevel5(bytes: Uint8Array, littleEndian: boolean, options: MatReadOptions): Map<string, Value> {
  const file = new ByteReader(bytes, HEADER_BYTES, littleEndian);
  const variables = new Map<string, Value>();
  while (file.remaining > 0) {
    let element = readElement(file);
    if (element.type === ELEMENT.compressed) element = readPacked(element.data, littleEndian);
    if (element.type === 0 && element.data.length === 0) continue;
    const body = arrayBody(element, littleEndian);
    const header = readHeader(body);
    // The variable without a name holds the insides of MATLAB's objects.
    if (!header.name || options.wanted?.(header.name) === false) continue;
    const value = readArray(body, header, { depth: 0, skipped: (kind) => options.skipped?.(header.name, kind) });
    if (value !== undefined) variables.set(header.name, value);
  }
  return variables;
}

function readElement(reader: ByteReader): Element {
  const tag = reader.read('uint32');
  const smallSize = tag >>> 16;
  if (smallSize > 4) throw new DamageError('an element has a bad tag');
  if (smallSize) return { type: tag & 0xffff, data: reader.take(4).subarray(0, smallSize) };
  const size = reader.read('uint32');
  const data = reader.take(size);
  if (tag !== ELEMENT.compressed) reader.skip(Math.min(-size & 7, reader.remaining));
  return { type: tag, data };
}

/** The checksum vouches for the data, so the length in the tag, which Octave can get wrong, is not needed. */
function readPacked(packed: Uint8Array, littleEndian: boolean): Element {
  const reader = new ByteReader(inflate(packed), 0, littleEndian);
  return { type: reader.read('uint32'), data: reader.skip(4).take(reader.remaining) };
}

function arrayBody({ type, data }: Element, littleEndian: boolean): ByteReader {
  if (type !== ELEMENT.matrix) throw new DamageError('an array was expected');
  return new ByteReader(data, 0, littleEndian);
}

function numbersOf({ type, data }: Element, littleEndian: boolean): Float64Array {
  const numberType = ELEMENT_TYPES.get(type);
  if (!numberType) throw new DamageError('numbers were expected');
  return decodeNumbers(data, numberType, littleEndian);
}

function readNumbers(reader: ByteReader): Float64Array {
  return numbersOf(readElement(reader), reader.littleEndian);
}

function readHeader(body: ByteReader): ArrayHeader {
  const [flags] = readNumbers(body);
  const sizes = (flags & 0xff) === CLASS.opaque ? [1, 1] : readNumbers(body);
  return { flags, sizes, name: nullTerminated(readElement(body).data) };
}

function readArray(body: ByteReader, { flags, sizes }: ArrayHeader, nesting: Nesting): Value | undefined {
  const dims = validDims(sizes);
  switch (flags & 0xff) {
    case CLASS.cell:
      return new Cell(dims, readMembers(body, countOf(dims), nesting));
    case CLASS.struct:
      return readStruct(body, dims, nesting);
    case CLASS.char:
      return readChars(body, dims);
    case CLASS.sparse:
      return readSparse(body, dims, flags);
    case CLASS.object:
      return void nesting.skipped(nullTerminated(readElement(body).data));
    case CLASS.handle:
      return void nesting.skipped('function_handle');
    case CLASS.opaque:
      readElement(body);
      return void nesting.skipped(nullTerminated(readElement(body).data));
  }
  const type = CLASS_TYPES.get(flags & 0xff);
  if (!type) throw new DamageError('an array has an unknown class');
  const re = readNumbers(body);
  return denseArray(dims, flags & FLAG.logical ? 'logical' : type, re, flags & FLAG.complex ? readNumbers(body) : null);
}

function readMembers(reader: ByteReader, count: number, nesting: Nesting): Value[] {
  if (nesting.depth > DEEPEST_NESTING) throw new DamageError('its cells and structs are nested too deeply');
  const members: Value[] = [];
  while (members.length < count) {
    const body = arrayBody(readElement(reader), reader.littleEndian);
    const inner = { ...nesting, depth: nesting.depth + 1 };
    members.push(body.remaining === 0 ? EMPTY : (readArray(body, readHeader(body), inner) ?? EMPTY));
  }
  return members;
}

function readStruct(body: ByteReader, dims: Dims, nesting: Nesting): Struct {
  const [width] = readNumbers(body);
  const packedNames = readElement(body).data;
  const names: string[] = [];
  for (let at = 0; width >= 1 && at < packedNames.length; at += width) {
    names.push(nullTerminated(packedNames.subarray(at, at + width)));
  }
  const count = countOf(dims);
  const members = readMembers(body, count * names.length, nesting);
  const valuesOf = (field: number): Value[] =>
    Array.from({ length: count }, (_, i) => members[i * names.length + field]);
  return new Struct(dims, new Map(names.map((name, field) => [name, valuesOf(field)])));
}

function readChars(body: ByteReader, dims: Dims): Value {
  const element = readElement(body);
  const count = countOf(dims);
  if (element.data.length === 0 && count === 1) return charMatrix([' ']);
  if (element.type !== ELEMENT.utf8) return denseArray(dims, 'char', numbersOf(element, body.littleEndian));
  const text = fromText(decodeNarrow(element.data));
  if (text.re.length === count) return denseArray(dims, 'char', text.re);
  // Octave counts bytes where MATLAB counts characters.
  return dims[0] === 1 ? text : denseArray(dims, 'char', Float64Array.from(element.data));
}

function readSparse(body: ByteReader, dims: Dims, flags: number): Value {
  const rows = readNumbers(body);
  const columns = entryColumns(readNumbers(body), rows.length);
  // MATLAB writes the entries of a logical one as bytes, whatever the tag says. They are all true.
  if (flags & FLAG.logical) return sparseArray(dims, 'logical', { rows, columns, re: columns.map(() => 1) });
  const re = readNumbers(body);
  return sparseArray(dims, 'double', { rows, columns, re, im: flags & FLAG.complex ? readNumbers(body) : null });
}
