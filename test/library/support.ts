import { expect } from 'vitest';

/** Matches the same structure, with every number to `digits` decimals. */
export function near(expected: unknown, digits = 9): unknown {
  if (typeof expected === 'number') return Number.isFinite(expected) ? expect.closeTo(expected, digits) : expected;
  if (Array.isArray(expected)) return expected.map((each) => near(each, digits));
  if (typeof expected !== 'object' || expected === null) return expected;
  return Object.fromEntries(Object.entries(expected).map(([key, each]) => [key, near(each, digits)]));
}

/** x is an AR(1) around 2, with the variance 16/3, and y = x(-1) + u. The decision rule puts y first. */
export const MODEL = `var x y; varexo e u; parameters rho; rho = 0.5;
  model; x = 1 + rho*x(-1) + e; y = x(-1) + u; end;
  shocks; var e = 4; var u = 1; end;\n`;
