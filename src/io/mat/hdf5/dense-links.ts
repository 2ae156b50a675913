/** A group of more than eight members keeps its links in a fractal heap, and their places in a version 2 B-tree. */
import { ByteReader, DamageError } from '../../binary.js';
import { readUnsigned, readerAfter, unsupported } from './objects.js';

/** The signature, version, type and checksum of a node of the tree. */
const NODE_OVERHEAD = 10;
const NAME_HASH_BYTES = 4;
const DEEPEST = 16;

/** The link messages of a group, in no order. */
export function denseLinks(file: Uint8Array, heapAddress: number, treeAddress: number): Uint8Array[] {
  const heap = new FractalHeap(file, heapAddress);
  return treeRecords(file, treeAddress).map((record) => heap.object(record.subarray(NAME_HASH_BYTES)));
}

function bytesToHold(count: number): number {
  return Math.floor(Math.log2(count) / 8) + 1;
}

function treeRecords(file: Uint8Array, address: number): Uint8Array[] {
  const header = readerAfter('BTHD', file, address).skip(2);
  const [nodeSize, recordSize, depth] = [header.read('uint32'), header.read('uint16'), header.read('uint16')];
  if (depth > DEEPEST || recordSize <= NAME_HASH_BYTES) throw new DamageError('the index of a group is impossible');

  // After a child's address stand its count of records and, above the lowest level, that of all below it. Each count
  // has just the bytes that its largest value needs.
  let capacity = Math.floor((nodeSize - NODE_OVERHEAD) / recordSize);
  const countBytes = bytesToHold(capacity);
  const totalBytes = [0];
  for (let level = 1; level < depth; level++) {
    const pointer = 8 + countBytes + totalBytes[level - 1];
    const most = Math.floor((nodeSize - NODE_OVERHEAD - pointer) / (recordSize + pointer));
    capacity = (most + 1) * capacity + most;
    totalBytes.push(bytesToHold(capacity));
  }

  const records: Uint8Array[] = [];
  const visit = (at: number, count: number, level: number): void => {
    const node = readerAfter(level === 0 ? 'BTLF' : 'BTIN', file, at).skip(2);
    if (count === 0 || (records.length + count) * recordSize > file.length)
      throw new DamageError('the index of a group is impossible');
    for (let i = 0; i < count; i++) records.push(node.take(recordSize));
    for (let i = 0; level > 0 && i <= count; i++, node.skip(totalBytes[level - 1]))
      visit(node.read('uint64'), readUnsigned(node, countBytes), level - 1);
  };
  const [root, count] = [header.skip(2).read('uint64'), header.read('uint16')];
  if (count > 0) visit(root, count, depth);
  return records;
}

/**
 * One range of offsets, laid over a table of blocks. The first two rows have blocks of the starting size, and each later
 * row doubles it. A block that is too large to hold data directly is another such table.
 */
class FractalHeap {
  private readonly width: number;
  private readonly startingSize: number;
  private readonly largestDirect: number;
  private readonly offsetBytes: number;
  private readonly root: number;
  private readonly rootIsTable: boolean;

  constructor(
    private readonly file: Uint8Array,
    address: number,
  ) {
    const header = readerAfter('FRHP', file, address);
    if (header.skip(3).read('uint16') !== 0) throw unsupported('a compressed group');
    this.width = header.skip(101).read('uint16');
    this.startingSize = header.read('uint64');
    this.largestDirect = header.read('uint64');
    this.offsetBytes = Math.ceil(header.read('uint16') / 8);
    this.root = header.skip(2).read('uint64');
    this.rootIsTable = header.read('uint16') > 0;
    if (this.width === 0 || this.startingSize === 0 || this.offsetBytes > 8)
      throw new DamageError('the heap of a group is impossible');
  }

  object(id: Uint8Array): Uint8Array {
    const reader = new ByteReader(id);
    if (reader.read('uint8') !== 0) throw unsupported('a name of this length');
    const offset = readUnsigned(reader, this.offsetBytes);
    const address = this.rootIsTable ? this.addressIn(this.root, offset, 0) : this.root + offset;
    return new ByteReader(this.file, address).take(readUnsigned(reader, reader.remaining));
  }

  private addressIn(table: number, offset: number, depth: number): number {
    if (depth > DEEPEST) throw new DamageError('the heap of a group has no end');
    let row = 0;
    let size = this.startingSize;
    while (offset >= size * this.width) {
      offset -= size * this.width;
      if (++row > 1) size *= 2;
    }
    const entry = row * this.width + Math.floor(offset / size);
    const block = readerAfter('FHIB', this.file, table)
      .skip(9 + this.offsetBytes + 8 * entry)
      .read('uint64');
    return size <= this.largestDirect ? block + (offset % size) : this.addressIn(block, offset % size, depth + 1);
  }
}
