// Which roots break the conditions of Blanchard and Kahn.
//
// A model falls into blocks, each of which depends only on itself and on earlier ones, and each has its own count of
// explosive roots and of forward-looking variables. A block with too few explosive roots has a variable to spare, which
// can jump to offset an explosive root in a later block that depends on it: so inflation stabilises debt under passive
// monetary policy (Leeper 1991). The culprits are the roots that are left over when as many as possible are so paired.
import { type DiagonalBlock, blockTriangular, maximumMatching } from '../linalg/block-triangular.js';
import { type SparseJacobian, denseOf } from '../model/equation-system.js';
import { type Timing, timingOf } from '../model/timing.js';
import { equilibrate } from '../solve/first-order/equilibrate.js';
import type { FirstOrderResult, Roots } from '../solve/first-order/solution.js';
import { solveFirstOrder } from '../solve/first-order/solve.js';
import { type Participation, participation } from './participation.js';

/** Each root that is examined costs two dense complex systems of the size of its block. */
const MOST_VARIABLES = 400;
const MOST_EXAMINED = 24;
/** Larger roots are infinite but for rounding. */
const LARGEST_ROOT = 1e8;
/** A root with a smaller share of leads, or of lags, has none. */
const NO_SHARE = 1e-5;
const ZERO_THRESHOLD = 1e-10;

/** The shares are of the whole model's variables and equations. */
export interface MisplacedRoot extends Participation {
  readonly re: number;
  /** Positive for a complex pair. */
  readonly im: number;
  readonly isExplosive: boolean;
}

interface SolvedBlock extends DiagonalBlock {
  readonly timing: Timing;
  readonly jacobian: SparseJacobian;
  readonly result: FirstOrderResult;
  /** Explosive roots less forward-looking variables. */
  readonly surplus: number;
  /** The blocks with a variable to spare that it depends on, directly or not. */
  readonly sources: ReadonlySet<number>;
}

/** The explosive roots that nothing can offset, then the stable ones that leave a variable free to jump. */
export function misplacedRoots(n: number, jacobian: SparseJacobian, roots: Roots): MisplacedRoot[] {
  const blocks = solveBlocks(n, jacobian, boundBetween(roots));
  const places = (sign: number): number[] =>
    blocks.flatMap(({ surplus }, b) => new Array<number>(Math.max(0, sign * surplus)).fill(b));
  const [explosive, spare] = [places(1), places(-1)];
  const partners = (own: number[], others: number[], isLinked: (a: number, b: number) => boolean): number[][] =>
    own.map((a) => [...others.keys()].filter((k) => isLinked(a, others[k])));
  const unpaired = [
    leftOver(
      partners(explosive, spare, (a, b) => blocks[a].sources.has(b)),
      spare.length,
    ).map((k) => explosive[k]),
    leftOver(
      partners(spare, explosive, (a, b) => blocks[b].sources.has(a)),
      explosive.length,
    ).map((k) => spare[k]),
  ];
  return [true, false].flatMap((isExplosive, side) =>
    blocks.flatMap((block, b) => {
      // Within one block, too, an explosive root can be out of reach of the variables that jump.
      const count = block.result.failure === 'rank-condition' ? 1 : unpaired[side].filter((each) => each === b).length;
      return count > 0 ? suspectsIn(n, block, isExplosive, count) : [];
    }),
  );
}

/** A bound that divides the sorted roots as they were counted. */
function boundBetween({ re, im, explosiveCount }: Roots): number {
  const modulus = (k: number): number => Math.hypot(re[k], im[k]);
  const stableCount = re.length - explosiveCount;
  const below = stableCount > 0 ? modulus(stableCount - 1) : 0;
  const above = explosiveCount > 0 ? modulus(stableCount) : Infinity;
  return (below + Math.min(above, below + 1)) / 2;
}

/** Those that some largest matching leaves without a partner. */
function leftOver(partnersOf: readonly (readonly number[])[], partnerCount: number): number[] {
  const takenBy = maximumMatching(partnersOf, partnerCount);
  const left = new Set([...partnersOf.keys()].filter((k) => !takenBy.includes(k)));
  for (const k of left) for (const partner of partnersOf[k]) left.add(takenBy[partner]);
  return [...left];
}

