// The work of `ecg-lab denoise`: one recording after another, carrying on past those that fail.
import { type FoundRecording, findRecordings } from '../formats/group.ts';
import { baseName, withoutExtension } from '../formats/paths.ts';
import { readRecording } from '../formats/read.ts';
import { findWriter } from '../formats/write/registry.ts';
import { applyStrength } from '../methods/denoise.ts';
import { type Doubt, findDoubt } from '../methods/doubt.ts';
import { cutClosingPulse, restoreClosingPulse } from '../signal/closing-pulse.ts';
import { InputError, messageOf } from '../signal/errors.ts';
import type { Lead, Recording } from '../signal/recording.ts';
import { describeDoubt } from './doubt-report.ts';
import { doubtSignals } from './doubt-signals.ts';
import { findInputs, loadFiles } from './inputs.ts';
import { type MethodChoice, prepareChoice } from './method-choice.ts';
import { type ReadFlags, readOptionsOf } from './options.ts';
import { Outputs } from './outputs.ts';
import { printable, startProgress } from './progress.ts';
import { implausibilityWarnings, openQuestions, refuseImpossibleRate } from './questions.ts';
import { SpanPool } from './span-pool.ts';

export interface DenoiseFlags extends ReadFlags, MethodChoice {
  outDir: string;
  format: string;
  strength: number;
  keepBaseline?: boolean;
  doubt?: boolean;
  threads?: number;
}

const SLOW_TO_READ_BYTES = 100e6;

/** Leaves the recording with its denoised ECG leads alone. It works in place, to hold a long one only once. Gives each lead's doubt. */
async function denoiseLeads(
  recording: Recording,
  pool: SpanPool,
  flags: DenoiseFlags,
  onProgress: (share: number) => void,
): Promise<Doubt[][]> {
  const questions = openQuestions(recording);
  const ecg = recording.leads.filter(({ isEcg }) => isEcg);
  if (ecg.length === 0) throw new InputError(questions.leads);
  refuseImpossibleRate(recording, flags);
  recording.warnings.push(...Object.values(questions), ...implausibilityWarnings(recording));
  const extras: Lead[] = [];
  const doubtByLead: Doubt[][] = [];
  for (const [index, lead] of ecg.entries()) {
    if (lead.rateHz === null) throw new InputError(questions.rate);
    const denoised = await pool.denoise(lead.samples, lead.rateHz, {
      keepBaseline: flags.keepBaseline,
      onProgress: (share) => onProgress((index + share) / ecg.length),
    });
    // Judged at full strength, as in the page.
    doubtByLead.push(findDoubt(lead.samples, denoised, lead.rateHz));
    if (flags.doubt) extras.push(...doubtSignals(lead, lead.rateHz, denoised, doubtByLead[index]));
    lead.samples = applyStrength(lead.samples, denoised.samples, flags.strength);
  }
  if (flags.doubt && extras.length === 0)
    recording.warnings.push('This method does not predict its error, so --doubt added nothing.');
  recording.leads = [...ecg, ...extras];
  return doubtByLead;
}

/** Takes the files out of `found`, so that their bytes can be freed once they are read. */
function consume(found: FoundRecording, flags: ReadFlags): Promise<Recording> {
  return readRecording(found.files.splice(0), readOptionsOf(flags)).then(cutClosingPulse);
}

export async function denoiseFiles(paths: string[], flags: DenoiseFlags): Promise<void> {
  const writer = findWriter(flags.format);
  const choice = { method: flags.method, model: flags.model, set: flags.set };
  const { label, denoiser } = await prepareChoice(choice);
  const { groups, identities, skipped, failures } = await findInputs(paths, flags.outDir);
  for (const path of skipped) console.error(printable(`skipped: ${path} is not a recording.`));
  if (groups.length + failures.length === 0) throw new InputError('No recording was found.');

  const names = groups.map(([main]) => withoutExtension(baseName(main)));
  const outputs = new Outputs(flags.outDir, writer, identities, names);
  if (groups.length > 0) await outputs.makeFolder();
  const pool = new SpanPool(denoiser, choice, flags.threads);
  const progress = startProgress(`Denoising with ${label}`);
  const failureOf =
    (source: string) =>
    (error: unknown): never[] => {
      failures.push(`${source}: ${messageOf(error)}`);
      return [];
    };
  let successes = 0;

  function announceIfLarge(path: string, byteCount: number): void {
    if (byteCount < SLOW_TO_READ_BYTES) return;
    progress.clear();
    console.error(printable(`Reading ${path} (${Math.round(byteCount / 1e6)} MB)`));
  }

  async function denoiseOne(found: FoundRecording, source: string, onProgress: (share: number) => void): Promise<void> {
    const recording = await consume(found, flags);
    const doubtByLead = await denoiseLeads(recording, pool, flags, onProgress);
    const method = flags.strength === 1 ? label : `${label} at strength ${flags.strength}`;
    const written = await outputs.write(restoreClosingPulse(recording), { method, doubtByLead });
    recording.warnings.push(...doubtByLead.flatMap((doubts, lead) => describeDoubt(recording.leads[lead], doubts)));
    if (writer.id === 'csv' && !flags.doubt && doubtByLead.flat().length > 0) {
      recording.warnings.push('The CSV does not mark these stretches. Add --doubt, or use --format edf or wfdb.');
    }
    progress.clear();
    for (const warning of recording.warnings) console.error(printable(`warning: ${source}: ${warning}`));
    console.log(printable(`${source} -> ${written.join(', ')}`));
    successes++;
  }

  for (const [position, group] of groups.entries()) {
    // An archive may hold many recordings.
    const recordings = await loadFiles(group, announceIfLarge).then(findRecordings).catch(failureOf(group[0]));
    for (const [index, found] of recordings.entries()) {
      const source = found.files[0].name;
      const onProgress = (share: number): void =>
        progress.update((position + (index + share) / recordings.length) / groups.length, found.name);
      await denoiseOne(found, source, onProgress).catch(failureOf(source));
    }
  }
  progress.clear();
  await pool.close();
  denoiser.dispose?.();

  if (failures.length === 1 && successes === 0) throw new InputError(failures[0]);
  if (failures.length > 0) {
    throw new InputError(
      `${failures.length} failed, ${successes} denoised:\n${failures.map((failure) => `  ${failure}`).join('\n')}`,
    );
  }
}
