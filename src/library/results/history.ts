/** Gathers the results that commands publish, within a bound on memory. */
import type { PublishedResult, ResultKind, ResultTypes } from '../../commands/core/results.js';
import type { Session } from '../../commands/core/session.js';
import { UsageError } from '../../diagnostics/errors.js';
import type { SourceLocation } from '../../diagnostics/source.js';
import type { Results } from '../types.js';
import { nameMode, nameModelOdds, namePosterior, namePosteriorObjects } from './estimating.js';
import {
  nameConditionalForecast,
  nameForecast,
  nameInitialValueDecomposition,
  nameRealTimeDecomposition,
  nameShockDecomposition,
  nameSmoother,
} from './filtering.js';
import { nameIdentification, nameIdentificationOverPrior } from './identifying.js';
import type { Draft } from './naming.js';
import { nameSimpleRule, nameWelfare } from './policy.js';
import { nameExtendedPath, nameOccbin, namePerfectForesight, nameScenario } from './simulating.js';
import { nameResiduals, nameSolution, nameStability, nameSteadyState, nameStochastic } from './solving.js';
import type { ComputedKinds, HistoryEntry } from './types.js';

type Namer<Kind extends ResultKind> = (
  value: ResultTypes[Kind],
  session: Session,
) => Draft | undefined | (Draft | undefined)[];

/** How each kind of published result becomes one or more of the library's. A new kind must be listed. */
const NAMERS: { readonly [Kind in ResultKind]: Namer<Kind> } = {
  steadyState: nameSteadyState,
  residuals: nameResiduals,
  stability: nameStability,
  solution: nameSolution,
  stochastic: nameStochastic,
  perfectForesight: namePerfectForesight,
  extendedPath: nameExtendedPath,
  scenario: nameScenario,
  occbin: nameOccbin,
  welfare: nameWelfare,
  simpleRule: nameSimpleRule,
  forecast: nameForecast,
  conditionalForecast: nameConditionalForecast,
  mode: nameMode,
  posterior: namePosterior,
  posteriorObjects: namePosteriorObjects,
  modelOdds: nameModelOdds,
  identification: nameIdentification,
  identificationOverPrior: nameIdentificationOverPrior,
  smoother: nameSmoother,
  shockDecomposition: nameShockDecomposition,
  initialValueDecomposition: nameInitialValueDecomposition,
  realTimeDecomposition: nameRealTimeDecomposition,
};

const DEFAULT_LIMIT = 250_000;
/** What an entry costs apart from its result, counted in numbers. */
const ENTRY_SIZE = 50;

interface Entry {
  readonly draft: Draft;
  /** Its place among all results of the run. */
  readonly order: number;
  readonly origin: Pick<HistoryEntry, 'index' | 'model' | 'location'>;
}

export class ResultHistory {
  private readonly latest = new Map<keyof ComputedKinds, Entry>();
  /** Those that a later one of their kind has replaced, in the order in which that happened. */
  private readonly earlier = new Set<Entry>();
  private earlierSize = 0;
  private count = 0;

  /** `limit` bounds the numbers in `earlier`. */
  constructor(private readonly limit = DEFAULT_LIMIT) {
    if (typeof limit !== 'number' || !(limit >= 0))
      throw new UsageError('historyLimit must be a number that is not negative, or Infinity');
  }

  add({ kind, value }: PublishedResult, session: Session, location: SourceLocation | undefined): void {
    const name = NAMERS[kind] as Namer<ResultKind>;
    for (const draft of [name(value, session)].flat()) {
      if (!draft) continue;
      const replaced = this.latest.get(draft.kind);
      const origin = { index: replaced ? replaced.origin.index + 1 : 0, model: session.file.name, location };
      this.latest.set(draft.kind, { draft, order: this.count++, origin });
      if (replaced) this.keep(replaced);
    }
  }

  /** The members of `Results` that hold what was gathered. */
  finish(): Pick<Results, keyof ComputedKinds | 'history' | 'omittedCount'> {
    const history = [...this.earlier, ...this.latest.values()]
      .sort((a, b) => a.order - b.order)
      .map(({ draft, origin }) => ({ kind: draft.kind, value: draft.finish(), ...origin }) as HistoryEntry);
    const latest = Object.fromEntries(history.map(({ kind, value }) => [kind, value]));
    return { ...latest, history, omittedCount: this.count - history.length };
  }

  private keep(entry: Entry): void {
    this.earlier.add(entry);
    this.earlierSize += ENTRY_SIZE + entry.draft.size;
    for (const oldest of this.earlier) {
      if (this.earlierSize <= this.limit) return;
      this.earlier.delete(oldest);
      this.earlierSize -= ENTRY_SIZE + oldest.draft.size;
    }
  }
}
