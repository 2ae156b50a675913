import type { ScriptFigure } from '../../matlab/figures/model.js';
import { commandSheets } from '../charts/command-figure.js';
import { scriptSheet } from '../charts/script-figure.js';
import { SHEET_WIDTH, drawSheet, sheetHeight, type Sheet } from '../charts/sheet.js';
import { svgFile } from '../charts/svg.js';
import { fileNameOf } from '../figure-files.js';
import type { Figure, LongNames, Panel } from '../figure.js';
import { button, counted, download, make } from './dom.js';
import { whenNear } from './lazy.js';

/** A figure with more sheets shows only its first until asked. */
const MOST_SHEETS = 4;
const PNG_SCALE = 2.5;

async function downloadPng(sheet: Sheet, name: string): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgFile(drawSheet(sheet, document)))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * SHEET_WIDTH, PNG_SCALE * sheetHeight(sheet));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(`${name}.png`, await canvas.convertToBlob(), 'image/png');
}

function sheetView(sheet: Sheet, name: string): HTMLElement {
  const picture = whenNear(make('div.picture'), (element) => element.append(drawSheet(sheet, document)));
  picture.style.aspectRatio = `${SHEET_WIDTH} / ${sheetHeight(sheet)}`;
  const tools = make(
    'div.tools',
    button('SVG', () => download(`${name}.svg`, svgFile(drawSheet(sheet, document)), 'image/svg+xml')),
    button('PNG', () => void downloadPng(sheet, name)),
  );
  return make('figure.card', picture, tools);
}

export function scriptFigureView(figure: ScriptFigure): HTMLElement {
  return sheetView(scriptSheet(figure), fileNameOf({ title: figure.title || `figure ${figure.number}` }));
}

/** Those named by the words, in the words' order. A word that is no panel's name picks the titles that hold it. */
function chosenPanels(panels: readonly Panel[], words: readonly string[], longNames: LongNames): readonly Panel[] {
  if (words.length === 0) return panels;
  const names = new Set(panels.map(({ title }) => title));
  const matches = (word: string, { title }: Panel): boolean =>
    names.has(word)
      ? title === word
      : `${title} ${longNames.get(title) ?? ''}`.toLowerCase().includes(word.toLowerCase());
  return [...new Set(words.flatMap((word) => panels.filter((panel) => matches(word, panel))))];
}

export class FigureView {
  readonly element = make('div.figure');

  constructor(
    private readonly figure: Figure,
    private readonly longNames: LongNames,
  ) {
    this.show([]);
  }

  show(words: readonly string[]): void {
    const { figure, longNames, element } = this;
    const panels = chosenPanels(figure.panels, words, longNames);
    const sheets = commandSheets({ ...figure, panels }, longNames);
    const view = (sheet: Sheet, k: number): HTMLElement =>
      sheetView(sheet, fileNameOf(figure) + (sheets.length > 1 ? `_${k + 1}` : ''));
    if (sheets.length === 0) {
      const reason = figure.panels.length === 0 ? 'nothing moves' : 'no panel matches';
      element.replaceChildren(make('p.note', `${figure.title}: ${reason}.`));
    } else if (sheets.length <= (figure.isDiagnostic ? 1 : MOST_SHEETS)) {
      element.replaceChildren(...sheets.map(view));
    } else {
      const showAll = button('Show all', () => element.replaceChildren(...sheets.map(view)));
      const more = make('p.more', `${sheets[0].cells.length} of ${counted(panels.length, 'panel')} `, showAll);
      element.replaceChildren(view(sheets[0], 0), more);
    }
  }
}
