import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import {
  MODEL as AUTOREGRESSION,
  DATA,
  PRIORS,
  estimation,
  posteriorOf,
} from '../commands/estimation/autoregression.js';
import { launchChromium } from './chromium.js';

const MODEL = `var c k; varexo e; parameters alpha beta; alpha = 0.3; beta = 0.95;
  model; 1/c = beta/c(+1)*alpha*exp(e(+1))*k^(alpha - 1); c + k = exp(e)*k(-1)^alpha; end;
  initval; c = 0.5; k = 0.2; end;
  shocks; var e; stderr 0.01; end;
  stoch_simul(order=1);`;

test('the library solves the Brock-Mirman model in a page', async () => {
  const bundle = readFileSync(new URL('../../dist/browser.js', import.meta.url), 'utf8');
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ offline: true });
    await page.evaluate((given) => Object.assign(globalThis, given), { bundle, text: MODEL });
    // A text, because the test runner would rewrite the import in a function.
    const found = await page.evaluate<Record<string, number>>(`(async () => {
      const { load, run } = await import(URL.createObjectURL(new Blob([bundle], { type: 'text/javascript' })));
      const { oo_ } = await run({ text });
      return { capital: oo_.dr.ys[1], slope: load({ text }).solve().coefficient('k', 'k') };
    })()`);
    expect(found.capital).toBeCloseTo((0.3 * 0.95) ** (1 / 0.7), 10);
    expect(found.slope).toBeCloseTo(0.3, 10);
  } finally {
    await browser.close();
  }
});

/** Serves the built library on the loopback address, to a page that may share memory or not. */
async function serveLibrary(isIsolated: boolean) {
  const isolation = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
  const server = createServer(({ url = '' }, response) => {
    const isScript = /^\/browser(-worker)?\.js$/.test(url);
    response.writeHead(200, {
      'Content-Type': isScript ? 'text/javascript' : 'text/html',
      ...(isIsolated && isolation),
    });
    response.end(isScript ? readFileSync(new URL(`../../dist${url}`, import.meta.url)) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

test.for([true, false])('chains over Web Workers are those of one thread (isolated page: %s)', async (isIsolated) => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await serveLibrary(isIsolated));
  const text = AUTOREGRESSION + PRIORS + estimation('mh_replic=12000, mh_nblocks=3, mh_jscale=1.5');
  await page.evaluate((program) => Object.assign(globalThis, { program }), { text, files: { 'data.csv': DATA } });
  const found = await page.evaluate(`(async () => {
    const { run } = await import('/browser.js');
    const [warnings, mailboxes, post] = [[], [], Worker.prototype.postMessage];
    Worker.prototype.postMessage = function (order) {
      if (order.mailbox) mailboxes.push(new Int32Array(order.mailbox));
      post.call(this, order);
      // The page waits for the worker's first word, so that the worker is sure to take part.
      const end = performance.now() + 60000;
      while (order.method === 'advanceChain' && Atomics.load(mailboxes[0], 0) === 0 && performance.now() < end);
    };
    const alone = await run(program);
    const shared = await run(program, { threads: 2, onWarning: ({ message }) => warnings.push(message) });
    const bytesFromWorkers = mailboxes.reduce((sum, [written]) => sum + written, 0);
    return { alone: alone.oo_.posterior_mean, shared: shared.oo_.posterior_mean, warnings, bytesFromWorkers };
  })()`);
  expect(found.shared).toEqual(found.alone);
  expect(found.shared.parameters.rho).toBeCloseTo(posteriorOf((rho) => rho).mean, 2);
  expect(found.warnings).toEqual(isIsolated ? [] : [expect.stringContaining('not cross-origin isolated')]);
  // A whole chain is 12,000 draws of three doubles.
  expect(found.bytesFromWorkers >= 12_000 * 24).toBe(isIsolated);
});
