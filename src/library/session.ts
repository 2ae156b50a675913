/** What `startSession` does on any platform. */
import { UsageError } from '../diagnostics/errors.js';
import { PieceRunner } from '../interpreter/live-session.js';
import { encodeJson } from '../io/json.js';
import { type Place, flagsOf, interpreterAt } from './execute.js';
import type { LiveSession, SessionOptions } from './text-types.js';
import type { Program, Warning } from './types.js';

/** Whether a session begins by running `program`. One in memory with a blank text only brings its files. */
export function hasText(program: Program | undefined): boolean {
  return typeof program === 'string' || /\S/.test(program?.text ?? '');
}

export function sessionAt(
  place: Place & { dispose?(): void },
  runsFile: boolean,
  options: SessionOptions,
): LiveSession {
  let output = '';
  let warnings: Warning[] = [];
  let state: 'idle' | 'running' | 'closed' = 'idle';
  const interpreter = interpreterAt(place, options, {
    onProgress: options.onProgress,
    onOutput(text) {
      output += text;
      options.onOutput?.(text);
    },
    onWarning(warning) {
      warnings.push(warning);
      options.onWarning?.(warning);
    },
  });
  const { base } = interpreter.engine;
  const live = new PieceRunner(interpreter, flagsOf(options));
  if (runsFile) interpreter.run(place.file, flagsOf(options));
  return {
    run(text, name) {
      if (state !== 'idle') throw new UsageError(`the session is ${state === 'closed' ? state : 'running a piece'}`);
      [output, warnings, state] = ['', [], 'running'];
      try {
        const outcome = live.run(checkedText(text), name);
        return { ...outcome, output, warnings };
      } finally {
        if (state === 'running') state = 'idle';
      }
    },
    isUnfinished: (text) => live.isUnfinished(checkedText(text)),
    names: () => base.names(),
    get(name) {
      const value = base.get(name);
      return value === undefined ? undefined : (JSON.parse(encodeJson(value)) as unknown);
    },
    close() {
      if (state !== 'closed') place.dispose?.();
      state = 'closed';
    },
  };
}

function checkedText(text: unknown): string {
  if (typeof text === 'string') return text;
  throw new UsageError('give the piece as a text');
}
