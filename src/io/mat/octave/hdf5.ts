/** The format of Octave's `save -hdf5`: each variable is a group of two members, the name of its type and its value. */
import { UnsupportedError } from '../../../diagnostics/errors.js';
import { EMPTY, countOf, dimsOf } from '../../../matlab/convert.js';
import { Cell, type TensorClass, type Value } from '../../../matlab/values.js';
import { DamageError } from '../../binary.js';
import { nullTerminated } from '../../text.js';
import { DEEPEST_NESTING, type MatReadOptions, denseArray, entryColumns, sparseArray, validDims } from '../arrays.js';
import { dimsOfData, numbersOf, partsOf, readData } from '../hdf5/datasets.js';
import { groupMembers } from '../hdf5/groups.js';
import { type Hdf5Data, type Hdf5Object, attributesOf, objectAt, rootGroup } from '../hdf5/objects.js';
import { charsOf, numericType, rangeOf, structOf, unknownType } from './values.js';

type Members = ReadonlyMap<string, number>;

export function readOctaveHdf5(file: Uint8Array, { wanted, skipped }: MatReadOptions): Map<string, Value> {
  const variables = new Map<string, Value>();
  for (const [name, address] of groupMembers(rootGroup(file))) {
    if (wanted?.(name) === false) continue;
    if (!attributesOf(objectAt(file, address)).has('OCTAVE_NEW_FORMAT'))
      throw new UnsupportedError('an HDF5 file that neither MATLAB nor Octave saved is not supported');
    const value = new VariableReader(file, () => skipped?.(name, 'function_handle')).variable(address, 0);
    if (value !== undefined) variables.set(name, value);
  }
  return variables;
}

class VariableReader {
  /** Octave never lets two places share a group, and a damaged file that does could take without end to read. */
  private readonly visited = new Set<number>();

  constructor(
    private readonly file: Uint8Array,
    private readonly skipHandle: () => void,
  ) {}

  variable(address: number, depth: number): Value | undefined {
    if (depth > DEEPEST_NESTING || this.visited.has(address))
      throw new DamageError('its cells and structs are nested too deeply');
    this.visited.add(address);
    const group = objectAt(this.file, address);
    const members = groupMembers(group);
    const type = nullTerminated(this.data(members, 'type').bytes);
    if (type === 'function handle') return void this.skipHandle();
    const value = objectAt(this.file, addressOf(members, 'value'));
    if (attributesOf(group).has('OCTAVE_EMPTY_MATRIX')) return emptyArray(type, readData(value));
    if (type === 'cell') return this.cell(groupMembers(value), depth);
    if (type.endsWith('struct')) return this.struct(groupMembers(value), type === 'scalar struct', depth);
    return type.startsWith('sparse') ? this.sparse(groupMembers(value), classOf(type)) : plainArray(type, value);
  }

  /** The elements are named by their numbers, all of one length, so the order of the names is theirs. */
  private cell(members: Members, depth: number): Cell {
    const dims = validDims(numbersOf(this.data(members, 'dims')).reverse());
    const elements = [...members].filter(([name]) => name !== 'dims');
    if (elements.length !== countOf(dims)) throw new DamageError('a cell does not match its size');
    return new Cell(
      dims,
      elements.map(([, address]) => this.variable(address, depth + 1) ?? EMPTY),
    );
  }

  /** The file does not record the order of the fields. Octave too reads them in the order of their names. */
  private struct(members: Members, scalar: boolean, depth: number): Value {
    const fields = [...members].map(([name, address]) => [name, this.variable(address, depth + 1) ?? EMPTY] as const);
    return structOf(scalar ? [1, 1] : dimsOf(fields[0]?.[1] ?? EMPTY), fields, scalar);
  }

  private sparse(members: Members, cls: TensorClass): Value {
    const [[height], [width], rows, starts] = ['nr', 'nc', 'ridx', 'cidx'].map((name) =>
      numbersOf(this.data(members, name)),
    );
    const entries = { rows, columns: entryColumns(starts, rows.length), ...partsOf(this.data(members, 'data')) };
    return sparseArray(validDims([height, width]), cls, entries);
  }

  private data(members: Members, name: string): Hdf5Data {
    return readData(objectAt(this.file, addressOf(members, name)));
  }
}

function addressOf(members: Members, name: string): number {
  const address = members.get(name);
  if (address === undefined) throw new DamageError(`a variable lacks its "${name}"`);
  return address;
}

function classOf(type: string): TensorClass {
  const cls = type.endsWith('string') ? 'char' : numericType(type)?.cls;
  if (!cls) throw unknownType(type);
  return cls;
}

/** The data of an empty array are its sizes. */
function emptyArray(type: string, sizes: Hdf5Data): Value {
  const dims = validDims(numbersOf(sizes));
  if (countOf(dims) > 0) throw new DamageError('an array is cut');
  return type === 'cell' ? new Cell(dims, []) : denseArray(dims, classOf(type), new Float64Array(0));
}

function plainArray(type: string, dataset: Hdf5Object): Value {
  if (type.endsWith('range')) return rangeOf(numbersOf(readData(dataset)));
  const cls = classOf(type);
  const data = readData(dataset);
  if (cls === 'char') return charsOf(dimsOfData(data), data.bytes);
  const { re, im } = partsOf(data);
  return denseArray(dimsOfData(data), cls, re, im);
}
