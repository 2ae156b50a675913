import type { Random } from '../../numeric/random.js';

/** Where a chain is, and how many of its proposals it has accepted. */
export class ChainState {
  proposals = 0;
  accepted = 0;

  constructor(
    readonly x: Float64Array,
    public logDensity: number,
  ) {}

  /** The Metropolis-Hastings decision. `logCorrection` is log q(x | candidate) - log q(candidate | x). */
  consider(candidate: Float64Array, logDensity: number, logCorrection: number, random: Random): void {
    this.proposals++;
    if (Math.log(random.uniform()) < logDensity - this.logDensity + logCorrection) {
      this.x.set(candidate);
      this.logDensity = logDensity;
      this.accepted++;
    }
  }
}
