// Denoises an experiment block by block, and keeps the blocks. They join without a seam, so what is on the screen
// is what an export holds. Leads that are denoised together are run and kept together, whichever is asked for.
import { applyStrength } from '../methods/denoise.ts';
import { planSpan } from '../methods/spans.ts';
import type { OnProgress } from '../signal/progress.ts';
import type { Stretch } from '../signal/samples.ts';
import { Cache } from '../sources/cache.ts';

import { cropBlock, DOUBT_CONTEXT_SECONDS, type BlockInput, type DenoisedBlock } from './block.ts';
import { joinDoubt } from './doubt.ts';
import { signalsOf, type Experiment, type MethodRunner, type PreparedMethod } from './experiment.ts';
import { leadPlanOf } from './lead-plan.ts';
import type { MethodConfig } from './setup.ts';
import { widen, type Signals } from './signals.ts';

/** Small enough that the visible window comes soon, and large enough that panning mostly finds it ready. */
const VIEW_BLOCK_SECONDS = 20;
const BACKGROUND_BLOCK_SECONDS = 120;

/** Leads beyond three weigh nothing, lest the longest view of twelve push its own start out and be run twelve times. */
const weigh = (blocks: DenoisedBlock[]): number => Math.min(3, blocks.length) * blocks[0].samples.length;
const viewBlocks = new Cache<DenoisedBlock[]>(4e6, weigh);
/** A few hours of one lead. A whole day's would take memory that its export needs. */
const backgroundBlocks = new Cache<DenoisedBlock[]>(4e6, weigh);
const preparedMethods = new Cache<PreparedMethod>(100);

/** Strength is left out: it is applied to the cached result. */
function keyOf({ methodId, settings, keepBaseline, backend, revision }: MethodConfig, ...more: unknown[]): string {
  return JSON.stringify([methodId, settings, keepBaseline, backend, revision, ...more]);
}

function prepare({ foreground }: Experiment, config: MethodConfig, signal: AbortSignal): Promise<PreparedMethod> {
  return preparedMethods.get(keyOf(config), () => foreground.prepare(config, signal), signal);
}

/** The positions of the leads that are denoised with the one on show, which is among them. */
export async function groupOf(experiment: Experiment, config: MethodConfig, signal: AbortSignal): Promise<number[]> {
  const alone = [experiment.lead];
  if (!config.together || !(await prepare(experiment, config, signal)).takesLeadsTogether) return alone;
  return (await leadPlanOf(experiment)).groups.find((group) => group.includes(experiment.lead)) ?? alone;
}

/** The same for every lead of the group. Their signals differ only in position, so the first speaks for all. */
function blockKey({ signals }: Experiment, config: MethodConfig, group: number[], stretch: Stretch): string {
  return keyOf(config, signals(group[0]).key, group, stretch);
}

function assemble(
  blocks: DenoisedBlock[],
  { startSample, endSample }: Stretch,
  field: 'samples' | 'errorBand',
): Float32Array {
  const whole = new Float32Array(endSample - startSample).fill(NaN);
  for (const block of blocks) {
    const offset = block.startSample - startSample;
    whole.set(block[field]?.subarray(Math.max(0, -offset), whole.length - offset) ?? [], Math.max(0, offset));
  }
  return whole;
}

/** The cells of a grid over the lead that the stretch touches. */
function cellsCovering({ lead }: Signals, stretch: Stretch, cellSeconds: number): Stretch[] {
  const size = Math.ceil(cellSeconds * lead.rateHz);
  const first = Math.floor(stretch.startSample / size);
  return Array.from({ length: Math.ceil(stretch.endSample / size) - first }, (_, i) => ({
    startSample: (first + i) * size,
    endSample: Math.min(lead.samples.length, (first + i + 1) * size),
  }));
}

function atStrength(
  signals: Signals,
  { strength }: MethodConfig,
  stretch: Stretch,
  samples: Float32Array,
): Float32Array {
  return strength === 1 ? samples : applyStrength(signals.input(stretch), samples, strength);
}

interface BlockOrder {
  config: MethodConfig;
  group: number[];
  stretch: Stretch;
  /** Denoised on both sides, and then cut off. */
  marginSeconds: number;
}

