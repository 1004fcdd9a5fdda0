// What the page says of a fine-tuning.
import type { TuningResult } from '../../../experiment/tuning/run.ts';
import { formatClock, formatNumber, formatSigned } from '../../../signal/text.ts';
import type { Run } from './run.ts';

/** A loss beyond this on the general set is worth a warning. */
const FORGETTING_DB = 1;

export function secondsLeft({ losses, workSeconds, spec }: Run): number {
  return (workSeconds / losses.length) * (spec.settings.steps - losses.length);
}

export function statusOf(run: Run): string {
  const { phase, losses, spec } = run;
  const place = `step ${losses.length} of ${spec.settings.steps}`;
  if (phase === 'ended') return `Ended at ${place}`;
  if (phase === 'ending') return 'Scoring on the held-out part';
  if (phase === 'paused') return `Paused at ${place}`;
  return losses.length === 0 ? 'Getting ready' : `Training: ${place}, ${formatClock(secondsLeft(run))} left`;
}

export function headlineOf({ file, heldOut }: TuningResult): string {
  if (!file) return 'Nothing was gained, so the original is kept.';
  return `${formatSigned(heldOut.afterDb - heldOut.beforeDb, 1)} dB on signal and noise that it never trained on.`;
}

export function warningsOf({ ending, lastStep, file, general }: TuningResult): string[] {
  const forgottenDb = general.beforeDb - general.afterDb;
  const diverged = `Training diverged at step ${lastStep} and was stopped: its steps were so large that they wrecked the weights. Try a lower learning rate.`;
  const forgot = `It has become a specialist, ${formatNumber(forgottenDb, 1)} dB worse on other hearts and noises. Use the original for those.`;
  return [...(ending === 'diverged' ? [diverged] : []), ...(file && forgottenDb > FORGETTING_DB ? [forgot] : [])];
}
