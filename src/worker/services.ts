// Everything that the page can ask of a worker. A service is a module, loaded by its first call, and each of its
// exported functions is a call. Besides plain data, a call's arguments may be callbacks and abort signals.
import { openExperiment } from '../experiment/experiment.ts';
import type { Setup } from '../experiment/setup.ts';
import { Cache } from '../sources/cache.ts';
import * as catalogue from '../sources/catalogue.ts';
import * as recordings from '../sources/recordings.ts';
import * as backend from './backend.ts';
import { RUNNERS } from './pool.ts';

const PLAIN = {
  catalogue: () => catalogue,
  recordings: () => recordings,
  uploads: () => import('../sources/uploads.ts'),
  physionet: () => import('../sources/physionet.ts'),
  results: () => import('../sources/results.ts'),
  modelFiles: () => import('../sources/model-files.ts'),
  overview: () => import('../experiment/overview.ts'),
  tuningData: () => import('../experiment/tuning/data.ts'),
  tuning: () => import('../experiment/tuning/run.ts'),
  paperProtocol: () => import('../experiment/paper-protocol.ts'),
  deviceAnswers: () => import('../experiment/device-answers.ts'),
  deviceSpeed: () => import('../experiment/device-speed.ts'),
  backend: () => backend,
  engine: () => import('./engine.ts'),
  methods: () => import('./methods.ts'),
  // One window is little work, so a network is always opened up on WebAssembly.
  networks: async () => {
    await (await import('./engine.ts')).startEngine('wasm');
    return import('../experiment/inside/networks.ts');
  },
};

/** Their calls take an `Experiment` first. The caller sends its `Setup`, and the worker opens that. */
const ON_EXPERIMENT = {
  traces: () => import('../experiment/traces.ts'),
  sweep: () => import('../experiment/sweep.ts'),
  scores: () => import('../experiment/scores.ts'),
  doubtSearch: () => import('../experiment/doubt-search.ts'),
  leadPlan: () => import('../experiment/lead-plan.ts'),
  evidence: () => import('../experiment/evidence.ts'),
  spectra: () => import('../experiment/spectra.ts'),
  decomposition: () => import('../experiment/inside/decomposition.ts'),
  exports: () => import('../experiment/export/recording.ts'),
  report: () => import('../report/from-experiment.ts'),
};

const SERVICES = { ...PLAIN, ...ON_EXPERIMENT };

type Name = keyof typeof SERVICES;
export type Services = { [Each in Name]: Awaited<ReturnType<(typeof SERVICES)[Each]>> };

// Calls wait on one promise, and so start in the order they came. Separate imports may settle in any order.
const modules = new Cache<object>(Infinity);

export async function callService(service: Name, name: string, ...values: unknown[]): Promise<unknown> {
  const module = await modules.get(service, SERVICES[service]);
  if (service in ON_EXPERIMENT) values[0] = await openExperiment(values[0] as Setup, RUNNERS);
  return Reflect.get(module, name)(...values);
}
