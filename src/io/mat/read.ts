import { InputError, SaddlepathError } from '../../diagnostics/errors.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { DamageError } from '../binary.js';
import { gunzip, isGzip } from '../compression.js';
import { baseName } from '../paths.js';
import { fromCodeUnits } from '../text.js';
import type { MatReadOptions } from './arrays.js';
import { isHdf5 } from './hdf5/objects.js';
import { isLevel4, readLevel4 } from './level4.js';
import { readLevel5 } from './level5.js';
import { isOctaveBinary, readOctaveBinary } from './octave/binary.js';
import { readOctaveHdf5 } from './octave/hdf5.js';
import { isOctaveText, readOctaveText } from './octave/text.js';
import { readVersion73 } from './version73.js';

type Reader = (bytes: Uint8Array, options: MatReadOptions) => Map<string, Value>;

function readerFor(bytes: Uint8Array): Reader | undefined {
  if (isGzip(bytes)) return readZipped;
  if (isOctaveBinary(bytes)) return readOctaveBinary;
  if (isHdf5(bytes)) return readOctaveHdf5;
  const versionAndOrder = fromCodeUnits(bytes.subarray(124, 128));
  if (versionAndOrder === '\x00\x01IM') return (file, options) => readLevel5(file, true, options);
  if (versionAndOrder === '\x01\x00MI') return (file, options) => readLevel5(file, false, options);
  if (versionAndOrder === '\x00\x02IM' || versionAndOrder === '\x02\x00MI') return readVersion73;
  if (isLevel4(bytes)) return readLevel4;
  return isOctaveText(bytes) ? readOctaveText : undefined;
}

/** Octave's `save -zip` puts any of the other formats through gzip. */
function readZipped(packed: Uint8Array, options: MatReadOptions): Map<string, Value> {
  const bytes = gunzip(packed);
  const reader = isGzip(bytes) ? undefined : readerFor(bytes);
  if (reader) return reader(bytes, options);
  throw new InputError('the file is compressed, and holds no saved variables', { hint: 'unpack it with gunzip' });
}

/** Whether the bytes are a file of named variables, whatever its name. */
export function isMatFile(bytes: Uint8Array): boolean {
  return readerFor(bytes) !== undefined;
}

/** The variables of a MAT file of any version, or of a file in one of Octave's formats. `path` is for messages. */
export function decodeMatFile(bytes: Uint8Array, path: string, options: MatReadOptions = {}): Map<string, Value> {
  const reader = readerFor(bytes);
  if (!reader) {
    const isPointer = fromCodeUnits(bytes.subarray(0, 64)).includes('git-lfs');
    const hint = isPointer ? 'it is a Git LFS pointer: `git lfs pull` fetches the data' : undefined;
    throw new InputError(`${path} is not a MAT file`, { hint });
  }
  try {
    return reader(bytes, options);
  } catch (error) {
    if (error instanceof DamageError) throw new InputError(`the MAT file ${path} is damaged: ${error.message}`);
    if (error instanceof SaddlepathError) error.message = `${path}: ${error.message}`;
    throw error;
  }
}

/** Reads the file at `path`, with a warning for each variable that holds an object. */
export function readMatFile(runtime: Runtime, path: string, wanted?: (name: string) => boolean): Map<string, Value> {
  const skipped = (name: string, className: string): void => {
    const message = `${baseName(path)}: the ${className} object in ${name} is left out, as only MATLAB can rebuild it`;
    runtime.warn(message, message);
  };
  return decodeMatFile(runtime.host.files.readBytes(path), path, { wanted, skipped });
}
