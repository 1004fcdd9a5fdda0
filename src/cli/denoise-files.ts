// The work of `ecg-lab denoise`: one recording after another, carrying on past those that fail.
import { type FoundRecording, findRecordings } from '../formats/group.ts';
import { baseName, withoutExtension } from '../formats/paths.ts';
import { readRecording } from '../formats/read.ts';
import { findWriter } from '../formats/write/registry.ts';
import { cutClosingPulse, restoreClosingPulse } from '../signal/closing-pulse.ts';
import { InputError, messageOf } from '../signal/errors.ts';
import type { Recording } from '../signal/recording.ts';
import { startJson } from './denoise-json.ts';
import { denoiseLeads, type LeadFlags } from './denoise-leads.ts';
import { describeDoubt } from './doubt-report.ts';
import { describeEvidence, prepareEvidence } from './evidence.ts';
import { findInputs, loadFiles } from './inputs.ts';
import { type MethodChoice, prepareChoice } from './method-choice.ts';
import { type ReadFlags, readOptionsOf } from './options.ts';
import { Outputs } from './outputs.ts';
import { printable, startProgress } from './progress.ts';
import { SpanPool } from './span-pool.ts';

export interface DenoiseFlags extends LeadFlags, MethodChoice {
  outDir: string;
  format: string;
  report?: boolean;
  json?: boolean;
  threads?: number;
}

const SLOW_TO_READ_BYTES = 100e6;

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
  const json = flags.json ? startJson((text) => process.stdout.write(text)) : undefined;

  function announceIfLarge(path: string, byteCount: number): void {
    if (byteCount < SLOW_TO_READ_BYTES) return;
    progress.clear();
    console.error(printable(`Reading ${path} (${Math.round(byteCount / 1e6)} MB)`));
  }

  async function denoiseOne(found: FoundRecording, source: string, onProgress: (share: number) => void): Promise<void> {
    const recording = await consume(found, flags);
    const finishEvidence = prepareEvidence(recording);
    const isTogether = flags.together && denoiser.runTogether !== undefined;
    const draft = flags.report ? new (await import('./report.ts')).ReportDraft(recording, isTogether) : null;
    const doubtByLead = await denoiseLeads(recording, pool, flags, onProgress, (span) => draft?.add(span));
    const evidence = await finishEvidence();
    const method = flags.strength === 1 ? label : `${label} at strength ${flags.strength}`;
    const report = await draft?.render(method, evidence);
    const written = await outputs.write(restoreClosingPulse(recording), { method, doubtByLead }, report);
    recording.warnings.push(...doubtByLead.flatMap((doubts, lead) => describeDoubt(recording.leads[lead], doubts)));
    if (writer.id === 'csv' && !flags.doubt && doubtByLead.flat().length > 0) {
      recording.warnings.push('The CSV does not mark these stretches. Add --doubt, or use --format edf or wfdb.');
    }
    progress.clear();
    for (const warning of recording.warnings) console.error(printable(`warning: ${source}: ${warning}`));
    console.error(printable(`evidence: ${source}: ${describeEvidence(evidence)}`));
    const doubt = doubtByLead.map((stretches, lead) => ({ lead: recording.leads[lead].name, stretches }));
    if (json) json.add({ source, outputs: written, method, warnings: recording.warnings, doubt, evidence });
    else console.log(printable(`${source} -> ${written.join(', ')}`));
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
  json?.finish(failures);
  await pool.close();
  denoiser.dispose?.();

  if (failures.length === 1 && successes === 0) throw new InputError(failures[0]);
  if (failures.length > 0) {
    throw new InputError(
      `${failures.length} failed, ${successes} denoised:\n${failures.map((failure) => `  ${failure}`).join('\n')}`,
    );
  }
}
