import type { ForesightRule } from '../../analysis/forecast/second-order.js';
import type { Expansion } from '../../analysis/higher-order/expansion.js';
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { scale } from '../../linalg/products.js';
import { EMPTY, describe, fieldAt, toMatrix } from '../../matlab/convert.js';
import { Cell, type Value } from '../../matlab/values.js';
import { Folding, foldedCount } from '../../solve/higher-order/folding.js';
import { sideBySide } from '../../solve/higher-order/kronecker.js';
import { CUBIC_BLOCKS, QUADRATIC_BLOCKS, blockIndices } from './dr-higher-order.js';
import { readRule, type StoredRule } from './dr.js';

/** Reads the fields of a `dr` struct, which the script may have changed, into matrices in the order of declaration. */
export class RuleReader {
  readonly linear: StoredRule;

  constructor(
    private readonly dr: Value | undefined,
    private readonly what: string,
  ) {
    this.linear = readRule(dr, what);
  }

  has(name: string): boolean {
    return fieldAt(this.dr, [name]) !== undefined;
  }

  /** 0 unless the field is a cell. */
  private cellHeight(name: string): number {
    const field = fieldAt(this.dr, [name]);
    return field instanceof Cell ? field.dims[0] : 0;
  }

  /** With `item`, that element of a cell. */
  matrix(name: string, cols: number, item?: number): Matrix {
    const { position } = this.linear;
    const field = fieldAt(this.dr, [name]);
    if (field === undefined)
      throw new InputError(`${this.what} has no field ${name}`, { hint: 'it was computed at a lower order' });
    if (cols === 0) return new Matrix(position.length, 0);
    const value = item !== undefined && field instanceof Cell ? (field.items[item] ?? EMPTY) : field;
    const matrix = toMatrix(value, `${this.what}.${name}`);
    if (matrix.rows === position.length && matrix.cols === cols) return matrix.select(position, null);
    throw new InputError(`${this.what}.${name} must be ${position.length}x${cols}, but is ${describe(value)}`);
  }

  /** From `ghxx` to `ghuss`. */
  fromDerivatives(order: 2 | 3): Expansion {
    const { states, c, d } = this.linear.space;
    const gw = sideBySide([c, d]);
    const gww = new Folding(gw.cols, 2).unfold(this.symmetric(2, QUADRATIC_BLOCKS));
    const second = { states, stateCount: c.cols, gw, gww, gss: this.matrix('ghs2', 1) };
    if (order === 2) return second;
    const gwss = sideBySide([this.matrix('ghxss', c.cols), this.matrix('ghuss', d.cols)]);
    return { ...second, third: { gwww: this.symmetric(3, CUBIC_BLOCKS), gwss } };
  }

  /** From `g_0` to `g_3`, which cannot serve for pruning because `g_1` includes the correction for risk. */
  fromCoefficients(): Expansion {
    const { states, c, d } = this.linear.space;
    const size = c.cols + d.cols;
    return {
      states,
      stateCount: c.cols,
      gw: this.matrix('g_1', size),
      gww: scale(new Folding(size, 2).unfold(this.matrix('g_2', foldedCount(size, 2))), 2),
      gss: scale(this.matrix('g_0', 1), 2),
      third: { gwww: scale(this.matrix('g_3', foldedCount(size, 3)), 6), gwss: new Matrix(c.rows, size) },
    };
  }

  /** The terms in `count` deterministic shocks, for each of `periods` periods ahead. */
  withForesight(count: number, periods: number): ForesightRule {
    const { space } = this.linear;
    const [ghs2, ghxx] = [this.matrix('ghs2', 1), this.matrix('ghxx', space.c.cols ** 2)];
    const reach = this.cellHeight('ghudud');
    const ahead = Array.from({ length: periods }, (_, j) => ({
      ghud: this.matrix('ghud', count, j),
      ghxud: this.matrix('ghxud', space.c.cols * count, j),
      ghudud: Array.from({ length: j + 1 }, (_, i) => this.matrix('ghudud', count ** 2, i + j * reach)),
    }));
    return { space, ghs2, ghxx, ahead };
  }

  private symmetric(power: 2 | 3, blocks: Readonly<Record<string, number>>): Matrix {
    const { c, d } = this.linear.space;
    const folding = new Folding(c.cols + d.cols, power);
    const folded = new Matrix(c.rows, folding.count);
    for (const [letters, places] of Object.entries(blocks)) {
      const indices = blockIndices(letters, c.cols, folding.size);
      const cols = indices.reduce((count, { length }) => count * length, 1);
      folding.addSymmetricPart(folded, this.matrix(`gh${letters}`, cols), indices, places);
    }
    return folded;
  }
}
