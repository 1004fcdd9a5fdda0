// The workers that run methods. They hold no recording, so one can be ended at any moment.
import type { BlockInput, DenoisedBlock } from '../experiment/block.ts';
import type { MethodRunner, PreparedMethod, Runners } from '../experiment/experiment.ts';
import type { Backend, MethodConfig } from '../experiment/setup.ts';
import type { Span } from '../methods/spans.ts';
import type { OnProgress } from '../signal/progress.ts';
import { abandonGpu, chooseBackend } from './backend.ts';
import { RESTART_NOTICE, WorkerClient, type Remote } from './client.ts';
import { checkGpuInLull } from './gpu-check/check.ts';
import type * as methodService from './methods.ts';
import { postNotice } from './wire.ts';

type Client = WorkerClient<{ methods: typeof methodService }>;

interface Slot {
  client: Client;
  /** What its worker was started for. */
  backend?: Backend;
}

/** A classical method can stay in one call for minutes. This long after a cancel, its worker is ended. */
const CANCEL_GRACE_MS = 600;
/** Each worker holds its own copy of the engine. */
const MOST_WORKERS = 4;

function createSlot(): Slot {
  const slot: Slot = {
    client: new WorkerClient({
      spawn: () => new Worker(self.location.href, { type: 'module', name: 'methods' }),
      onNotice: postNotice,
      onCrash: () => (slot.backend === 'webgpu' ? abandonGpu() : postNotice(RESTART_NOTICE)),
    }),
  };
  return slot;
}

/** A method that is waiting for its download does not hold its worker, so a cancelled one need not be waited for. */
function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(signal.reason);
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
  });
}

class Pool implements MethodRunner {
  readonly size: number;
  private readonly idle: Slot[];
  private readonly waiting: ((slot: Slot) => void)[] = [];
  private readonly idleMs?: number;
  private idleTimer?: ReturnType<typeof setTimeout>;

  /** With `idleMs`, workers that have had nothing to do for that long are ended, which frees their memory. */
  constructor(size: number, idleMs?: number) {
    this.size = size;
    this.idleMs = idleMs;
    this.idle = Array.from({ length: size }, createSlot);
  }

  prepare(config: MethodConfig, signal: AbortSignal): Promise<PreparedMethod> {
    return this.use(config, signal, (methods, backend) => unlessAborted(methods.prepare(config, backend), signal));
  }

  run(
    config: MethodConfig,
    span: Span,
    read: () => BlockInput,
    signal: AbortSignal,
    onProgress?: OnProgress,
  ): Promise<DenoisedBlock[]> {
    return this.use(config, signal, async (methods, backend, client) => {
      const isClassical = !(await unlessAborted(methods.prepare(config, backend), signal)).backend;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const stopSoon = (): void => void (timer = setTimeout(() => client.stop(), CANCEL_GRACE_MS));
      if (isClassical) signal.addEventListener('abort', stopSoon);
      try {
        return await methods.run({ config, backend, span, input: read() }, signal, onProgress);
      } finally {
        signal.removeEventListener('abort', stopSoon);
        clearTimeout(timer);
        if (!isClassical && config.backend === 'auto') checkGpuInLull();
      }
    });
  }

  /** A failure that is not the input's fault gets a fresh worker and one more try, off the GPU. */
  private async use<Result>(
    config: MethodConfig,
    signal: AbortSignal,
    work: (methods: Remote<typeof methodService>, backend: Backend, client: Client) => Promise<Result>,
  ): Promise<Result> {
    const slot = this.idle.pop() ?? (await new Promise<Slot>((resolve) => this.waiting.push(resolve)));
    const attempt = async (): Promise<Result> => {
      signal.throwIfAborted();
      const backend = await chooseBackend(config.backend);
      if (slot.backend !== backend) slot.client.stop();
      slot.backend = backend;
      return work(slot.client.service('methods'), backend, slot.client);
    };
    try {
      return await attempt().catch((error) => {
        if (signal.aborted || error?.name === 'InputError') throw error;
        if (slot.backend === 'webgpu') abandonGpu();
        slot.client.stop();
        return attempt();
      });
    } finally {
      this.release(slot);
    }
  }

  private release(slot: Slot): void {
    const next = this.waiting.shift();
    if (next) return next(slot);
    this.idle.push(slot);
    clearTimeout(this.idleTimer);
    if (this.idleMs) this.idleTimer = setTimeout(() => this.idle.forEach(({ client }) => client.stop()), this.idleMs);
  }
}

export const RUNNERS: Runners = {
  foreground: new Pool(1),
  background: new Pool(Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2), 10_000),
};
