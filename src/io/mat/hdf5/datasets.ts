/** The data of an HDF5 dataset, whether stored in its header, in one block, or in filtered chunks. */
import { checkedCount, countOf } from '../../../matlab/convert.js';
import type { Dims } from '../../../matlab/values.js';
import { ByteReader, DamageError, decodeNumbers } from '../../binary.js';
import { BEST_COMPRESSION, inflate } from '../../compression.js';
import { complexParts, validDims } from '../arrays.js';
import {
  type Hdf5Data,
  type Hdf5Object,
  MESSAGE,
  NO_ADDRESS,
  messageOf,
  readDatatype,
  readShape,
  treeLeaves,
  unsupported,
} from './objects.js';

const LAYOUT = { compact: 0, contiguous: 1, chunked: 2 };
const FILTER = { deflate: 1, shuffle: 2, fletcher32: 3 };

interface DataLayout {
  readonly kind: number;
  readonly address: number;
  readonly chunkShape: readonly number[];
}

export function readData(object: Hdf5Object): Hdf5Data {
  const [dataspace, datatype, message] = [MESSAGE.dataspace, MESSAGE.datatype, MESSAGE.layout].map((type) =>
    messageOf(object, type),
  );
  if (!dataspace || !datatype || !message) throw new DamageError('a dataset is incomplete');
  const shape = readShape(dataspace);
  const type = readDatatype(datatype);
  const size = checkedCount(shape) * type.size;
  if (size > object.file.length * BEST_COMPRESSION) throw new DamageError('a dataset has an impossible size');
  const layout = readLayout(message);
  if (layout.kind === LAYOUT.compact) return { shape, type, bytes: message.take(size) };
  if (layout.address === NO_ADDRESS) return { shape, type, bytes: new Uint8Array(size) };
  if (layout.kind === LAYOUT.contiguous) {
    return { shape, type, bytes: new ByteReader(object.file, layout.address).take(size) };
  }
  const data = { shape, type, bytes: new Uint8Array(size) };
  readChunks(object, layout, data);
  return data;
}

export function numbersOf({ bytes, type }: Hdf5Data): Float64Array {
  return decodeNumbers(bytes, type.number, type.littleEndian);
}

export function partsOf(data: Hdf5Data): { re: Float64Array; im: Float64Array | null } {
  const numbers = numbersOf(data);
  return data.type.kind === 'complex' ? complexParts(numbers) : { re: numbers, im: null };
}

/** HDF5 stores by rows, so the same bytes are MATLAB's array with the sizes reversed. */
export function dimsOfData({ shape }: Hdf5Data): Dims {
  return validDims(shape.toReversed());
}

/** Leaves the reader at the data of a compact dataset. */
function readLayout(reader: ByteReader): DataLayout {
  const version = reader.read('uint8');
  let rank = version < 3 ? reader.read('uint8') : 0;
  const kind = reader.read('uint8');
  if (version > 3 && kind >= LAYOUT.chunked) throw unsupported('this kind of data layout');
  if (version < 3) reader.skip(5);
  else if (kind === LAYOUT.chunked) rank = reader.read('uint8');
  const address = kind === LAYOUT.compact ? 0 : reader.read('uint64');
  const sizes = Array.from({ length: rank }, () => reader.read('uint32'));
  if (kind === LAYOUT.compact) reader.skip(version < 3 ? 4 : 2);
  return { kind, address, chunkShape: sizes.slice(0, -1) };
}

function readChunks(object: Hdf5Object, { address, chunkShape }: DataLayout, data: Hdf5Data): void {
  const rank = data.shape.length;
  if (rank === 0 || chunkShape.length !== rank) throw new DamageError('a chunk does not match its dataset');
  const filters = readFilters(object);
  for (const [keyBytes, chunkAddress] of treeLeaves(object.file, address, 16 + 8 * rank)) {
    const key = new ByteReader(keyBytes);
    let chunk = new ByteReader(object.file, chunkAddress).take(key.read('uint32'));
    const skipped = key.read('uint32');
    for (let i = filters.length - 1; i >= 0; i--) {
      if (!(skipped & (1 << i))) chunk = undoFilter(filters[i], chunk, data.type.size);
    }
    const corner = data.shape.map(() => key.read('uint64'));
    if (chunk.length !== countOf(chunkShape) * data.type.size || corner.some((at, d) => at >= data.shape[d])) {
      throw new DamageError('a chunk does not match its dataset');
    }
    if (chunk.length > 0) placeChunk(chunk, chunkShape, corner, data);
  }
}

function placeChunk(chunk: Uint8Array, chunkShape: readonly number[], corner: number[], data: Hdf5Data): void {
  const { shape, type, bytes } = data;
  const copy = (axis: number, from: number, to: number): void => {
    const count = Math.min(chunkShape[axis], shape[axis] - corner[axis]);
    const source = from * chunkShape[axis];
    const target = to * shape[axis] + corner[axis];
    if (axis < shape.length - 1) for (let i = 0; i < count; i++) copy(axis + 1, source + i, target + i);
    else bytes.set(chunk.subarray(source * type.size, (source + count) * type.size), target * type.size);
  };
  copy(0, 0, 0);
}

function readFilters(object: Hdf5Object): number[] {
  const reader = messageOf(object, MESSAGE.filters);
  if (!reader) return [];
  if (reader.read('uint8') !== 1) throw unsupported('this kind of filter list');
  const count = reader.read('uint8');
  reader.skip(6);
  return Array.from({ length: count }, () => {
    const [id, nameLength, , valueCount] = [0, 1, 2, 3].map(() => reader.read('uint16'));
    reader.skip(nameLength + 4 * valueCount).align();
    return id;
  });
}

function undoFilter(filter: number, chunk: Uint8Array, elementSize: number): Uint8Array {
  if (filter === FILTER.deflate) return inflate(chunk);
  if (filter === FILTER.fletcher32) return chunk.subarray(0, -4);
  if (filter !== FILTER.shuffle) throw unsupported(`the HDF5 filter ${filter}`);
  const count = Math.floor(chunk.length / elementSize);
  return chunk.map((_, at) => chunk[(at % elementSize) * count + Math.floor(at / elementSize)]);
}
