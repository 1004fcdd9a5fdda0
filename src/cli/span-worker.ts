// A worker thread of span-pool.ts: it denoises one span for each message.
import { parentPort, workerData } from 'node:worker_threads';
import { type BlockInput, type DenoisedBlock, runBlock } from '../experiment/block.ts';
import type { Span } from '../methods/spans.ts';
import { messageOf } from '../signal/errors.ts';
import { prepareChoice } from './method-choice.ts';

export interface SpanRequest {
  span: Span;
  input: BlockInput;
}

export type SpanReply = DenoisedBlock[] | { error: string };

const { denoiser } = await prepareChoice(workerData);

parentPort?.on('message', async ({ span, input }: SpanRequest) => {
  const reply: SpanReply = await runBlock(denoiser, span, input).catch((error) => ({ error: messageOf(error) }));
  parentPort?.postMessage(reply);
});
