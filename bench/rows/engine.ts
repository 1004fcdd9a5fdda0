// The benchmarks that run in a worker of their own, without the app.
import type { Browser } from '@playwright/test';
import type { Benchmark, Row } from '../row.ts';
import { interleave } from '../timing.ts';
import { serveModule, startWorker, type Remote, type Site } from '../worker-page.ts';
import type * as WorkerModule from '../worker/index.ts';

type Call = Remote<typeof WorkerModule>;

let site: Promise<Site> | undefined;

export async function closeWorkerSite(): Promise<void> {
  (await site)?.close();
}

async function newWorker(browser: Browser): Promise<{ call: Call; heldBytes(): Promise<number> }> {
  site ??= serveModule(new URL('../worker/index.ts', import.meta.url));
  const page = await browser.newPage();
  return {
    call: await startWorker<typeof WorkerModule>(page, await site),
    heldBytes: () => page.evaluate('performance.measureUserAgentSpecificMemory().then(({ bytes }) => bytes)'),
  };
}

/** A benchmark with the same rows for each of some networks, given with their batch sizes. */
function forEachNetwork(
  batchSizes: Record<string, number>,
  measure: (call: Call, id: string, batchSize: number, label: string) => Promise<Row[]>,
): Benchmark {
  return async ({ browser }) => {
    const { call } = await newWorker(browser);
    const rows: Row[] = [];
    for (const [id, size] of Object.entries(batchSizes)) {
      rows.push(...(await measure(call, id, size, `\`${id}\`, batch of ${size}`)));
    }
    return rows;
  };
}

function speedUp(work: string, against: string, [ours, theirs]: number[], least: number): Row {
  return { work, against, sides: { ours, theirs, unit: 'ms' }, result: theirs / ours, unit: '×', target: { least } };
}

function multiple(work: string, against: string, [ours, theirs]: number[], unit: string, most?: number): Row {
  const target = most === undefined ? undefined : { most };
  return { work, against, sides: { ours, theirs, unit }, result: ours / theirs, unit: '×', target };
}

/** Small batches, or the stock side would take minutes. They favour it: our fixed costs weigh more in a short step. */
export const training = forEachNetwork({ fcn: 8, flagship: 2 }, async (call, id, size, label) => [
  speedUp(`Training step, ${label}`, 'Stock tfjs `cpu`', await call('timeAgainstStockCpu', id, size), 100),
]);

export const efficiency = forEachNetwork({ fcn: 32, flagship: 8 }, async (call, id, size, label) => {
  const [ours, theirs] = await call('timeAgainstKernel', id, size);
  const sides = { ours, theirs, unit: 'GFLOP/s' };
  const result = (100 * ours) / theirs;
  return [
    { work: `Training step, ${label}`, against: 'Our matrix kernel', sides, result, unit: '%', target: { least: 55 } },
  ];
});

export const inference = forEachNetwork({ cdae: 4, flagship: 8 }, async (call, id, size, label) => [
  speedUp(`Inference, ${label}`, 'Stock tfjs `wasm`', await call('timeAgainstStockWasm', id, size), 1.3),
  speedUp(`Convolution stack, ${label}`, 'onnxruntime-web', await call('timeAgainstOnnx', id, size), 1.3),
]);

export const gpu = forEachNetwork({ fcn: 8, flagship: 2 }, async (call, id, size, label) => {
  const rows: Row[] = [];
  for (const [work, name] of [
    ['infer', 'inference'],
    ['train', 'training step'],
  ] as const) {
    const counts = await call('countOnGpu', id, work, size);
    const row = (kind: 'dispatches' | 'readBacks', unit: string): Row =>
      multiple(
        `WebGPU ${name}, ${label}`,
        'Stock tfjs `webgpu`',
        counts.map((count) => count[kind]),
        unit,
      );
    rows.push(row('dispatches', 'dispatches'), row('readBacks', 'read-backs'));
  }
  return rows;
});

export const length: Benchmark = async ({ browser }) => {
  const { call } = await newWorker(browser);
  await call('denoiseMinutes', 4);
  const times = await interleave(
    3,
    [20, 2].map((minutes) => () => call('denoiseMinutes', minutes)),
  );
  // Both are longer than a span, which is what a run holds at once.
  const megabytes: number[] = [];
  for (const minutes of [200, 20]) {
    const worker = await newWorker(browser);
    const sampleBytes = await worker.call('pauseHalfway', minutes);
    megabytes.push(((await worker.heldBytes()) - sampleBytes) / 1e6);
  }
  return [
    multiple('`flagship` over 20 minutes', '2 minutes', times, 'ms', 11),
    multiple('Memory beyond the samples, 200 minutes', '20 minutes', megabytes, 'MB', 1.1),
  ];
};

export const together: Benchmark = async ({ browser }) => {
  const { call } = await newWorker(browser);
  const rows: Row[] = [];
  for (const [leadCount, minutes] of [
    [2, 4],
    [8, 1],
  ]) {
    const times = await call('timeTogether', leadCount, minutes);
    rows.push(multiple(`\`flagship\` on ${leadCount} leads together`, 'Each lead alone', times, 'ms', 1.3));
  }
  return rows;
};

export const workers: Benchmark = async ({ browser }) => {
  const [minutes, pieceMinutes] = [20, 2];
  const calls = [(await newWorker(browser)).call, (await newWorker(browser)).call];
  async function share(pool: Call[]): Promise<void> {
    let next = 0;
    const keepBusy = async (call: Call): Promise<void> => {
      while (next < minutes / pieceMinutes) await call('denoisePiece', minutes, pieceMinutes, next++);
    };
    await Promise.all(pool.map(keepBusy));
  }
  await share(calls);
  const times = await interleave(3, [() => share(calls), () => share(calls.slice(0, 1))]);
  return [speedUp(`Two workers, \`flagship\` over ${minutes} minutes`, 'One worker', times, 1.7)];
};
