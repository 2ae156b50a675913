/** Dynare's MATLAB functions that write LaTeX files about the model. */
import { sessionOf, type Session } from '../../commands/core/session.js';
import { baseName, folderOf, joinPath } from '../../io/paths.js';
import { family } from '../../matlab/builtins/signature.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { latexDocument } from '../../report/latex/model.js';
import { safeMath } from '../../report/latex/safe-math.js';
import { longTable } from '../../report/latex/table.js';
import { escapeText } from '../../report/latex/text.js';
import { labelOf } from '../../report/table.js';
import { TABLE_FUNCTIONS } from './tables.js';

function writeDefinitions(session: Session): undefined {
  const { endogenous, exogenous, deterministic, parameters } = session.model;
  const groups: [string, readonly ModelSymbol[]][] = [
    ['Endogenous', endogenous],
    ['Exogenous', exogenous],
    ['Exogenous deterministic', deterministic],
    ['Parameters', parameters],
  ];
  const row = ({ name, texName, longName }: ModelSymbol): string[] => [
    `\\texttt{${escapeText(name)}}`,
    `$${safeMath(texName)}$`,
    escapeText(longName),
  ];
  const heading = ['Variable', '\\LaTeX', 'Description'];
  const tables = groups
    .filter(([, symbols]) => symbols.length > 0)
    .map(([caption, symbols]) => longTable({ caption, alignment: 'lcl', heading, rows: symbols.map(row) }));
  session.writeLatex(`${session.file.name}_latex_definitions`, tables.join('\n'));
}

function writeParameterTable(session: Session): undefined {
  const { parameters } = session.model;
  const values = session.M.vector('params', parameters.length);
  const described = parameters.some(({ name, longName }) => longName !== name);
  session.writeLatexTable('latex_parameters', {
    title: 'Parameter values',
    corner: 'Parameter',
    columns: ['Value', ...(described ? ['Description'] : [])],
    rows: parameters.map((symbol) => ({
      label: labelOf(symbol),
      cells: [values[symbol.index], ...(described ? [symbol.longName] : [])],
    })),
    format: '%.3f',
  });
}

/** FILE_TeX_binder.tex, beside the folder FILE: one document with every part written so far. */
function collectFiles(session: Session): undefined {
  const { files } = session.runtime.host;
  const output = folderOf(session.outputPath('latex'));
  const parts = ['latex', 'Output'].flatMap((name) => {
    const folder = joinPath(output, name);
    const listed = files.info(folder)?.isFolder ? files.list(folder).sort() : [];
    return listed
      .filter((file) => file.endsWith('.tex') && !files.readText(joinPath(folder, file)).includes('\\documentclass'))
      .map((file) => `${baseName(output)}/${name}/${file.slice(0, -'.tex'.length)}`);
  });
  files.write(joinPath(folderOf(output), `${session.file.name}_TeX_binder.tex`), latexDocument('portrait', parts));
}

// Dynare 6 passes M_ to the first two.
export const LATEX_FUNCTIONS = family('Tables and LaTeX output', TABLE_FUNCTIONS, {
  write_latex_definitions: [
    0,
    1,
    (_args, _count, runtime) => writeDefinitions(sessionOf(runtime, 'write_latex_definitions')),
  ],
  write_latex_parameter_table: [
    0,
    1,
    (_args, _count, runtime) => writeParameterTable(sessionOf(runtime, 'write_latex_parameter_table')),
  ],
  collect_latex_files: [0, 0, (_args, _count, runtime) => collectFiles(sessionOf(runtime, 'collect_latex_files'))],
});
