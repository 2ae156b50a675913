/** Roots of a function of one variable. */

export interface ScalarRootOptions {
  /** On x, added to its rounding error. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
}

export interface ScalarRoot {
  /** NaN if no change of sign was found. */
  readonly x: number;
  readonly value: number;
  /** `singular`: the sign changes at x, but through a pole. `not-a-number`: f is NaN at x, inside the bracket. */
  readonly status: 'converged' | 'no-sign-change' | 'singular' | 'not-a-number' | 'iteration-limit';
  readonly evaluations: number;
}

interface RootSample {
  readonly x: number;
  readonly value: number;
}

type RootSampler = (x: number) => RootSample;

const MAX_WIDENINGS = 300;

/** A root inside `start` if that is an interval; otherwise the one in the first bracket found around it, as fzero. */
export function findRoot(
  f: (x: number) => number,
  start: number | readonly [number, number],
  options: ScalarRootOptions = {},
): ScalarRoot {
  let evaluations = 0;
  const sample: RootSampler = (x) => {
    evaluations++;
    return { x, value: f(x) };
  };
  const ends = typeof start === 'number' ? searchBracket(sample, start) : start.map(sample);
  if (!ends || !straddles(ends[0], ends[1])) return { x: NaN, value: NaN, status: 'no-sign-change', evaluations };
  const root = brent(sample, ends[0], ends[1], options);
  const isPole =
    root.status === 'converged' && Math.abs(root.value) > Math.max(...ends.map((end) => Math.abs(end.value)));
  return { ...root, status: isPole ? 'singular' : root.status, evaluations };
}

function straddles(a: RootSample, b: RootSample): boolean {
  return Math.sign(a.value) * Math.sign(b.value) <= 0;
}

/** Widens both ways by √2 a time. A side that leaves the domain of f goes on by halving the way to its edge. */
function searchBracket(sample: RootSampler, start: number): [RootSample, RootSample] | undefined {
  const centre = sample(start);
  if (Number.isNaN(centre.value)) return undefined;
  if (centre.value === 0) return [centre, centre];
  const sides = [-1, 1].map((sign) => ({ sign, inner: centre, outside: NaN }));
  let reach = (Math.abs(start) || 1) / 50;
  for (let k = 0; k < MAX_WIDENINGS; k++) {
    reach *= Math.SQRT2;
    for (const side of sides) {
      const x = Number.isNaN(side.outside) ? start + side.sign * reach : (side.inner.x + side.outside) / 2;
      if (x === side.inner.x || x === side.outside) continue;
      const outer = sample(x);
      if (!Number.isFinite(outer.value)) side.outside = x;
      else if (straddles(side.inner, outer)) return [side.inner, outer];
      else side.inner = outer;
    }
  }
  return undefined;
}

/** Brent (1973), chapter 4: the root stays between b, the best point, and c; a is the previous b. */
function brent(
  sample: RootSampler,
  first: RootSample,
  second: RootSample,
  { tolerance = 0, maxIterations = 5000 }: ScalarRootOptions,
): Omit<ScalarRoot, 'evaluations'> {
  let [a, b, c] = [first, second, first];
  let step = b.x - a.x;
  let previousStep = step;
  const floor = 1e-32 * Math.min(1, Math.abs(step));
  for (let k = 0; k < maxIterations; k++) {
    if (Math.abs(c.value) < Math.abs(b.value)) [a, b, c] = [b, c, b];
    const resolution = Number.EPSILON * Math.abs(b.x) + tolerance / 2 + floor;
    const half = (c.x - b.x) / 2;
    if (Math.abs(half) <= resolution || b.value === 0) return { ...b, status: 'converged' };
    const proposal =
      Math.abs(previousStep) >= resolution && Math.abs(a.value) > Math.abs(b.value) ? interpolate(a, b, c) : NaN;
    const isSafe =
      proposal / half > 0 &&
      Math.abs(proposal) < Math.min(1.5 * Math.abs(half) - resolution / 2, Math.abs(previousStep) / 2);
    [previousStep, step] = isSafe ? [step, proposal] : [half, half];
    a = b;
    b = sample(b.x + (Math.abs(step) > resolution ? step : Math.sign(half) * resolution));
    if (Number.isNaN(b.value)) return { ...b, status: 'not-a-number' };
    if (!straddles(b, c)) {
      c = a;
      step = previousStep = b.x - a.x;
    }
  }
  return { ...b, status: 'iteration-limit' };
}

/** The step from b to the zero of the secant, or of the inverse quadratic if there are three points. */
function interpolate(a: RootSample, b: RootSample, c: RootSample): number {
  const slopeAB = (a.x - b.x) / (a.value - b.value);
  if (a === c) return -b.value * slopeAB;
  const slopeAC = (a.x - c.x) / (a.value - c.value);
  return -b.value * (slopeAB - (a.value * (slopeAC - slopeAB)) / (c.value - b.value));
}
