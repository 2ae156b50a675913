import { formatError, formatLocation } from '../../src/diagnostics/format.js';
import { SaddlepathError, throwAll } from '../../src/diagnostics/errors.js';
import { analyseFile } from '../../src/interpreter/analyse.js';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import { MemoryHost } from '../../src/io/memory-host.js';

/** The tests count its lines. */
export const GROWTH = `var c k y a;
varexo e;
parameters alpha beta delta rho;
alpha = 0.33;
beta = 0.99;
delta = 0.025;
rho = 0.9;
model;
[name='Euler']
1/c = beta/c(+1)*(alpha*y(+1)/k + 1 - delta);
[name='output']
y = exp(a)*k(-1)^alpha;
[name='capital']
k = y - c + (1 - delta)*k(-1);
a = rho*a(-1) + e;
end;
initval;
k = 28; y = 3; c = 2;
end;
shocks;
var e; stderr 0.01;
end;
steady;
stoch_simul(order=1, irf=10) y c;
`;

/** `text` with the first occurrence of each key replaced. */
export function edited(text: string, edits: Record<string, string>): string {
  return Object.entries(edits).reduce((result, [from, to]) => {
    if (!result.includes(from)) throw new Error(`no ${from} to replace`);
    return result.replace(from, () => to);
  }, text);
}

/** What a user sees of `m.mod`: the first line of each error and warning, and the errors in full. */
export function outcome(verb: 'run' | 'check', text: string, files: Record<string, string> = {}) {
  const host = new MemoryHost({ ...files, 'm.mod': text });
  const seen = { errors: [] as string[], warnings: [] as string[], full: '', printed: '' };
  host.warn = (message, location) => void seen.warnings.push(`${location && formatLocation(location)}: ${message}`);
  host.print = host.printError = (part) => void (seen.printed += part);
  try {
    if (verb === 'run') new Interpreter({ host, folder: '/' }).run('m.mod');
    else {
      const { warnings, faults, echoed } = analyseFile('m.mod', { files: host.files, folder: '/' });
      host.print(echoed);
      for (const { message, location } of warnings) host.warn(message, location);
      if (faults.some(({ exitStatus }) => exitStatus !== 3)) throwAll(faults);
    }
  } catch (error) {
    if (!(error instanceof SaddlepathError)) throw error;
    seen.errors = [error, ...error.others].map(
      (each) => `${each.location && formatLocation(each.location)}: ${each.message}`,
    );
    seen.full = formatError(error);
  }
  return seen;
}
