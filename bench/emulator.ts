// Each workload on both of our engines and on rp2040js, in Node and in Chromium.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { build, type Rolldown } from 'vite';
import { launchOptions } from '../e2e/helpers/browser.ts';
import { measure, type Timing, type Trial } from './measure.ts';
import { buildWorkload, type Workload, WORKLOADS } from './workloads.ts';

type Host = (trial: Trial) => Timing | Promise<Timing>;
type Program = Partial<Workload> & { readonly name: string; readonly file: Uint8Array };

async function compare(host: Host, programs: readonly Program[]): Promise<void> {
  const rows: Record<string, object> = {};
  for (const { name, file, result, parts, colours, pure, onPeer } of programs) {
    const time = async (emulator: Trial['emulator']): Promise<Timing> => {
      const timing = await host({ emulator, file: [...file], parts });
      if (result !== undefined) assert.equal(timing.output, `${result};`, `${name} on ${emulator}`);
      if (colours) assert.deepEqual(timing.parts, [{ colours }]);
      return timing;
    };
    const jit = await time('jit');
    const peer = onPeer ? await time('rp2040js') : null;
    const interpreter = pure ? await time('interpreter') : null;
    const ratio = (top?: number, bottom?: number): number | string =>
      top && bottom ? Number((top / bottom).toPrecision(3)) : '';
    rows[name] = {
      'JIT × real time': ratio(jit.seconds, jit.wallSeconds),
      'rp2040js × real time': ratio(peer?.seconds, peer?.wallSeconds),
      'JIT × rp2040js': ratio(peer?.wallSeconds, jit.wallSeconds),
      'interpreter × rp2040js': ratio(peer?.wallSeconds, interpreter?.wallSeconds),
    };
  }
  console.table(rows);
}

async function inChromium(programs: readonly Program[]): Promise<void> {
  const lib = { entry: 'bench/measure.ts', name: 'bench', formats: ['iife' as const] };
  const built = await build({ configFile: false, logLevel: 'error', build: { lib, write: false, target: 'es2023' } });
  const browser = await chromium.launch(launchOptions);
  const page = await browser.newPage();
  await page.addScriptTag({ content: (built as Rolldown.RolldownOutput[])[0].output[0].code });
  console.log(`Chromium ${browser.version()}`);
  await compare((trial) => page.evaluate(`bench.measure(${JSON.stringify(trial)})`), programs);
  await browser.close();
}

/** `names` are workloads, or firmware files of your own that print a semicolon when they have finished. */
export async function benchEmulator(names: readonly string[]): Promise<void> {
  const programs: Program[] = [];
  for (const name of names.length > 0 ? names : WORKLOADS.map(({ name }) => name)) {
    const workload = WORKLOADS.find((known) => known.name === name);
    if (workload) programs.push({ ...workload, file: await buildWorkload(name) });
    else programs.push({ name: path.basename(name), file: readFileSync(name), pure: true, onPeer: true });
  }
  console.log(`Node ${process.version}`);
  await compare(measure, programs);
  await inChromium(programs);
}
