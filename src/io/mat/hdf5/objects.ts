/**
 * The part of HDF5 that MATLAB and Octave write ("HDF5 File Format Specification 3.0"): object headers, types and
 * attributes. The readers on npm are asynchronous, or lack the compact storage and the references on which MAT files rest.
 */
import { UnsupportedError } from '../../../diagnostics/errors.js';
import { countOf } from '../../../matlab/convert.js';
import { ByteReader, DamageError, type NumberType, isNumberType } from '../../binary.js';
import { decodeNarrow, nullTerminated, startsWith } from '../../text.js';

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** By the version of the superblock. */
const ROOT_ADDRESS_AT = [64, 68, 36, 36];
const HAS_ATTRIBUTE_ORDER = 4;
const HAS_ATTRIBUTE_LIMITS = 16;
const HAS_TIMES = 32;
export const NO_ADDRESS = 2 ** 64;

export const MESSAGE = {
  nil: 0,
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  link: 6,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
} as const;

export interface Hdf5Object {
  /** The file from its superblock on: addresses count from there. */
  readonly file: Uint8Array;
  readonly messages: readonly { readonly type: number; readonly data: Uint8Array }[];
}

export interface Datatype {
  /** A record is a compound of numbers of one type; a complex number is the record of "real" and "imag". */
  readonly kind: 'number' | 'complex' | 'record' | 'reference' | 'sequence' | 'other';
  /** Bytes in one element. */
  readonly size: number;
  readonly number: NumberType;
  readonly littleEndian: boolean;
}

export interface Hdf5Data {
  readonly type: Datatype;
  /** The slowest dimension first. */
  readonly shape: readonly number[];
  readonly bytes: Uint8Array;
}

export function unsupported(feature: string): UnsupportedError {
  return new UnsupportedError(`an HDF5 file with ${feature} is not supported`, {
    hint: 'save it again with the option -v7',
  });
}

export function isHdf5(bytes: Uint8Array): boolean {
  return startsWith(bytes, SIGNATURE);
}

/** A whole number of any count of bytes. */
export function readUnsigned(reader: ByteReader, size: number): number {
  return reader.take(size).reduceRight((sum, byte) => sum * 256 + byte, 0);
}

export function rootGroup(file: Uint8Array): Hdf5Object {
  if (!isHdf5(file)) throw new DamageError('its HDF5 signature is missing');
  const version = new ByteReader(file, SIGNATURE.length).read('uint8');
  const sizesAt = version < 2 ? 13 : 9;
  if (version >= ROOT_ADDRESS_AT.length || file[sizesAt] !== 8 || file[sizesAt + 1] !== 8)
    throw unsupported('this kind of superblock');
  return objectAt(file, new ByteReader(file, ROOT_ADDRESS_AT[version]).read('uint64'));
}

/** How the messages of an object's header are laid out, which differs between its two versions. */
interface HeaderForm {
  readonly first: Uint8Array;
  /** The bytes of a message's type, and those between its length and its data. */
  readonly typeSize: number;
  readonly gap: number;
  /** The signature before the messages of a later block, and the checksum after them. */
  readonly margin: number;
}

function readHeaderForm(file: Uint8Array, address: number): HeaderForm {
  if (file[address] === 1) {
    const prefix = new ByteReader(file, address);
    const size = prefix.skip(8).read('uint32');
    return { first: prefix.skip(4).take(size), typeSize: 2, gap: 4, margin: 0 };
  }
  const prefix = readerAfter('OHDR', file, address);
  const flags = prefix.skip(1).read('uint8');
  prefix.skip((flags & HAS_TIMES ? 16 : 0) + (flags & HAS_ATTRIBUTE_LIMITS ? 4 : 0));
  const first = prefix.take(readUnsigned(prefix, 1 << (flags & 3)));
  return { first, typeSize: 1, gap: flags & HAS_ATTRIBUTE_ORDER ? 3 : 1, margin: 4 };
}

export function objectAt(file: Uint8Array, address: number): Hdf5Object {
  const { first, typeSize, gap, margin } = readHeaderForm(file, address);
  const blocks = [first];
  const messages: { type: number; data: Uint8Array }[] = [];
  // Sound blocks do not overlap, so together they fit in the file. Damaged ones may lead to each other without end.
  let room = file.length;
  for (const block of blocks) {
    for (const reader = new ByteReader(block); reader.remaining >= typeSize + 2 + gap;) {
      const type = readUnsigned(reader, typeSize);
      const length = reader.read('uint16');
      const data = reader.skip(gap).take(length);
      if (type !== MESSAGE.nil) messages.push({ type, data });
      if (type !== MESSAGE.continuation) continue;
      const next = new ByteReader(data);
      const [start, size] = [next.read('uint64'), next.read('uint64')];
      if ((room -= size) < 0) throw new DamageError('the header of an object has no end');
      blocks.push(new ByteReader(file, start + margin).take(size - 2 * margin));
    }
  }
  return { file, messages };
}

