import { generatorFrom } from '../../matlab/builtins/statistics/random-stream.js';
import type { Runtime } from '../../matlab/runtime.js';
import { LiveStruct } from './live-struct.js';

export function setSeed(runtime: Runtime, seed: number): void {
  new LiveStruct(runtime, 'options_').set('DynareRandomStreams.seed', seed);
  runtime.random = generatorFrom(seed);
}
