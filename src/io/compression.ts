/** Unpacks compressed data. fflate leaves the checksums to us; without them, damage would pass as data. */
import { gunzipSync, unzlibSync } from 'fflate/browser';
import { countWork } from '../diagnostics/work-meter.js';
import { ByteReader, DamageError, viewOf } from './binary.js';
import { startsWith } from './text.js';

/** Deflate packs at most this many bytes into one, which bounds what a file of a given length can hold. */
export const BEST_COMPRESSION = 1032;

function unpacked(unpack: () => Uint8Array): Uint8Array {
  try {
    const bytes = unpack();
    countWork(bytes.length);
    return bytes;
  } catch {
    throw new DamageError('its compressed data cannot be unpacked');
  }
}

/** Undoes zlib compression (RFC 1950). */
export function inflate(packed: Uint8Array): Uint8Array {
  const bytes = unpacked(() => unzlibSync(packed));
  const sum = adler32(bytes);
  // Some writers pad the stream, so the checksum may stand a few bytes before the end.
  for (let at = packed.length - 4; at >= Math.max(0, packed.length - 12); at--) {
    if (viewOf(packed).getUint32(at) === sum) return bytes;
  }
  throw new DamageError('its compressed data fail their checksum');
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let start = 0; start < bytes.length; start += 2048) {
    const end = Math.min(start + 2048, bytes.length);
    for (let i = start; i < end; i++) high += low += bytes[i];
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}

export function isGzip(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x1f, 0x8b, 8]);
}

/** Undoes gzip (RFC 1952), whose last eight bytes are the checksum and the length of the data. */
export function gunzip(packed: Uint8Array): Uint8Array {
  const trailer = new ByteReader(packed).skip(packed.length - 8);
  const [sum, length] = [trailer.read('uint32'), trailer.read('uint32')];
  if (length > packed.length * BEST_COMPRESSION) throw new DamageError('it ends too early');
  const bytes = unpacked(() => gunzipSync(packed));
  if (crc32(bytes) !== sum) throw new DamageError('its compressed data fail their checksum');
  return bytes;
}

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
    return entry;
  });
  let sum = -1;
  for (let i = 0; i < bytes.length; i++) sum = table[(sum ^ bytes[i]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
