/** Figures as files of their own, for `graph_format` and for a script's `print` and `saveas`. */
import { pathToWrite } from '../io/output-files.js';
import type { ScriptFigure } from '../matlab/figures/model.js';
import type { Runtime } from '../matlab/runtime.js';
import type { Figure, LongNames } from './figure.js';

export type ImageFormat = 'svg' | 'pdf';

/** Implemented by `charts/renderer.ts`, which is large and is loaded only when a file is asked for. */
export interface Renderer {
  /** One image for each sheet of panels. */
  commandFigure(figure: Figure, longNames: LongNames, format: ImageFormat): (Uint8Array | string)[];
  scriptFigure(figure: ScriptFigure, format: ImageFormat): Uint8Array | string;
}

/** If a figure cannot be written, the run warns and goes on. */
export class FigureFiles {
  private readonly uses = new Map<string, number>();

  constructor(
    private readonly runtime: Runtime,
    private readonly loadRenderer: () => Renderer,
  ) {}

  /** `prefix` is the path up to the figure's own name. A name that comes again gets a number. */
  writeCommandFigure(figure: Figure, longNames: LongNames, prefix: string, formats: readonly string[]): void {
    const name = prefix + fileNameOf(figure);
    const use = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, use);
    const stem = use === 1 ? name : `${name}-${use}`;
    for (const format of formats) {
      this.attempt(format, (known) => {
        const sheets = this.loadRenderer().commandFigure(figure, longNames, known);
        sheets.forEach((image, k) => this.write(`${stem}${sheets.length > 1 ? `_${k + 1}` : ''}.${known}`, image));
      });
    }
  }

  /** `name` is as the script gave it. */
  writeScriptFigure(figure: ScriptFigure, name: string, format: string): void {
    this.attempt(format, (known) => {
      const path = pathToWrite(this.runtime, name);
      this.write(path, this.loadRenderer().scriptFigure(figure, known));
    });
  }

  private write(path: string, image: Uint8Array | string): void {
    this.runtime.host.files.write(path, image);
  }

  private attempt(format: string, action: (format: ImageFormat) => void): void {
    if (format !== 'svg' && format !== 'pdf') {
      const message = `no ${format} file is written: figures are in the report, and can be saved as svg or pdf`;
      return this.runtime.warn(message, 'figure format');
    }
    try {
      action(format);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.runtime.warn(`a figure was not saved: ${cause}`, cause);
      this.runtime.host.noteFailedWrite?.(cause);
    }
  }
}

export function fileNameOf({ title, fileName = title }: Pick<Figure, 'title' | 'fileName'>): string {
  return (
    fileName
      .replace(/\W+/g, '_')
      .slice(0, 100)
      .replace(/^_+|_+$/g, '') || 'figure'
  );
}
