import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import * as ar from '../commands/estimation/autoregression.js';
import { BIN, HEADER, MODEL, onDisk } from '../verify/support.js';

/** Notes its arguments, and runs each task of the array at once, unless told to hold them or to take only small arrays. */
const SBATCH = `#!/bin/sh
printf '%s\\n' "$@" >>"$MOCK/sbatch.txt"
array=
while [ "\${1#-}" != "$1" ]; do
  case $1 in --array=*) array=yes ;; esac
  shift
done
if [ -n "$array" ] && [ -e "$MOCK/max-array-size" ] && [ "$(($# - 1))" -gt "$(cat "$MOCK/max-array-size")" ]; then
  echo 'sbatch: error: Batch job submission failed: Invalid job array specification' >&2
  exit 1
fi
index=0
while [ ! -e "$MOCK/hold" ] && [ "$index" -lt "$(($# - 1))" ]; do
  SLURM_ARRAY_TASK_ID=\${array:+$index} sh "$@"
  index=$((index + 1))
done
echo "7\${SBATCH_CLUSTERS:+;\${SBATCH_CLUSTERS##*,}}"
`;
const COMMANDS = {
  'bin/sbatch': SBATCH,
  'bin/squeue': '#!/bin/sh\necho "$@" >>"$MOCK/squeue.txt"\nif [ -e "$MOCK/hold" ]; then echo 7_0 PENDING; fi\n',
  'bin/scancel': '#!/bin/sh\necho "$@" >>"$MOCK/scancel.txt"\n',
};
const withSlurm = (files: Record<string, string>) =>
  onDisk({ ...COMMANDS, ...files }, (folder) => ({ MOCK: folder, PATH: `${folder}/bin:${process.env.PATH}` }));

const AWKWARD = 'it\'s "$(touch injected)" `touch injected`; %j *';
const MODELS = { 'a.mod': `${MODEL}stoch_simul(order=1);`, 'a.expected.csv': `${HEADER}\nstd,a,,1.155` };

describe.skipIf(process.platform === 'win32')('with a mock of Slurm', () => {
  test('chains in a folder with an awkward name are those of a local run', () => {
    const model = ar.MODEL + ar.PRIORS + ar.estimation('mh_replic=300, mh_jscale=1.5');
    const { saddlepath, read, folder } = withSlurm({ 'm.mod': model, 'data.csv': ar.DATA });
    expect(saddlepath('m', '--out', AWKWARD, '--json', 'remote.json', '--sbatch=--time=5').status).toBe(0);
    expect(saddlepath('m', '--threads', '1', '--json', 'local.json').status).toBe(0);
    const [remote, local] = ['remote.json', 'local.json'].map((name) => ({ ...JSON.parse(read(name)).oo_, time: 0 }));
    expect(remote).toEqual(local);
    expect(read('sbatch.txt').split('\n')).toEqual(expect.arrayContaining(['--time=5', '--array=0-1']));
    expect(existsSync(`${folder}/injected`)).toBe(false);
  });

  test('verify gathers its results and leaves nothing behind', () => {
    const { saddlepath, read, folder } = withSlurm(MODELS);
    const { status, stdout } = saddlepath('verify', 'a', '--slurm', '--jobs', '3');
    expect([status, stdout]).toEqual([0, expect.stringContaining('1.1547')]);
    expect(read('sbatch.txt')).toContain('--array=0-0%3');
    expect(readdirSync(folder).filter((name) => name.startsWith('saddlepath'))).toEqual([]);
  });

  test.each(['2', '0'])('work is split to fit a MaxArraySize of %s', (size) => {
    const models = ['a', 'b', 'c'].flatMap((name) => Object.entries(MODELS).map(([file, text]) => [name + file, text]));
    const { saddlepath, read } = withSlurm({ ...Object.fromEntries(models), 'max-array-size': size });
    const { status, stderr } = saddlepath('verify', '.', '--slurm');
    expect([status, stderr.match(/^Sent/gm)?.length]).toEqual([0, size === '0' ? 3 : 2]);
    expect(read('sbatch.txt').match(/--array=.*/g)).toEqual(['--array=0-2', '--array=0-1', '--array=0-0']);
  });

  test('the jobs are followed on the cluster that SBATCH_CLUSTERS led to', () => {
    const { settings, read } = withSlurm(MODELS);
    const env = { ...settings.env, SBATCH_CLUSTERS: 'north,south' };
    expect(spawnSync(process.execPath, [BIN, 'verify', 'a', '--slurm'], { ...settings, env }).status).toBe(0);
    for (const log of ['squeue.txt', 'scancel.txt']) expect(read(log)).toMatch(/^--clusters=south /);
  });

  test.each(['', 'south'])(
    "Ctrl-C cancels the jobs of this run, by their name, on the cluster '%s'",
    async (cluster) => {
      const { settings, read } = withSlurm({ ...MODELS, hold: '' });
      const child = spawn(process.execPath, [BIN, 'verify', 'a', '--slurm'], {
        ...settings,
        env: { ...settings.env, SBATCH_CLUSTERS: cluster },
      });
      await once(child.stderr, 'data');
      child.kill('SIGINT');
      const name = /--job-name=(.+)/.exec(read('sbatch.txt'))![1];
      await vi.waitFor(
        () => expect(read('scancel.txt')).toContain(`${cluster && `--clusters=${cluster} `}--name=${name} `),
        { timeout: 60_000 },
      );
    },
  );
});
