// What a method changed in a recording taken as it is, over all its ECG leads.
import type { Evidence } from '../evidence/evidence.ts';
import { evidenceOfExcerpts, takeOriginals } from '../evidence/excerpts.ts';
import { InputError } from '../signal/errors.ts';
import type { OnProgress } from '../signal/progress.ts';
import { ecgLeadAt } from '../sources/recordings.ts';
import { denoiseStretch } from './denoising.ts';
import type { Experiment } from './experiment.ts';
import type { MethodConfig } from './setup.ts';

/**
 * One for each heart among the leads at `positions`, by default every ECG lead. A long recording is measured around
 * `centreSeconds`, or else on the stretch that the command line takes.
 */
export async function recordingEvidence(
  experiment: Experiment,
  config: MethodConfig,
  signal: AbortSignal,
  onProgress?: OnProgress,
  { centreSeconds, positions }: { centreSeconds?: number; positions?: number[] } = {},
): Promise<Evidence[]> {
  const { recording, noise } = experiment;
  if (noise) throw new InputError('Evidence is for a recording taken as it is, with no noise added.');
  const chosen = positions ?? recording.leads.flatMap(({ isEcg }, position) => (isEcg ? [position] : []));
  const excerpts = takeOriginals(
    chosen.map((position) => ecgLeadAt(recording, position)),
    centreSeconds,
  );
  let doneCount = 0;
  return evidenceOfExcerpts(excerpts, async (index, stretch) => {
    const { samples } = await denoiseStretch({ ...experiment, lead: chosen[index] }, config, stretch, signal, (share) =>
      onProgress?.((doneCount + share) / chosen.length),
    );
    doneCount++;
    return samples;
  });
}
