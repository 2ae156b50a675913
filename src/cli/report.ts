/** Watches a run, and writes its page at the end. */
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SaddlepathError } from '../diagnostics/errors.js';
import { formatError, formatLocation } from '../diagnostics/format.js';
import { LiveStruct } from '../dynare/workspace/live-struct.js';
import type { Interpreter } from '../interpreter/interpreter.js';
import type { Watcher } from '../io/node/host.js';
import { loadLibrary } from '../io/node/load-library.js';
import { baseName, folderOf, joinPath, stemOf } from '../io/paths.js';
import { createFigures } from '../matlab/figures/figures.js';
import { drawnFigures } from '../matlab/figures/snapshot.js';
import { FigureFiles, type Renderer } from '../report/figure-files.js';
import { type InputFile, type PageContent, commandLines, pageItems } from '../report/page/content.js';
import { pageOpening } from '../report/page/html.js';
import { VERSION } from '../version.js';

const MOST_WARNINGS = 100;

/** What the build left beside the bundle. */
const builtFile = (name: string): string => fileURLToPath(new URL(`report/${name}`, import.meta.url));

/** Lets `graph_format`, `print` and `saveas` write files. */
export function enableFigureFiles({ engine, settings }: Interpreter): void {
  const files = new FigureFiles(
    engine,
    () => (loadLibrary(builtFile('renderer.cjs')) as { RENDERER: Renderer }).RENDERER,
  );
  settings.report.figureFiles = files;
  engine.state(createFigures).printer = (figure, name, format) => files.writeScriptFigure(figure, name, format);
}

export class RunRecord implements Watcher {
  private readonly started = Date.now();
  private readonly inputs = new Map<string, InputFile>();
  private readonly warnings = new Set<string>();

  /** `path` is the file that is run. */
  constructor(private readonly path: string) {}

  /** A file that this run wrote is no input of it. */
  readonly noteRead: Watcher['noteRead'] = (path, bytes) => {
    if (this.inputs.has(path)) return;
    const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (modified > this.started + 1 && modified <= Date.now() + 1) return;
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    this.inputs.set(path, { name: relative(folderOf(this.path), path), bytes: bytes.length, sha256 });
  };

  readonly noteWarning: Watcher['noteWarning'] = (message, location) => {
    if (this.warnings.size < MOST_WARNINGS)
      this.warnings.add(location ? `${formatLocation(location)}: ${message}` : message);
  };

  /** Runs `action`, and writes the page however it ends. */
  around(interpreter: Interpreter, action: () => void): void {
    let failure: string | undefined;
    try {
      action();
    } catch (error) {
      failure = error instanceof SaddlepathError ? formatError(error) : String(error);
      throw error;
    } finally {
      this.writePage(interpreter, failure);
    }
  }

  /** A page that cannot be written must not hide the run's own error. */
  private writePage(interpreter: Interpreter, failure: string | undefined): void {
    const { host } = interpreter.engine;
    const name = stemOf(this.path);
    try {
      const root = interpreter.settings.outputRoot ?? folderOf(this.path);
      const target = joinPath(root, name, 'Output', `${name}_report.html`);
      const opening = pageOpening(this.content(interpreter, failure), (numbers) =>
        Buffer.from(numbers.buffer).toString('base64'),
      );
      host.files.write(target, Buffer.concat([Buffer.from(opening), readFileSync(builtFile('viewer.html'))]));
      host.printError(`Report: ${target}\n`);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      host.warn(`the report was not saved: ${cause}`);
      host.noteFailedWrite?.(cause);
    }
  }

  private content({ engine, settings: { report } }: Interpreter, error: string | undefined): PageContent {
    const seed = new LiveStruct(engine, 'options_').get('DynareRandomStreams.seed');
    return {
      title: baseName(this.path),
      items: pageItems(report.items),
      omitted: report.omitted,
      scriptFigures: drawnFigures(engine.state(createFigures)),
      warnings: [...this.warnings],
      error,
      facts: [
        ['Version', `Saddlepath ${VERSION}, on Node ${process.versions.node} (${process.platform}, ${process.arch})`],
        ['Started', `${new Date(this.started).toISOString().slice(0, 19).replace('T', ' ')} UTC`],
        ['Time', `${((Date.now() - this.started) / 1000).toFixed(2)} s`],
        ['Seed', typeof seed === 'number' ? String(seed) : 'not set'],
        ['Command line', ['saddlepath', ...process.argv.slice(2).map(quoted)].join(' ')],
      ],
      commands: commandLines(report.commands),
      inputs: [...this.inputs.values()],
    };
  }
}

function quoted(word: string): string {
  return /^[\w./:=,+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
