/** The jobs that threads share in an estimation. */
import type { Pool } from '../parallel/pool.js';
import type { JobLink } from '../parallel/service.js';
import { advanceChain, type ChainAdvance, type ChainOrder } from './chains/advance.js';
import type { Target } from './posterior/target.js';

export interface PosteriorService {
  logDensity(x: Float64Array): number;
  advanceChain(order: ChainOrder, link: JobLink<ChainAdvance>): void;
}

export type PosteriorPool = Pool<PosteriorService>;

export function posteriorService(target: Target): PosteriorService {
  return {
    logDensity: (x) => target.logDensity(x),
    advanceChain: (order, link) => advanceChain(target, order, (advance) => link.report(advance)),
  };
}

/** The same target, whose `logDensities` uses every thread. It has no `rejections`: other threads' are unknown. */
export function sharingPoints(target: Target, pool: PosteriorPool): Target {
  return {
    support: target.support,
    gradient: target.gradient,
    logDensity: (x) => target.logDensity(x),
    logPrior: target.logPrior?.bind(target),
    drawFromPrior: target.drawFromPrior?.bind(target),
    logDensities(points) {
      pool.grow(points.length);
      return pool.map('logDensity', points);
    },
  };
}
