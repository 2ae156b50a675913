import { UnsupportedError } from '../../diagnostics/errors.js';
import { INDEPENDENCE } from './independence.js';
import { RANDOM_WALK } from './random-walk.js';
import type { SamplerDefinition } from './sampler.js';
import { SLICE } from './slice.js';
import { TAILORED_BLOCKS } from './tailored-blocks.js';

/** Every sampler. The first is the default. */
export const SAMPLERS: SamplerDefinition[] = [RANDOM_WALK, INDEPENDENCE, TAILORED_BLOCKS, SLICE];

/** Throws for a name that only stored chains can hold: that of a later version's sampler. */
export function samplerNamed(method: string): SamplerDefinition {
  const definition = SAMPLERS.find((each) => each.method === method);
  if (definition) return definition;
  throw new UnsupportedError(`the chains were drawn by the sampler '${method}', which this version does not have`);
}