function solveBlocks(n: number, { rows, columns, values }: SparseJacobian, stabilityBound: number): SolvedBlock[] {
  const entries = [...values.keys()].filter((k) => values[k] !== 0 && columns[k] < 3 * n);
  const { blocks } = blockTriangular(
    n,
    entries.map((k) => rows[k]),
    entries.map((k) => columns[k] % n),
  );
  const [blockOfRow, blockOfVariable] = [new Int32Array(n).fill(-1), new Int32Array(n).fill(-1)];
  blocks.forEach(({ equations, variables }, b) => {
    for (const i of equations) blockOfRow[i] = b;
    for (const j of variables) blockOfVariable[j] = b;
  });
  const entriesOf = blocks.map((): number[] => []);
  for (const k of entries) entriesOf[blockOfRow[rows[k]]]?.push(k);

  const solved: SolvedBlock[] = [];
  blocks.forEach(({ equations, variables }, b) => {
    const size = variables.length;
    const own = entriesOf[b].filter((k) => blockOfVariable[columns[k] % n] === b);
    const jacobian = {
      rows: Int32Array.from(own, (k) => equations.indexOf(rows[k])),
      columns: Int32Array.from(own, (k) => variables.indexOf(columns[k] % n) + size * Math.floor(columns[k] / n)),
      values: Float64Array.from(own, (k) => values[k]),
    };
    const used = new Set(jacobian.columns);
    const [lagged, current, leading] = [0, 1, 2].map((date) => variables.map((_, j) => used.has(j + size * date)));
    const timing = timingOf({ lagged, current, leading }, 0);
    const result = solveFirstOrder(timing, jacobian, { stabilityBound, zeroThreshold: ZERO_THRESHOLD });
    const direct = new Set(entriesOf[b].map((k) => blockOfVariable[columns[k] % n]).filter((a) => a >= 0 && a < b));
    const sources = new Set([...direct].flatMap((a) => [...(solved[a].surplus < 0 ? [a] : []), ...solved[a].sources]));
    const surplus = result.roots ? result.roots.explosiveCount - timing.jumpers.length : 0;
    solved.push({ equations, variables, timing, jacobian, result, surplus, sources });
  });
  return solved;
}

/** An explosive root is out of place if it comes through lags, and a stable one if it comes through leads. */
function suspectsIn(n: number, block: SolvedBlock, isExplosive: boolean, count: number): MisplacedRoot[] {
  const size = block.variables.length;
  if (size > MOST_VARIABLES) return [];
  const { re, im, explosiveCount } = block.result.roots!;
  const ascending = [...re.keys()];
  const stableCount = re.length - explosiveCount;
  const nearestFirst = isExplosive ? ascending.slice(stableCount) : ascending.slice(0, stableCount).reverse();
  const dense = denseOf(equilibrate(block.timing, block.jacobian), size, 3 * size);
  const misplacement = ({ forward }: Participation): number => {
    const share = isExplosive ? 1 - forward : forward;
    return share > 1 - NO_SHARE ? 5 : Math.round(4 * share);
  };
  const spread = (shares: Float64Array, indices: readonly number[]): Float64Array => {
    const all = new Float64Array(n);
    indices.forEach((index, k) => (all[index] = shares[k]));
    return all;
  };
  let wanted = count;
  return nearestFirst
    .filter((k) => Math.hypot(re[k], im[k]) < LARGEST_ROOT && im[k] >= 0)
    .slice(0, MOST_EXAMINED)
    .map((k) => ({ re: re[k], im: im[k], isExplosive, ...participation(dense, re[k], im[k]) }))
    .filter(({ forward }) => Number.isFinite(forward))
    .sort((a, b) => misplacement(b) - misplacement(a))
    .filter((root) => {
      const isWanted = wanted > 0;
      wanted -= root.im > 0 ? 2 : 1;
      return isWanted;
    })
    .map((root) => ({
      ...root,
      variables: spread(root.variables, block.variables),
      equations: spread(root.equations, block.equations),
    }));
}
