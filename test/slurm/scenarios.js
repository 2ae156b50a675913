// What on-real-slurm.sh checks, once its daemons are up. The argument is a folder to work in.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const bin = process.env.SADDLEPATH_BIN ?? fileURLToPath(new URL('../../bin/saddlepath.js', import.meta.url));
const folder = join(process.argv[2], `it's "a" $(touch injected) %j; folder`);

const MODEL = `var y; varexo e; parameters rho; rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
`;
const FILES = {
  'data.csv': `y\n${Array.from({ length: 80 }, (_, t) => Math.sin(t * t) + Math.cos(t / 2)).join('\n')}\n`,
  'estimate.mod': `${MODEL}varobs y;
    estimated_params; rho, beta_pdf, 0.5, 0.2; stderr e, gamma_pdf, 1, 0.5; end;
    estimation(datafile='data.csv', mh_replic=60000, mh_nblocks=2, mh_jscale=1.5, nograph);`,
  'estimate.expected.csv': 'quantity,variable,detail,published\nposterior_mean,rho,,+\nhpd_upper,stderr e,,+\n',
  'moments.mod': `${MODEL}stoch_simul(order=1);`,
  'moments.expected.csv': 'quantity,variable,detail,published\nstd,y,,1.1547\nautocorrelation,y,lag 2,0.26\n',
};
mkdirSync(folder);
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);

function start(...args) {
  const child = spawn(process.execPath, [bin, ...args], { cwd: folder, detached: true });
  const run = { child, output: '', errors: '' };
  child.stdout.on('data', (chunk) => (run.output += chunk));
  child.stderr.on('data', (chunk) => (run.errors += chunk));
  run.ended = once(child, 'close').then(([status]) => Object.assign(run, { status }));
  return run;
}

const saddlepath = (...args) => start(...args).ended;
const jobOf = (run) => /as job (\d+)/.exec(run.errors)?.[1];
const queue = (format) => execFileSync('squeue', ['--noheader', '--array', `--format=${format}`], { encoding: 'utf8' });
const json = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

async function until(condition) {
  for (let waited = 0; !condition(); waited += 20) {
    assert.ok(waited < 60_000, `it never came true that ${condition}`);
    await sleep(20);
  }
}

/** Kills the first task of a run's job once it has saved some of a chain under `prefix`. */
async function killFirstTask(run, prefix) {
  const isFirstSegment = (name) => name.startsWith(prefix) && name.endsWith('chain-1/000001.draws');
  await until(() => jobOf(run) && namesBelow().some(isFirstSegment));
  execFileSync('scancel', ['--signal=KILL', '--full', `${jobOf(run)}_0`]);
}

function namesBelow() {
  try {
    return readdirSync(folder, { recursive: true });
  } catch {
    // A folder went while it was being listed.
    return [];
  }
}

test('chains on Slurm, one of them killed and resumed, give the draws and results of a local run', async () => {
  const run = start('estimate', '--out', 'remote', '--json', 'remote.json', '--slurm', '--sbatch=--comment=my own');
  await until(() => jobOf(run));
  assert.match(queue('%k'), /my own/);
  await killFirstTask(run, 'remote');
  await run.ended;
  assert.equal(run.status, 0, run.errors);
  assert.match(run.errors, /Task 1 .* is resumed/);

  assert.equal((await saddlepath('estimate', '--out', 'local', '--json', 'local.json')).status, 0);
  const [remote, local] = await Promise.all(['remote', 'local'].map((out) => saddlepath('draws', `${out}/estimate`)));
  assert.equal(local.output.split('\n').length, 60_002);
  assert.ok(remote.output === local.output, 'the draws differ');
  assert.deepEqual({ ...json('remote.json').oo_, time: 0 }, { ...json('local.json').oo_, time: 0 });
  assert.ok(!existsSync(join(folder, 'injected')));
});

test('verify on Slurm, with one model killed and resumed, finds what a local run finds', async () => {
  const local = start('verify', '.', '--json', 'local.json');
  const run = start('verify', '.', '--slurm', '--json', 'remote.json');
  await killFirstTask(run, 'saddlepath-verify-');
  await Promise.all([run.ended, local.ended]);
  assert.match(run.errors, /Task 1 .* is resumed/);
  assert.deepEqual([run.status, local.status], [1, 1]);
  const rows = (name) => json(name).models.flatMap((model) => model.rows);
  const verdicts = rows('remote.json').map((row) => row.verdict);
  assert.deepEqual(verdicts, ['pass', 'pass', 'pass', 'fail']);
  assert.deepEqual(rows('remote.json'), rows('local.json'));
  assert.equal(run.output, local.output);
});

test('more tasks than MaxArraySize allows go as several arrays', async () => {
  const run = await saddlepath(
    'estimate',
    '--out',
    'many',
    '--option',
    'mh_nblocks=3',
    '--option',
    'mh_replic=500',
    '--slurm',
  );
  assert.equal(run.status, 0, run.errors);
  assert.match(run.errors, /Sent 2 tasks[^]*Sent one task/);
});

test('Ctrl-C cancels the jobs', async () => {
  const run = start('estimate', '--out', 'long', '--option', 'mh_replic=100000000', '--slurm');
  await until(() => queue('%T') === 'RUNNING\nRUNNING\n');
  // As a terminal does: to the whole process group.
  process.kill(-run.child.pid, 'SIGINT');
  await run.ended;
  await until(() => queue('%T') === '');
});

test("sbatch's refusal is passed on", async () => {
  const { status, errors } = await saddlepath('verify', 'moments', '--sbatch=--partition=absent');
  assert.equal(status, 1);
  assert.match(errors, /sbatch failed: .*invalid partition/i);
});