export function messageOf(object: Hdf5Object, type: number): ByteReader | undefined {
  const message = object.messages.find((candidate) => candidate.type === type);
  return message && new ByteReader(message.data);
}

export function readerAfter(signature: string, file: Uint8Array, address: number): ByteReader {
  const reader = new ByteReader(file, address);
  if (decodeNarrow(reader.take(4)) !== signature) throw new DamageError(`a ${signature} block is missing`);
  return reader;
}

/** The key and the address of each leaf of a version 1 B-tree. */
export function treeLeaves(file: Uint8Array, root: number, keySize: number): [key: Uint8Array, address: number][] {
  const leaves: [Uint8Array, number][] = [];
  // A set visits what is added to it meanwhile, and each node once even if a damaged tree loops.
  const nodes = new Set([root]);
  for (const address of nodes) {
    const node = readerAfter('TREE', file, address);
    const level = node.skip(1).read('uint8');
    const count = node.read('uint16');
    node.skip(16);
    for (let i = 0; i < count; i++) {
      const key = node.take(keySize);
      if (level === 0) leaves.push([key, node.read('uint64')]);
      else nodes.add(node.read('uint64'));
    }
  }
  return leaves;
}

export function readShape(dataspace: ByteReader): number[] {
  const version = dataspace.read('uint8');
  const rank = dataspace.read('uint8');
  dataspace.skip(version === 1 ? 6 : 2);
  return Array.from({ length: rank }, () => dataspace.read('uint64'));
}

export function readDatatype(reader: ByteReader): Datatype {
  const [classAndVersion, bits] = reader.take(4);
  const size = reader.read('uint32');
  const plain = { size, number: 'uint8', littleEndian: true } as const;
  const typeClass = classAndVersion & 15;
  if (typeClass === 6) return compoundType(reader, classAndVersion >> 4, bits, size);
  if (typeClass === 7) return { ...plain, kind: 'reference', number: 'uint64' };
  if (typeClass === 9) return { ...plain, kind: 'sequence' };
  if (typeClass > 1) return { ...plain, kind: 'other' };
  const number = typeClass === 0 ? `${bits & 8 ? '' : 'u'}int${8 * size}` : size === 4 ? 'single' : 'double';
  if (!isNumberType(number)) throw new DamageError('a number has an impossible size');
  return { kind: 'number', size, number, littleEndian: (bits & 1) === 0 };
}

/** Only the first member is read: the compounds that we know have members of one type, with no gaps between them. */
function compoundType(reader: ByteReader, version: number, memberCount: number, size: number): Datatype {
  const name = nullTerminated(reader.bytes.subarray(reader.at));
  reader.skip(version < 3 ? ((name.length + 8) & ~7) + (version === 1 ? 32 : 4) : name.length + 2);
  const member = (reader.bytes[reader.at] & 15) <= 1 ? readDatatype(reader) : undefined;
  if (!member || member.size * memberCount !== size) throw unsupported('this kind of compound type');
  return { ...member, kind: name === 'real' && memberCount === 2 ? 'complex' : 'record', size };
}

export function attributesOf(object: Hdf5Object): Map<string, Hdf5Data> {
  const attributes = new Map<string, Hdf5Data>();
  for (const { type, data } of object.messages) {
    if (type !== MESSAGE.attribute) continue;
    const reader = new ByteReader(data);
    const version = reader.read('uint8');
    const sizes = [reader.skip(1).read('uint16'), reader.read('uint16'), reader.read('uint16')];
    if (version === 3) reader.skip(1);
    const [name, datatype, dataspace] = sizes.map((size) => reader.take(version === 1 ? (size + 7) & ~7 : size));
    attributes.set(nullTerminated(name), {
      type: readDatatype(new ByteReader(datatype)),
      shape: readShape(new ByteReader(dataspace)),
      bytes: reader.take(reader.remaining),
    });
  }
  return attributes;
}

/** The objects of a global heap, by their index. */
function globalHeap(file: Uint8Array, address: number): Map<number, Uint8Array> {
  const header = readerAfter('GCOL', file, address).skip(4);
  const heap = new ByteReader(header.take(header.read('uint64') - 16));
  const objects = new Map<number, Uint8Array>();
  // The index 0 marks the free space at the end.
  for (let index; heap.remaining >= 16 && (index = heap.read('uint16')) !== 0; heap.align())
    objects.set(index, heap.take(heap.skip(6).read('uint64')));
  return objects;
}

/** The texts of a list of variable-length character sequences, which lie in global heaps. */
export function readSequences(file: Uint8Array, { shape, bytes }: Hdf5Data): string[] {
  const texts: string[] = [];
  const heaps = new Map<number, Map<number, Uint8Array>>();
  for (const reader = new ByteReader(bytes); texts.length < countOf(shape);) {
    const address = reader.skip(4).read('uint64');
    if (!heaps.has(address)) heaps.set(address, globalHeap(file, address));
    const text = heaps.get(address)!.get(reader.read('uint32'));
    if (!text) throw new DamageError('a field name is missing');
    texts.push(nullTerminated(text));
  }
  return texts;
}
