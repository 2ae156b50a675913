/** A run's `M_`, `oo_` and `options_`, Dynare's or ours, with every array split by name so that no order matters. */
import { dimsOf, fieldAt, isEmpty, toTensor, toTexts } from '../../matlab/convert.js';
import { Cell, Struct, Tensor, type Value } from '../../matlab/values.js';

/** The parts of a field by name: a variable's series, or the entries of a pair of variables. */
export type Parts = Map<string, Float64Array>;

/** The label of each place along a dimension; undefined for one that is left out. */
export type Labels = readonly (string | undefined)[];

/** The codes in `M_.aux_vars` of the lags of endogenous and of exogenous variables. */
const LAG_TYPES = { endogenous: 1, exogenous: 3 };

export class ResultStructs {
  /** `root` is a struct with the fields M_, oo_ and options_. */
  constructor(private readonly root: Value) {}

  get(path: string): Value | undefined {
    const value = fieldAt(this.root, path.split('.'));
    return value === undefined || isEmpty(value) ? undefined : value;
  }

  numbers(path: string): Float64Array {
    return numbersOf(this.get(path));
  }

  /** Whether an option is above zero. */
  isOn(option: string): boolean {
    return this.numbers(`options_.${option}`)[0] > 0;
  }

  names(path: string): string[] {
    const value = this.get(path);
    return value === undefined ? [] : toTexts(value, path).map((name) => name.trimEnd());
  }

  fieldNames(path: string): string[] {
    const value = this.get(path);
    return value instanceof Struct ? [...value.fields.keys()] : [];
  }

  /** In declaration order. Auxiliary variables are left out: their number and order are each program's own. */
  get variables(): Labels {
    const [declared] = this.numbers('M_.orig_endo_nbr');
    return this.names('M_.endo_names').map((name, i) => (i >= declared ? undefined : name));
  }

  get shocks(): Labels {
    return this.names('M_.exo_names');
  }

  /** The variables that the moments are stored for. */
  get listed(): Labels {
    const listed = this.names('oo_.var_list');
    return listed.length > 0 ? listed : this.variables.filter((name) => name !== undefined);
  }

  /** The rows of a decision rule. */
  get ruleRows(): Labels {
    const { variables } = this;
    return Array.from(this.numbers('oo_.dr.order_var'), (index) => variables[index - 1]);
  }

  /** The columns of `ghx`, as `k(-1)` or `e(-2)`. */
  get states(): Labels {
    const labels = this.variables.map((name) => name && `${name}(-1)`);
    const auxiliary = this.get('M_.aux_vars');
    const column = (name: string): number[] =>
      auxiliary instanceof Struct ? (auxiliary.fields.get(name) ?? []).map((value) => numbersOf(value)[0]) : [];
    const [types, origins, lags] = ['type', 'orig_index', 'orig_lead_lag'].map(column);
    column('endo_index').forEach((index, k) => {
      const names =
        types[k] === LAG_TYPES.endogenous ? this.variables : types[k] === LAG_TYPES.exogenous ? this.shocks : [];
      const name = names[origins[k] - 1];
      if (name) labels[index - 1] = `${name}(${lags[k] - 1})`;
    });
    const [first] = this.numbers('M_.nstatic');
    const order = this.numbers('oo_.dr.order_var').subarray(first, first + this.numbers('M_.nspred')[0]);
    return Array.from(order, (index) => labels[index - 1]);
  }

  /**
   * An array split along its first dimension by `rows`, and along its last by `columns`. What lies between stays
   * together. Empty if the labels do not fit the array.
   */
  split(value: Value | undefined, rows: Labels, columns: Labels = ['']): Parts {
    const entries = numbersOf(value);
    const length = entries.length / (rows.length * columns.length);
    const parts: Parts = new Map();
    if (value === undefined || !Number.isInteger(length) || length === 0) return parts;
    if (entries.length > rows.length && dimsOf(value)[0] !== rows.length) return parts;
    rows.forEach((row, i) =>
      columns.forEach((column, j) => {
        if (row === undefined || column === undefined) return;
        const series = Float64Array.from({ length }, (_, t) => entries[i + rows.length * (t + length * j)]);
        parts.set(column === '' ? row : `${row}, ${column}`, series);
      }),
    );
    return parts;
  }
}

/** The numbers in a struct, by their path below it. */
export function leaves(value: Value | undefined, path = ''): Parts {
  if (!(value instanceof Struct)) return new Map(numbersOf(value).length > 0 ? [[path, numbersOf(value)]] : []);
  const declared = [...value.fields].filter(([name]) => !/^(AUX|MULT)_/.test(name));
  return new Map(declared.flatMap(([name, [member]]) => [...leaves(member, path ? `${path}.${name}` : name)]));
}

export function itemsOf(value: Value | undefined): readonly Value[] {
  return value instanceof Cell ? value.items : [];
}

function numbersOf(value: Value | undefined): Float64Array {
  const isNumeric = typeof value === 'number' || typeof value === 'boolean' || value instanceof Tensor;
  return isNumeric ? toTensor(value).re : new Float64Array(0);
}
