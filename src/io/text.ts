/** Text files as editors, spreadsheets and old Windows programs save them. */

/** Windows-1252 differs from Latin-1 in 0x80-0x9f only. Some releases of Node confuse the two, hence the table. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CHUNK = 8192;

/** Carriage returns before a line feed are part of it. Any other ends a line of its own. */
function lineEnds(run: string): string {
  return run.endsWith('\n') ? '\n' : '\n'.repeat(run.length);
}

/** The text with `\n` line ends, and without byte-order marks or the Ctrl-Z that ends a DOS file. */
export function decodeText(bytes: Uint8Array): string {
  let text = decodeCharacters(bytes)
    .replaceAll('\ufeff', '')
    .replace(/\r+\n?/g, lineEnds);
  let end = text.length;
  while (end > 0 && '\n\x00'.includes(text[end - 1])) end--;
  if (text[end - 1] === '\x1a') text = text.slice(0, end).replaceAll('\x1a', '');
  return text;
}

/** The characters as they stand: UTF-32 or UTF-16 where the bytes show it, else UTF-8, else Windows-1252. */
export function decodeCharacters(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return decodeUtf32(bytes.subarray(4), true);
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return decodeUtf32(bytes.subarray(4), false);
  const wide = utf16Encoding(bytes);
  return wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
}

/** UTF-8 if the bytes are valid as such, else Windows-1252. */
export function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const body = startsWith(bytes, [0xef, 0xbb, 0xbf]) ? bytes.subarray(3) : bytes;
    return fromCodeUnits(body).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  }
}

export function nullTerminated(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeNarrow(end < 0 ? bytes : bytes.subarray(0, end));
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function toBytes(contents: Uint8Array | string): Uint8Array {
  return typeof contents === 'string' ? encodeText(contents) : contents;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function fromCodeUnits(codes: Uint8Array | Uint16Array | Float64Array): string {
  let text = '';
  for (let at = 0; at < codes.length; at += CHUNK) text += String.fromCharCode(...codes.subarray(at, at + CHUNK));
  return text;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 2048);
  let little = 0;
  let big = 0;
  for (let i = 0; i < pairs; i++) {
    if (bytes[2 * i] !== 0 && bytes[2 * i + 1] === 0) little++;
    if (bytes[2 * i] === 0 && bytes[2 * i + 1] !== 0) big++;
  }
  if (Math.max(little, big) <= pairs / 3) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    text += code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  }
  return text;
}
