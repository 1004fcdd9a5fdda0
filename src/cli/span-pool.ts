// Denoises the spans of a long recording on worker threads, and those of a short one on this thread.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type BlockInput, type DenoisedBlock, runBlock } from '../experiment/block.ts';
import type { Denoiser } from '../methods/method.ts';
import type { Span } from '../methods/spans.ts';
import { messageOf } from '../signal/errors.ts';
import type { OnProgress } from '../signal/progress.ts';
import type { Lead } from '../signal/recording.ts';
import type { MethodChoice } from './method-choice.ts';
import type { SpanReply, SpanRequest } from './span-worker.ts';

/** Each thread holds its own copy of the engine and the weights. */
const MOST_DEFAULT_THREADS = 4;
/** Below this, starting the threads takes longer than it saves. */
const LEAST_SPANS = 3;
const WORKER_URL = new URL('./span-worker.js', import.meta.url);
/** A worker cannot load TypeScript, so running from source takes one thread. */
const IS_BUILT = import.meta.url.endsWith('.js');

function inputOf({ input }: Span, leads: Lead[]): BlockInput {
  return {
    leads: leads.map(({ samples }) => samples.slice(input.startSample, input.endSample)),
    names: leads.map(({ name }) => name),
  };
}

async function ask(worker: Worker, request: SpanRequest): Promise<SpanReply> {
  worker.postMessage(
    request,
    request.input.leads.map(({ buffer }) => buffer as ArrayBuffer),
  );
  // As a value, since a failure may have to wait for its turn.
  const [reply] = await once(worker, 'message').catch((error) => [{ error: messageOf(error) }]);
  return reply;
}

export class SpanPool {
  readonly denoiser: Denoiser;
  private readonly choice: MethodChoice;
  private readonly threads: number;
  private workers: Worker[] = [];

  constructor(
    denoiser: Denoiser,
    choice: MethodChoice,
    threads = Math.min(MOST_DEFAULT_THREADS, availableParallelism()),
  ) {
    this.denoiser = denoiser;
    this.choice = choice;
    this.threads = IS_BUILT ? threads : 1;
  }

  /** A block for each lead, span after span. Threads work a few spans ahead, and give the same samples. */
  async *run(spans: Span[], leads: Lead[], onProgress: OnProgress): AsyncGenerator<DenoisedBlock[]> {
    if (this.threads === 1 || spans.length < LEAST_SPANS) {
      for (const [done, span] of spans.entries()) {
        const report = (share: number): void => onProgress((done + share) / spans.length);
        yield await runBlock(this.denoiser, span, inputOf(span, leads), { onProgress: report });
      }
      return;
    }

    const count = Math.min(this.threads, spans.length);
    while (this.workers.length < count) this.workers.push(new Worker(WORKER_URL, { workerData: this.choice }));
    const start = (index: number): Promise<SpanReply> =>
      ask(this.workers[index % count], { span: spans[index], input: inputOf(spans[index], leads) });
    const running = Array.from({ length: count }, (_, index) => start(index));
    let done = 0;
    try {
      for (; done < spans.length; done++) {
        const reply = await running.splice(0, 1)[0];
        if ('error' in reply) throw new Error(reply.error);
        if (done + count < spans.length) running.push(start(done + count));
        onProgress((done + 1) / spans.length);
        yield reply;
      }
    } finally {
      // The others are still at work on these leads, and their replies must not reach the next.
      if (done < spans.length) await this.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.on('error', () => {}).terminate()));
  }
}
