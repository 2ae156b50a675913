/** ∫ f(x) dx by the 7-point Gauss and 15-point Kronrod rules, always halving the panel with the largest error. */

/** The positive nodes, outermost first, then the centre. Every second one is a Gauss node. */
const NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848, 0.0,
];
const GAUSS_WEIGHTS = [0.1294849661688697, 0.27970539148927664, 0.3818300505051189, 0.4179591836734694];
const KRONROD_WEIGHTS = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];
const FIRST_PANELS = 10;
const MOST_PANELS = 2000;

export interface QuadratureOptions {
  readonly absoluteTolerance?: number;
  readonly relativeTolerance?: number;
}

export interface Integral {
  readonly value: number;
  readonly error: number;
  readonly converged: boolean;
}

/** Gives f at each of several points, as a vectorised MATLAB function does. */
export type VectorIntegrand = (x: Float64Array) => ArrayLike<number>;

interface Subinterval {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly error: number;
}

/** x and dx/dt for t in (-1, 1). */
type ChangeOfVariable = (t: number) => readonly [number, number];

/** Either limit may be infinite, and f may have a weak singularity at either. */
export function integrateVectorised(
  f: VectorIntegrand,
  from: number,
  to: number,
  options: QuadratureOptions = {},
): Integral {
  const { absoluteTolerance = 1e-12, relativeTolerance = 1e-10 } = options;
  if (from === to) return { value: 0, error: 0, converged: true };
  if (from > to) {
    const reversed = integrateVectorised(f, to, from, options);
    return { ...reversed, value: -reversed.value };
  }
  const substitution = substitutionFor(from, to);
  const panel = (a: number, b: number): Subinterval => applyRule(f, substitution, a, b);
  const panels = Array.from({ length: FIRST_PANELS }, (_, k) =>
    panel((2 * k) / FIRST_PANELS - 1, (2 * k + 2) / FIRST_PANELS - 1),
  );
  for (;;) {
    const value = panels.reduce((sum, each) => sum + each.value, 0);
    const error = panels.reduce((sum, each) => sum + each.error, 0);
    const converged =
      Number.isFinite(value) && error <= Math.max(absoluteTolerance, relativeTolerance * Math.abs(value));
    if (converged || !Number.isFinite(value) || panels.length >= MOST_PANELS) return { value, error, converged };
    const worst = panels.reduce((best, each, k) => (each.error > panels[best].error ? k : best), 0);
    const { from: a, to: b } = panels[worst];
    const halves = [panel(a, (a + b) / 2), panel((a + b) / 2, b)];
    // The nodes have reached a singularity to within rounding: what is in hand is the best there is.
    if (!Number.isFinite(halves[0].value + halves[1].value)) return { value, error, converged };
    panels.splice(worst, 1, ...halves);
  }
}

/** Shampine's (2008) changes of variable, whose zero slope at a finite limit weakens a singularity there. */
function substitutionFor(from: number, to: number): ChangeOfVariable {
  if (from === -Infinity && to === Infinity) return (t) => [t / (1 - t * t), (1 + t * t) / (1 - t * t) ** 2];
  if (from === -Infinity || to === Infinity) {
    return (t) => {
      const ratio = (1 + t) / (1 - t);
      return [to === Infinity ? from + ratio ** 2 : to - ratio ** 2, (4 * ratio) / (1 - t) ** 2];
    };
  }
  const quarter = (to - from) / 4;
  return (t) => [
    t < 0 ? from + quarter * (1 + t) ** 2 * (2 - t) : to - quarter * (1 - t) ** 2 * (2 + t),
    3 * quarter * (1 - t) * (1 + t),
  ];
}

function applyRule(f: VectorIntegrand, substitution: ChangeOfVariable, from: number, to: number): Subinterval {
  const radius = (to - from) / 2;
  const mapped = Array.from({ length: 15 }, (_, k) =>
    substitution(from + radius * (1 + (k < 7 ? -NODES[k] : NODES[14 - k]))),
  );
  const values = f(Float64Array.from(mapped, ([x]) => x));
  let kronrod = 0;
  let gauss = 0;
  mapped.forEach(([, slope], k) => {
    const node = Math.min(k, 14 - k);
    kronrod += KRONROD_WEIGHTS[node] * values[k] * slope;
    if (node % 2 === 1) gauss += GAUSS_WEIGHTS[node >> 1] * values[k] * slope;
  });
  return { from, to, value: radius * kronrod, error: radius * Math.abs(kronrod - gauss) };
}
