// Denoises a whole recording and writes it as a file.
import { zipSync } from 'fflate';
import { findWriter } from '../../formats/write/registry.ts';
import type { OutputFile, WriteOptions } from '../../formats/write/writer.ts';
import type { Doubt } from '../../methods/doubt.ts';
import { restoreClosingPulse } from '../../signal/closing-pulse.ts';
import type { OnProgress } from '../../signal/progress.ts';
import type { Lead } from '../../signal/recording.ts';
import { isEcgLead } from '../../sources/recordings.ts';
import { denoiseGroupOnward, groupOf } from '../denoising.ts';
import { joinDoubt } from '../doubt.ts';
import type { Experiment } from '../experiment.ts';
import type { MethodConfig } from '../setup.ts';

export interface ExportRequest extends WriteOptions {
  config: MethodConfig;
  /** A writer's id. */
  format: string;
  /** Where the user chose to have it written as it is made. Only for an export that is a single file. */
  destination?: FileSystemFileHandle;
}

/** Of the progress bar. The rest is for writing. */
const DENOISING_SHARE = 0.9;
const PART_BYTES = 8e6;

interface DenoisedLead {
  lead: Lead;
  doubt: Doubt[];
}

/** In the order of `positions`. Leads that are denoised together take one pass between them. */
async function denoiseLeads(
  experiment: Experiment,
  config: MethodConfig,
  positions: number[],
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<DenoisedLead[]> {
  const done = new Map<number, DenoisedLead>();
  for (const position of positions) {
    if (done.has(position)) continue;
    const onLead = { ...experiment, lead: position };
    const group = await groupOf(onLead, config, signal);
    const results = group.map((member): DenoisedLead => {
      const lead = experiment.recording.leads[member];
      return { lead: { ...lead, samples: new Float32Array(lead.samples.length) }, doubt: [] };
    });
    for await (const blocks of denoiseGroupOnward(onLead, config, 0, signal)) {
      for (const [index, { samples, startSample, doubt }] of blocks.entries()) {
        results[index].lead.samples.set(samples, startSample);
        results[index].doubt.push(...doubt);
      }
      const share = (blocks[0].startSample + blocks[0].samples.length) / results[0].lead.samples.length;
      onProgress((done.size + share * group.length) / positions.length);
    }
    for (const [index, member] of group.entries()) done.set(member, results[index]);
  }
  return positions.map((position) => done.get(position)!);
}

/** In parts, which the browser takes off our hands, with a pause after each so that a cancel or a pan gets through. */
async function* partsOf({ chunks }: OutputFile, signal: AbortSignal): AsyncGenerator<Blob> {
  let [waiting, waitingBytes]: [BlobPart[], number] = [[], 0];
  for (const chunk of chunks) {
    waiting.push(chunk);
    waitingBytes += chunk.length;
    if (waitingBytes < PART_BYTES) continue;
    yield new Blob(waiting);
    [waiting, waitingBytes] = [[], 0];
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
  }
  yield new Blob(waiting);
}

async function toFile(output: OutputFile, signal: AbortSignal): Promise<File> {
  const parts: Blob[] = [];
  for await (const part of partsOf(output, signal)) parts.push(part);
  return new File(parts, output.name, { type: 'application/octet-stream' });
}

/** The browser writes to a draft, which takes the file's place only on `close`. */
async function writeTo(destination: FileSystemFileHandle, output: OutputFile, signal: AbortSignal): Promise<void> {
  const stream = await destination.createWritable();
  try {
    for await (const part of partsOf(output, signal)) await stream.write(await part.arrayBuffer());
  } catch (error) {
    await stream.abort();
    throw error;
  }
  await stream.close();
}

/** Browsers balk at several downloads at once. */
async function toZip(files: File[], stem: string): Promise<File> {
  const entries = await Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]));
  return new File([zipSync(Object.fromEntries(entries), { level: 0 }) as BufferSource], `${stem}.zip`, {
    type: 'application/zip',
  });
}

/**
 * Every ECG lead, at its own rate and length, or null if it went to the `destination`. Names and free text may identify
 * a patient, so the writers leave them behind.
 */
export async function exportRecording(
  experiment: Experiment,
  { config, format, stem, method, destination }: ExportRequest,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<File | null> {
  const { recording } = experiment;
  const positions = recording.leads.flatMap((lead, position) => (isEcgLead(lead) ? [position] : []));

  const denoised = await denoiseLeads(experiment, config, positions, signal, (share) =>
    onProgress(DENOISING_SHARE * share),
  );
  const leads = denoised.map(({ lead }) => lead);
  const doubtByLead = denoised.map(({ doubt }) => joinDoubt(doubt));
  const result = { name: stem, format, leads, annotations: recording.annotations, warnings: [] };
  const outputs = findWriter(format).write(restoreClosingPulse(result), { stem, method, doubtByLead });
  if (destination && outputs.length === 1) {
    await writeTo(destination, outputs[0], signal);
    return null;
  }
  const files: File[] = [];
  for (const output of outputs) files.push(await toFile(output, signal));
  return files.length === 1 ? files[0] : toZip(files, stem);
}
