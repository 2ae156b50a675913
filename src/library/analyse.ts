/** What `analyse` does on any platform. */
import { analyseFile, diagnosticsOf } from '../interpreter/analyse.js';
import { outlineDeclarations, outlineStatements } from '../interpreter/outline.js';
import { type Place, flagsOf } from './execute.js';
import type { AnalyseOptions, Analysis } from './text-types.js';

export function analyseAt({ abilities, folder, file }: Place, options: AnalyseOptions): Analysis {
  const request = { files: abilities.files, folder, flags: flagsOf(options), unsaved: options.unsaved };
  const analysis = analyseFile(file, request);
  const { tree, source } = analysis;
  return {
    diagnostics: diagnosticsOf(analysis),
    declarations: outlineDeclarations(tree.statements, source),
    statements: outlineStatements(tree.program.body, source),
  };
}
