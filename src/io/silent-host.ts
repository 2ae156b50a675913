import type { Host } from '../matlab/host.js';

/** What a run may do, apart from what it shows. */
export type Abilities = Omit<Host, 'print' | 'printError' | 'warn' | 'progress'>;

/** For a run that nobody watches. */
export function silentHost(abilities: Abilities): Host {
  const ignore = (): void => {};
  return { ...abilities, print: ignore, printError: ignore, warn: ignore, progress: ignore };
}
