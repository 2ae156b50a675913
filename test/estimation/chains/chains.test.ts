import { expect, test } from 'vitest';
import { writeCmdStanChain, writeDrawsTable } from '../../../src/estimation/chains/csv.js';
import { Draws } from '../../../src/estimation/chains/draws.js';
import { type ChainFiles, ChainFolder } from '../../../src/estimation/chains/folder.js';
import { decodeJob, encodeJob } from '../../../src/estimation/chains/job.js';
import { runChains } from '../../../src/estimation/chains/run-chains.js';
import { decodeSegment, encodeSegment } from '../../../src/estimation/chains/segment.js';
import { MemoryFileSystem } from '../../../src/io/memory-host.js';

/** Format 1, written from its description in the manual. Every later version must still read these. */
const SAMPLE_JOB = `{"format":1,"names":["rho","SE_e"],"seed":7,"starts":[[0.25,4]],"stages":[{"draws":2,"drop":0,
  "reported":true,"sampler":{"method":"random-walk","centre":[0,0],"factor":[[1,0],[0.5,1]],"scales":[1,1],
  "degreesOfFreedom":"Infinity","sliceWidth":0.8,"newBlockProbability":0.25}}],
  "reference":{"x":[0,0],"logDensity":0},"identity":[["the data","40 periods, 1"]]}`;
const SAMPLE_SEGMENT = Buffer.from(
  'U1BEUkFXUwoAAAAAAADwPwAAAAAAAABAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAA8D8AAAAAAAAmQAAAAAAAADZAAAAAAACAQEAAAAAAAABGQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAD4vwAAAAAAANA/AAAAAAAAEEAAAAAAAAD4vwAAAAAAANA/AAAAAAAAEEAAAEA6YebbQQ==',
  'base64',
);

const sampleJob = decodeJob(SAMPLE_JOB, 'job.json');
const jobOf = (...lengths: number[]) => ({
  ...sampleJob,
  stages: lengths.map((draws) => ({ ...sampleJob.stages[0], draws })),
});
const target = {
  support: { lower: Float64Array.of(-Infinity, -Infinity), upper: Float64Array.of(Infinity, Infinity) },
  logDensity: (x: Float64Array) => -(x[0] ** 2 + x[1] ** 2) / 2,
};

/** All that the files hold, but for the stage that they were written in. */
function bytesOf(files: MemoryFileSystem): string[] {
  return files.list('/c/chain-1').map((name) => {
    const segment = decodeSegment(files.readBytes(`/c/chain-1/${name}`))!;
    return Buffer.from(encodeSegment({ ...segment, checkpoint: { ...segment.checkpoint, stage: 0 } })).toString(
      'base64',
    );
  });
}

function chainOn(files: MemoryFileSystem, ...lengths: number[]): MemoryFileSystem {
  runChains(target, jobOf(...lengths), new ChainFolder(files, '/c'));
  return files;
}

const unbroken = bytesOf(chainOn(new MemoryFileSystem(), 12_000));

test('the sample of format 1 is read, keeps its meaning in the present format, and is exported', () => {
  const folder = new ChainFolder(
    new MemoryFileSystem({ 'c/job.json': SAMPLE_JOB, 'c/chain-1/000001.draws': SAMPLE_SEGMENT }),
    '/c',
  );
  const segment = decodeSegment(SAMPLE_SEGMENT)!;
  expect(segment.checkpoint).toMatchObject({ position: Float64Array.of(-1.5, 0.25, 4), proposals: 2, accepted: 1 });
  expect(decodeSegment(encodeSegment(segment))).toEqual(segment);
  expect(decodeJob(encodeJob(folder.readJob()), 'job.json')).toEqual(folder.readJob());
  const draws = new Draws(folder, folder.readJob());
  let [table, stan] = ['', ''];
  writeDrawsTable(draws, (text) => (table += text));
  writeCmdStanChain(draws, 0, (text) => (stan += text));
  expect(table).toBe('.chain,.iteration,.draw,lp__,rho,SE_e\n1,1,1,-1.5,0.25,4\n1,2,2,-1.5,0.25,4\n');
  expect(stan.replaceAll(/^#.*\n/gm, '')).toBe('lp__,rho,SE_e\n-1.5,0.25,4\n-1.5,0.25,4\n');
});

test.each([
  ['random-walk', 'random_walk_metropolis_hastings', { degreesOfFreedom: Infinity }],
  ['independent', 'independent_metropolis_hastings', { degreesOfFreedom: Infinity }],
  [
    'tailored-blocks',
    'tailored_random_block_metropolis_hastings',
    { degreesOfFreedom: Infinity, newBlockProbability: 0.25 },
  ],
  ['slice', 'slice', { width: 0.8, rotated: 0 }],
  ['rotated-slice', 'slice', { width: 0.8, rotated: 1 }],
])('the sampler %s of format 1 is known, with its options', (stored, method, options) => {
  const { stages } = decodeJob(SAMPLE_JOB.replace('random-walk', stored), 'job.json');
  expect(stages[0].sampler).toMatchObject({ method, options });
});

test('a later format and a damaged job are refused', () => {
  expect(() => decodeJob(SAMPLE_JOB.replace('"format":1', '"format":3'), 'job.json')).toThrow('has the format 3');
  expect(() => decodeJob(SAMPLE_JOB.slice(0, 100), 'job.json')).toThrow('job.json is damaged');
  expect(() => decodeJob(SAMPLE_JOB.replace('[0.25,4]', '[1]'), 'job.json')).toThrow('job.json is damaged');
});

test.each([1, 4999, 5000, 7001])('a chain that is extended after %d draws equals an unbroken one', (length) => {
  expect(bytesOf(chainOn(chainOn(new MemoryFileSystem(), length), length, 12_000))).toEqual(unbroken);
});

test('a chain goes on after a full disk', () => {
  const files = new MemoryFileSystem();
  let room = 1;
  const nearlyFull: ChainFiles = Object.assign(Object.create(files), {
    write(path: string, contents: Uint8Array) {
      if (room-- === 0) throw new Error('the disk is full');
      files.write(path, contents);
    },
  });
  expect(() => runChains(target, jobOf(12_000), new ChainFolder(nearlyFull, '/c'))).toThrow('full');
  expect(() => new Draws(new ChainFolder(files, '/c'), jobOf(12_000)).kept(() => {})).toThrow('of its 12000 draws');
  expect(bytesOf(chainOn(files, 12_000))).toEqual(unbroken);
});

test.each([
  ['cut short', (bytes: Uint8Array) => bytes.slice(0, 800)],
  ['empty', () => new Uint8Array(0)],
  ['wrong in one bit', (bytes: Uint8Array) => bytes.with(999, bytes[999] ^ 1)],
])('a segment that is %s is drawn again', (_name, damage) => {
  const files = chainOn(new MemoryFileSystem(), 12_000);
  files.write('/c/chain-1/000002.draws', damage(files.readBytes('/c/chain-1/000002.draws')));
  expect(new ChainFolder(files, '/c').length(0, 2)).toBe(5000);
  expect(bytesOf(chainOn(files, 12_000))).toEqual(unbroken);
});
