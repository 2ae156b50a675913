/** The members of an HDF5 group: in a symbol table up to version 1.6 of the library, and as links from 1.8 on. */
import { ByteReader } from '../../binary.js';
import { decodeNarrow, nullTerminated } from '../../text.js';
import { denseLinks } from './dense-links.js';
import {
  type Hdf5Object,
  MESSAGE,
  NO_ADDRESS,
  messageOf,
  readUnsigned,
  readerAfter,
  treeLeaves,
  unsupported,
} from './objects.js';

const LINK_HAS = { order: 4, type: 8, characterSet: 16 };
const HARD_LINK = 0;

/** The address of each member of a group, by name. */
export function groupMembers(group: Hdf5Object): Map<string, number> {
  const table = messageOf(group, MESSAGE.symbolTable);
  if (table) return symbolTable(group.file, table);
  const info = messageOf(group, MESSAGE.linkInfo);
  if (!info) throw unsupported('a dataset in the place of a group');
  info.skip(info.skip(1).read('uint8') & 1 ? 8 : 0);
  const [heap, index] = [info.read('uint64'), info.read('uint64')];
  const links =
    heap === NO_ADDRESS
      ? group.messages.flatMap(({ type, data }) => (type === MESSAGE.link ? [data] : []))
      : denseLinks(group.file, heap, index);
  // A symbol table is in this order too.
  return new Map(links.map(readLink).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function readLink(bytes: Uint8Array): [name: string, address: number] {
  const link = new ByteReader(bytes);
  const flags = link.skip(1).read('uint8');
  if (flags & LINK_HAS.type && link.read('uint8') !== HARD_LINK) throw unsupported('a symbolic link');
  link.skip((flags & LINK_HAS.order ? 8 : 0) + (flags & LINK_HAS.characterSet ? 1 : 0));
  return [decodeNarrow(link.take(readUnsigned(link, 1 << (flags & 3)))), link.read('uint64')];
}

function symbolTable(file: Uint8Array, table: ByteReader): Map<string, number> {
  const leaves = treeLeaves(file, table.read('uint64'), 8);
  const heap = readerAfter('HEAP', file, table.read('uint64')).skip(20).read('uint64');
  const members = new Map<string, number>();
  for (const [, address] of leaves) {
    const node = readerAfter('SNOD', file, address);
    for (let count = node.skip(2).read('uint16'); count > 0; count--, node.skip(24)) {
      members.set(nullTerminated(file.subarray(heap + node.read('uint64'))), node.read('uint64'));
    }
  }
  return members;
}
