// Each version-N/ holds chains as version N of their format stored them. Never regenerate one.
import { describe, expect, test } from 'vitest';
import { Draws } from '../../src/estimation/chains/draws.js';
import { ChainFolder } from '../../src/estimation/chains/folder.js';
import { runChains } from '../../src/estimation/chains/run-chains.js';
import { rebuildPosterior } from '../../src/interpreter/rebuild-posterior.js';
import { MemoryFileSystem } from '../../src/io/memory-host.js';
import { filesOf } from '../commands/estimation/autoregression.js';
import { ADAPTIVE, register } from '../estimation/samplers/examples.js';
import { runMod } from '../support/run-mod.js';
import { sampleFiles } from './samples.js';

function rowsOf(folder: ChainFolder) {
  const rows: number[] = [];
  new Draws(folder, folder.readJob()).columns((_, chains) => rows.push(...chains.flatMap((chain) => [...chain])));
  return rows;
}

const close = (values: number[]) => values.map((value) => expect.closeTo(value, 10));

describe.for([
  ['version-1', 40],
  ['version-2', 60],
] as const)('the chains of %s', ([version, length]) => {
  const files = sampleFiles(version);
  const text = files['model.mod'].toString();
  const stored = () => rowsOf(new ChainFolder(new MemoryFileSystem(files), '/model/chains'));

  test('are drawn again from their folder alone, with the stored draws', () => {
    register(ADAPTIVE);
    const disk = new MemoryFileSystem(files);
    const folder = new ChainFolder(disk, '/model/chains');
    disk.remove('/model/chains/chain-2');
    const job = folder.readJob();
    const recipe = { context: files['model/chains/context.mat'], reference: job.reference, tolerance: 1e-10 };
    runChains(rebuildPosterior(recipe, { disk }), job, folder);
    expect(rowsOf(folder)).toHaveLength(2 * 3 * length);
    expect(rowsOf(folder)).toEqual(close(stored()));
  });

  test('go on as if they had never stopped', () => {
    register(ADAPTIVE);
    const extend = `${text.split('estimation(')[0]}estimation(datafile='data.csv', load_mh_file, mh_replic=25);`;
    const { host } = runMod(extend, { files });
    const folder = new ChainFolder(host.files, '/project/model/chains');
    const extended = rowsOf(folder);
    for (const chain of [1, 2]) host.files.remove(`${folder.path}/chain-${chain}`);
    const unbroken = runMod(extend.replace('load_mh_file', 'mh_recover'), {
      files: { ...filesOf({ host }), 'data.csv': files['data.csv'] },
    });
    expect(extended).toHaveLength(2 * 3 * (length + 25));
    expect(extended).toEqual(close(rowsOf(new ChainFolder(unbroken.host.files, folder.path))));
  });
});
