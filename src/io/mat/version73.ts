/** MAT 7.3: an HDF5 file behind a 512-byte header, whose attributes say what each object is in MATLAB. */
import { EMPTY, countOf } from '../../matlab/convert.js';
import { Cell, type Dims, Struct, type TensorClass, type Value } from '../../matlab/values.js';
import { DamageError, isNumberType } from '../binary.js';
import { nullTerminated } from '../text.js';
import { DEEPEST_NESTING, type MatReadOptions, denseArray, entryColumns, sparseArray, validDims } from './arrays.js';
import { dimsOfData, numbersOf, partsOf, readData } from './hdf5/datasets.js';
import { groupMembers } from './hdf5/groups.js';
import {
  type Hdf5Data,
  type Hdf5Object,
  MESSAGE,
  attributesOf,
  messageOf,
  objectAt,
  readSequences,
  rootGroup,
} from './hdf5/objects.js';

const HEADER_BYTES = 512;

type Attributes = ReadonlyMap<string, Hdf5Data>;

export function readVersion73(bytes: Uint8Array, { wanted, skipped }: MatReadOptions): Map<string, Value> {
  const file = bytes.subarray(HEADER_BYTES);
  const variables = new Map<string, Value>();
  for (const [name, address] of groupMembers(rootGroup(file))) {
    if (name.startsWith('#') || wanted?.(name) === false) continue;
    const value = new VariableReader(file, (className) => skipped?.(name, className)).value(address, 0);
    if (value !== undefined) variables.set(name, value);
  }
  return variables;
}

function isTensorClass(name: string): name is TensorClass {
  return name === 'char' || name === 'logical' || isNumberType(name);
}

class VariableReader {
  /** An object that many references share is read once. */
  private readonly known = new Map<number, Value | undefined>();

  constructor(
    private readonly file: Uint8Array,
    private readonly skipped: (className: string) => void,
  ) {}

  value(address: number, depth: number): Value | undefined {
    if (depth > DEEPEST_NESTING) throw new DamageError('its cells and structs are nested too deeply');
    if (!this.known.has(address)) this.known.set(address, this.read(objectAt(this.file, address), depth + 1));
    return this.known.get(address);
  }

  private read(object: Hdf5Object, depth: number): Value | undefined {
    const attributes = attributesOf(object);
    const className = nullTerminated(attributes.get('MATLAB_class')?.bytes ?? new Uint8Array(0));
    if (className === 'canonical empty') return EMPTY;
    if (!isTensorClass(className) && className !== 'cell' && className !== 'struct') {
      return void this.skipped(className || 'unknown');
    }
    if (!messageOf(object, MESSAGE.layout)) {
      const rows = attributes.get('MATLAB_sparse');
      return rows ? this.sparse(object, numbersOf(rows)[0], className) : this.struct(object, attributes, depth);
    }
    const data = readData(object);
    if (attributes.get('MATLAB_empty')?.bytes[0]) return this.empty(validDims(numbersOf(data)), className, attributes);
    if (!isTensorClass(className)) return new Cell(dimsOfData(data), this.referenced(data, depth));
    const { re, im } = partsOf(data);
    return denseArray(dimsOfData(data), className, re, im);
  }

  private empty(dims: Dims, className: string, attributes: Attributes): Value {
    const names = this.fieldNames(attributes) ?? [];
    if (countOf(dims) > 0 && (className !== 'struct' || names.length > 0)) throw new DamageError('an array is cut');
    if (isTensorClass(className)) return denseArray(dims, className, new Float64Array(0));
    return className === 'cell' ? new Cell(dims, []) : new Struct(dims, new Map(names.map((name) => [name, []])));
  }

  private referenced(data: Hdf5Data, depth: number): Value[] {
    if (data.type.kind !== 'reference' || data.type.size !== 8) throw new DamageError('references were expected');
    return Array.from(numbersOf(data), (address) => this.value(address, depth) ?? EMPTY);
  }

  /** Names of 4096 characters or more in all stand in a dataset of their own, to which the attribute refers. */
  private fieldNames(attributes: Attributes): string[] | undefined {
    let names = attributes.get('MATLAB_fields');
    if (names?.type.kind === 'reference') names = readData(objectAt(this.file, numbersOf(names)[0]));
    return names?.type.kind === 'sequence' ? readSequences(this.file, names) : undefined;
  }

  /** In a struct array each field is a bare array of references; in a single struct it is the value itself. */
  private struct(group: Hdf5Object, attributes: Attributes, depth: number): Struct {
    const members = groupMembers(group);
    const fields = new Map<string, Value[]>();
    let dims: Dims = [1, 1];
    for (const name of this.fieldNames(attributes) ?? members.keys()) {
      const address = members.get(name);
      if (address === undefined) throw new DamageError(`the field ${name} is missing`);
      const member = objectAt(this.file, address);
      if (attributesOf(member).has('MATLAB_class')) fields.set(name, [this.value(address, depth) ?? EMPTY]);
      else {
        const references = readData(member);
        dims = dimsOfData(references);
        fields.set(name, this.referenced(references, depth));
      }
    }
    if ([...fields.values()].some(({ length }) => length !== countOf(dims))) throw new DamageError('a struct is cut');
    return new Struct(dims, fields);
  }

  private sparse(group: Hdf5Object, rowCount: number, className: string): Value {
    const members = groupMembers(group);
    const [rows, starts, entries] = ['ir', 'jc', 'data'].map((name) => {
      const address = members.get(name);
      return address === undefined ? { re: EMPTY.re, im: null } : partsOf(readData(objectAt(this.file, address)));
    });
    const dims = validDims([rowCount, starts.re.length - 1]);
    const columns = entryColumns(starts.re, rows.re.length);
    return sparseArray(dims, className === 'logical' ? className : 'double', { rows: rows.re, columns, ...entries });
  }
}
