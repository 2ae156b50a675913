/** The first point of each chain. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { ChainFolder } from '../../../estimation/chains/folder.js';
import { priorStart, scatteredStart } from '../../../estimation/chains/starts.js';
import type { SamplerSettings } from '../../../estimation/samplers/sampler.js';
import { baseName, folderOf } from '../../../io/paths.js';
import type { Random } from '../../../numeric/random.js';
import type { Session } from '../../core/session.js';
import type { EstimationRun } from '../run.js';
import { latestChains } from './folders.js';

/** One chain starts at the centre, several are scattered around it, and with `fromPrior` all are prior draws. */
export function chainStarts(
  run: EstimationRun,
  sampler: SamplerSettings,
  fromPrior: boolean,
  random: Random,
): Float64Array[] {
  const { options } = run.session;
  const count = options.number('mh_nblck');
  if (!(Number.isInteger(count) && count >= 1)) throw new InputError(`mh_nblocks must be at least 1, not ${count}`);
  const chains = Array.from({ length: count }, (_, chain) => chain);
  if (options.flag('mh_initialize_from_previous_mcmc.status')) {
    const ends = previousEnds(run);
    return chains.map((chain) => priorStart(run.posterior, random, ends[chain % ends.length]));
  }
  if (fromPrior) return chains.map(() => priorStart(run.posterior, random));
  if (count === 1) return [sampler.centre];
  const stretch = options.number('mh_init_scale_factor', 2);
  const scales = sampler.scales.map((scale) => options.number('mh_init_scale', stretch * scale));
  return chains.map(() => scatteredStart(run.posterior, sampler.centre, sampler.factor, scales, random));
}

/** A record is the job.json of some chains. */
function previousChains(session: Session): ChainFolder {
  const { runtime, options } = session;
  const { files } = runtime.host;
  const record = options.text('mh_initialize_from_previous_mcmc.record');
  if (baseName(record) === 'job.json') return new ChainFolder(files, folderOf(files.resolve(runtime.folder, record)));
  if (record !== '')
    throw new UnsupportedError(
      "mh_initialize_from_previous_mcmc_record is only supported with a job.json, not Dynare's own record",
    );
  const named = options.text('mh_initialize_from_previous_mcmc.directory');
  const root = named === '' ? session.outputPath() : files.resolve(runtime.folder, named);
  const folder = latestChains(files, root);
  if (folder) return folder;
  throw new InputError(`mh_initialize_from_previous_mcmc finds no chains in ${root}`);
}

function previousEnds({ session }: EstimationRun): Map<string, number>[] {
  const folder = previousChains(session);
  const { names, starts } = folder.readJob();
  return starts.map((start, chain) => {
    const end = folder.lastSegment(chain, names.length)?.checkpoint.position.subarray(1) ?? start;
    return new Map(names.map((name, i) => [name, end[i]]));
  });
}
