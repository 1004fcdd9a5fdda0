// `npm run bench [-- NAME...]`: runs the benchmarks that docs/speed.md describes, and writes their results into it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { Argument, program } from 'commander';
import { CHROMIUM_FLAGS } from '../e2e/support/flags.ts';
import { findChromium } from '../scripts/chromium.ts';
import { messageOf } from '../src/signal/errors.ts';
import { describeMachine, saveReport, shortfallsOf, tableOf } from './report.ts';
import type { Benchmark } from './row.ts';
import { closeWorkerSite, efficiency, gpu, inference, length, together, training, workers } from './rows/engine.ts';
import { longTasks } from './rows/long-tasks.ts';
import { peakMemory } from './rows/memory.ts';

const USUAL: Record<string, Benchmark> = {
  training,
  efficiency,
  inference,
  length,
  together,
  workers,
  'long-tasks': longTasks,
  memory: peakMemory({ method: 'band-pass', format: 'edf' }),
  gpu,
};
/** Run only when named: each takes the flagship through three days of signal, twice. */
const BENCHMARKS: Record<string, Benchmark> = {
  ...USUAL,
  'memory-together': peakMemory({ method: 'flagship', format: 'edf' }),
  'memory-flagship': peakMemory({ method: 'flagship', format: 'csv' }),
};

/** Without it, a measurement of memory waits for the next garbage collection. */
const EAGER_MEMORY_FLAG = '--enable-blink-features=ForceEagerMeasureMemory';

async function runBenchmark(name: string, folder: string): Promise<void> {
  const startMs = performance.now();
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [...CHROMIUM_FLAGS, EAGER_MEMORY_FLAG],
  });
  const machine = describeMachine(browser.version());
  try {
    const rows = await BENCHMARKS[name]({ browser, folder });
    saveReport(machine, { [name]: rows }, Object.keys(BENCHMARKS));
    console.log(`${name}, in ${Math.round((performance.now() - startMs) / 1000)} s\n${tableOf(rows)}\n`);
    for (const shortfall of shortfallsOf(rows)) console.log(shortfall);
  } catch (error) {
    // Its earlier figures must not pass for this run's.
    saveReport(machine, { [name]: [] }, Object.keys(BENCHMARKS));
    console.error(`${name} failed: ${messageOf(error)}\n`);
    process.exitCode = 1;
  } finally {
    await browser.close();
  }
}

const names = new Argument('[name...]', 'the benchmarks to run').choices(Object.keys(BENCHMARKS));
const [chosen]: string[][] = program.name('npm run bench --').addArgument(names).parse().processedArgs;
const folder = mkdtempSync(join(tmpdir(), 'ecg-lab-bench-'));
try {
  for (const name of chosen.length > 0 ? chosen : Object.keys(USUAL)) await runBenchmark(name, folder);
} finally {
  rmSync(folder, { recursive: true });
  await closeWorkerSite();
}
