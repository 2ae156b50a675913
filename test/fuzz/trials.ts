import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SaddlepathError, throwAll } from '../../src/diagnostics/errors.js';
import { formatError } from '../../src/diagnostics/format.js';
import { analyseFile } from '../../src/interpreter/analyse.js';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import { decodeMatFile } from '../../src/io/mat/read.js';
import { MemoryHost } from '../../src/io/memory-host.js';
import { Mutator } from './mutations.js';
import { DATA, RUNNABLE } from './runnable.js';

/** Short, so that most edits fall on syntax that the published models do not use. */
const SAMPLES: Record<string, string> = {
  'macros.mod': `@#define names = ["a", "b"]\n@#define f(x) = x^2 + length(names)
@#define pairs = [(i, j) for (i, j) in (1:2)*(1:2) when i < j]\n@#for n in names\nvar y_@{n};\n@#endfor\nvarexo e;\nmodel;
@#for (i, j) in pairs\n@#if i == 1 && defined(f)\ny_@{names[i]} = @{f(j)/10}*y_@{names[j]}(-1) + e;\n@#elseif !true\n@#error "no"
@#else\n@#echo (string) i\n@#endif\n@#endfor\n@#ifndef z\ny_b = e;\n@#endif\nend;`,
  'blocks.mod': `var y $y$ (long_name='output') i; varexo e; varexo_det d; parameters a g; a = 0.5; g = 1;
trend_var(growth_factor=g) A; var(deflator=A) c; external_function(name=f, nargs=1);
model; # m = a*y(-2); [name='rule', mcp='i > 0'] i = m + e(-1) + d; [static] y = 0; [dynamic] y = y(+2) + f(i); c = A; end;
steady_state_model; [y, i] = f(a); c = 1; end; initval; y = 1; end; histval; y(-1) = 2; end; endval; e = 1; end;
shocks; var e; stderr 1; var d; periods 1:2 4; values 1 (a); end; observation_trends; y (a); end;
estimated_params; a, 0.5, 0, 1, beta_pdf, 0.5, 0.1; stderr e, inv_gamma_pdf, 1, inf; end; varobs y;
shock_groups; s = e; end; estimation(datafile=x, optim=('MaxIter', 2), nobs=[1:3]) y; periods 3;`,
  'policy.mod': `var p x i; varexo e; parameters k; k = 1; predetermined_variables x;
model(linear); p = EXPECTATION(-1)(p(+1)) + k*x + e; [name='is'] x(+1) = x - diff(i) + STEADY_STATE(p); end;
planner_objective p^2 + x^2; ramsey_model(planner_discount=1/(1+k), instruments=(i)); ramsey_constraints; i > 0; end;
osr_params k; optim_weights; p 1; p, x 2; end; Sigma_e = [1]; stoch_simul(order=1, irf_shocks=(e)) p;`,
  'bounds.mod': `var i p; varexo e; model; [name='r', relax='z'] i = 2*p; [name='r', bind='z'] i = 0; p = p(+1) - i + e; end;
occbin_constraints; name 'z'; bind i < 0; relax p > 0; end; shocks(surprise); var e; periods 1; values 1; end;
occbin_setup; occbin_solver(simul_periods=5); occbin_graph i;`,
  'script.m': `x = [1 -2; 3' 4.5e1]; s.a(2).b{end+1} = @(t) t.^2; [~, k] = max(x(:, end)); hold on
switch k, case {1, 'a'}, y = "q"; otherwise, y = 1:2:9; end\ntry, error('a'); catch e, disp(e); end
while ~k || x(1) >= 2, break; end % note\n%{\nblock\n%}\nfunction [a, b] = f(c, varargin)\n global g; a = c + ...\n 1;\nend`,
};

/** What came out of a trial that is not a located error. */
export interface Escape {
  readonly seed: number;
  readonly outcome: string;
}

function ownFiles(root: string): Record<string, string> {
  const folder = join(root, 'mod-files');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.(mod|m)$/.test(name));
  return Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

function trials(
  first: number,
  count: number,
  trial: (mutator: Mutator) => void,
  isPlaced: (error: SaddlepathError) => boolean,
) {
  const escapes: Escape[] = [];
  let refused = 0;
  for (let seed = first; seed < first + count; seed++) {
    try {
      trial(new Mutator(seed));
    } catch (error) {
      refused++;
      if (!(error instanceof SaddlepathError)) escapes.push({ seed, outcome: String((error as Error).stack) });
      else {
        // Formatting works out the notes, which may fail too.
        const outcome = formatError(error);
        if (![error, ...error.others].every(isPlaced)) escapes.push({ seed, outcome });
      }
    }
  }
  return { escapes, refused };
}

/** The samples and the models are checked; the runnable files are run. */
export function fuzzPrograms(root: string, kind: 'samples' | 'models' | 'runnable', first: number, count: number) {
  const files = kind === 'models' ? ownFiles(root) : kind === 'samples' ? SAMPLES : RUNNABLE;
  const trial = (mutator: Mutator) => {
    const name = mutator.pick(Object.keys(files));
    const damaged = kind === 'runnable' ? mutator.meaning(files[name]) : mutator.text(files[name]);
    const host = new MemoryHost({ ...files, 'data.csv': DATA, [name]: damaged });
    if (kind === 'runnable') new Interpreter({ host, folder: '/' }).run(name);
    else throwAll(analyseFile(name, { files: host.files, folder: '/' }).faults);
  };
  return trials(
    first,
    count,
    trial,
    ({ location }) => location !== undefined && location.line >= 1 && location.column >= 1,
  );
}

export function fuzzMatFiles(root: string, first: number, count: number) {
  const folder = join(root, 'test/io/fixtures');
  const files = readdirSync(folder)
    .filter((name) => name.endsWith('.mat'))
    .sort()
    .map((name) => readFileSync(join(folder, name)));
  const trial = (mutator: Mutator) => void decodeMatFile(mutator.bytes(mutator.pick(files)), 'damaged.mat');
  return trials(first, count, trial, ({ message }) => message.includes('damaged.mat'));
}
