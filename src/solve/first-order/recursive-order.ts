import { withScratch } from '../../linalg/arena.js';
import type { Matrix } from '../../linalg/matrix.js';
import { arbitrary } from '../accuracy.js';
import { type ModelStructure, ReducedForm } from './reduced-form.js';

/**
 * A structure whose lag channels are in three groups: upstream ones that follow only themselves and earlier ones
 * (exogenous processes, news), the core, and downstream ones that nothing earlier depends on (reported lags and sums).
 * E is triangular outside the core, so only the core needs an iteration.
 */
export interface RecursiveStructure extends ModelStructure {
  readonly upstreamCount: number;
  readonly coreCount: number;
  /** The parts of the core that do not touch each other, such as an economy and its twin with flexible prices. */
  readonly blocks: readonly CoreBlock[];
}

/** A range of lag channels and one of lead channels. Leads that no block has depend on upstream channels alone. */
export interface CoreBlock {
  readonly firstLag: number;
  readonly lagCount: number;
  readonly firstLead: number;
  readonly leadCount: number;
}

/** A part with fewer channels does not repay an iteration of its own. */
const SMALLEST_BLOCK = 12;

/** Undefined if the reduced form does not exist, whatever the parameters. */
export function orderRecursively(structure: ModelStructure): RecursiveStructure | undefined {
  const dynamics = genericDynamics(structure);
  if (!dynamics) return undefined;
  const p = structure.lags.length;
  const depends = (i: number, j: number): boolean =>
    i !== j && dynamics.get(i, j < p ? j : j + structure.timing.shockCount) !== 0;

  const remaining = new Set(Array.from({ length: dynamics.rows }, (_, i) => i));
  const peel = (linked: (i: number, j: number) => boolean, mayGo: (i: number) => boolean): number[] => {
    const links = new Map([...remaining].map((i) => [i, [...remaining].filter((j) => linked(i, j)).length]));
    const peeled = [...remaining].filter((i) => mayGo(i) && links.get(i) === 0);
    for (const j of peeled) {
      remaining.delete(j);
      for (const i of remaining) {
        if (!linked(i, j)) continue;
        links.set(i, links.get(i)! - 1);
        if (mayGo(i) && links.get(i) === 0) peeled.push(i);
      }
    }
    return peeled;
  };
  const isLag = (i: number): boolean => i < p;
  const upstream = peel(depends, isLag);
  const downstream = peel((i, j) => depends(j, i), isLag);
  const passive = peel(depends, (i) => !isLag(i) && dynamics.get(i, i + structure.timing.shockCount) === 0);

  const lags = [...upstream];
  const leads: number[] = [];
  const blocks = independentParts(remaining, depends).map((part) => {
    const [firstLag, firstLead] = [lags.length, leads.length];
    for (const i of part.sort((a, b) => a - b)) (isLag(i) ? lags : leads).push(i);
    return { firstLag, lagCount: lags.length - firstLag, firstLead, leadCount: leads.length - firstLead };
  });
  return {
    ...structure,
    lags: [...lags, ...downstream].map((i) => structure.lags[i]),
    leads: [...leads, ...passive].map((i) => structure.leads[i - p]),
    upstreamCount: upstream.length,
    coreCount: lags.length - upstream.length,
    blocks,
  };
}

/** The connected components, with each small one joined to its neighbour in the list. */
function independentParts(channels: ReadonlySet<number>, depends: (i: number, j: number) => boolean): number[][] {
  const unvisited = new Set(channels);
  const parts: number[][] = [];
  for (const first of unvisited) {
    const part = [first];
    unvisited.delete(first);
    for (const i of part) {
      for (const j of unvisited) if ((depends(i, j) || depends(j, i)) && unvisited.delete(j)) part.push(j);
    }
    const last = parts.at(-1);
    if (last && Math.min(last.length, part.length) < SMALLEST_BLOCK) last.push(...part);
    else parts.push(part);
  }
  return parts;
}

/** The reduced form at arbitrary derivatives: what is zero there is zero always. */
function genericDynamics(structure: ModelStructure): Matrix | undefined {
  const { length } = structure.pattern.rows;
  return withScratch(ReducedForm.capacity(structure), (arena) => {
    const form = new ReducedForm(arena, structure);
    // A weak pivot can happen by chance.
    for (let attempt = 0; attempt < 3; attempt++) {
      const values = Float64Array.from({ length }, (_, k) => 0.5 + arbitrary(k + attempt * length));
      if (form.compute(values)) return form.dynamics.clone();
    }
    return undefined;
  });
}