/** A block for each lead of the group. Each is given to the method as it is drawn, with its added noise. */
async function denoiseBlock(
  runner: MethodRunner,
  experiment: Experiment,
  { config, group, stretch, marginSeconds }: BlockOrder,
  signal: AbortSignal,
  onProgress?: OnProgress,
): Promise<DenoisedBlock[]> {
  const { lead } = signalsOf(experiment);
  const context = { sampleCount: lead.samples.length, rateHz: lead.rateHz, keepBaseline: config.keepBaseline };
  const span = planSpan(await prepare(experiment, config, signal), context, widen(stretch, marginSeconds, lead));
  const read = (): BlockInput => ({
    leads: group.map((position) => experiment.signals(position).input(span.input)),
    names: group.map((position) => experiment.recording.leads[position].name),
  });
  const blocks = await runner.run(config, span, read, signal, onProgress);
  return blocks.map((block) => cropBlock(block, stretch, lead.rateHz));
}

/** A stretch that someone is waiting to see. `elapsedMs` is what the method took, even if that was earlier. */
export async function denoiseStretch(
  experiment: Experiment,
  config: MethodConfig,
  stretch: Stretch,
  signal: AbortSignal,
  onProgress?: OnProgress,
): Promise<DenoisedBlock> {
  const signals = signalsOf(experiment);
  // Added noise is scaled to the view, so after a pan its blocks are of no use. A recording's own lie on a grid.
  const [parts, marginSeconds] = signals.noiseOrigin
    ? [[stretch], 0]
    : [cellsCovering(signals, stretch, VIEW_BLOCK_SECONDS), DOUBT_CONTEXT_SECONDS];
  const group = await groupOf(experiment, config, signal);
  const blocks: DenoisedBlock[] = [];
  for (const [index, part] of parts.entries()) {
    const report = (share: number): void => onProgress?.((index + share) / parts.length);
    const run = (): Promise<DenoisedBlock[]> =>
      denoiseBlock(experiment.foreground, experiment, { config, group, stretch: part, marginSeconds }, signal, report);
    const ofGroup = await viewBlocks.get(blockKey(experiment, config, group, part), run, signal);
    blocks.push(ofGroup[group.indexOf(experiment.lead)]);
  }
  const hasBand = blocks.some(({ errorBand }) => errorBand);
  return {
    startSample: stretch.startSample,
    samples: atStrength(signals, config, stretch, assemble(blocks, stretch, 'samples')),
    errorBand: hasBand ? assemble(blocks, stretch, 'errorBand') : undefined,
    doubt: joinDoubt(blocks.flatMap(({ doubt }) => doubt)),
    elapsedMs: blocks.reduce((sum, { elapsedMs }) => sum + elapsedMs, 0),
    backend: blocks[0].backend,
  };
}

/**
 * The leads of `groupOf` from about `startSample` on, in order and without their error bands, from the background
 * runner, which works a few blocks ahead. Leaving the loop early ends that work.
 */
export async function* denoiseGroupOnward(
  experiment: Experiment,
  config: MethodConfig,
  startSample: number,
  outer: AbortSignal,
): AsyncGenerator<DenoisedBlock[]> {
  const group = await groupOf(experiment, config, outer);
  const { background } = experiment;
  const signals = signalsOf(experiment);
  const rest = { startSample, endSample: signals.lead.samples.length };
  const parts = cellsCovering(signals, rest, BACKGROUND_BLOCK_SECONDS);
  const leaving = new AbortController();
  const start = (stretch: Stretch): Promise<DenoisedBlock[]> => {
    // One signal a block, so that its listeners go when the block does.
    const signal = AbortSignal.any([outer, leaving.signal]);
    const order = { config, group, stretch, marginSeconds: DOUBT_CONTEXT_SECONDS };
    const run = async (): Promise<DenoisedBlock[]> =>
      (await denoiseBlock(background, experiment, order, signal)).map((block) => ({ ...block, errorBand: undefined }));
    const block = backgroundBlocks.get(blockKey(experiment, config, group, stretch), run, signal);
    // Its failure is met when its turn comes, or is of no interest.
    block.catch(() => {});
    return block;
  };

  const ahead = 2 * background.size;
  const running = parts.slice(0, ahead).map(start);
  try {
    for (const [index, part] of parts.entries()) {
      const blocks = await running.splice(0, 1)[0];
      outer.throwIfAborted();
      if (index + ahead < parts.length) running.push(start(parts[index + ahead]));
      yield blocks.map((block, i) => ({
        ...block,
        samples: atStrength(experiment.signals(group[i]), config, part, block.samples),
      }));
    }
  } finally {
    leaving.abort();
  }
}

/** The same for the lead on show. */
export async function* denoiseOnward(
  experiment: Experiment,
  config: MethodConfig,
  startSample: number,
  signal: AbortSignal,
): AsyncGenerator<DenoisedBlock> {
  const index = (await groupOf(experiment, config, signal)).indexOf(experiment.lead);
  for await (const blocks of denoiseGroupOnward(experiment, config, startSample, signal)) yield blocks[index];
}
