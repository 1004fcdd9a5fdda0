// A sweep as rows of traces and as figures.
import { shifted } from '../../../experiment/framing.ts';
import type { Sweep, SweepFigures } from '../../../experiment/sweep.ts';
import { amplitude } from '../../../signal/text.ts';
import { describeNoise } from '../../ui/noise-names.ts';
import type { TraceRow } from '../../ui/plots/rows.ts';
import type { ReadoutProps } from '../../ui/Readout.tsx';
import { heartRateReadout, rmseReadout, snrReadouts } from '../Readouts.tsx';

/** Without a row of its own, the clean trace lies faintly behind the denoised one. */
export function sweepRows(sweep: Sweep, methodName: string, showsClean: boolean): TraceRow[] {
  const { inputs, denoised, denoisedLevel, doubt, setup } = sweep;
  const { noise } = setup;
  const clean = inputs.reference?.clean;
  const behind = clean && !showsClean;
  const rows: TraceRow[] = [
    {
      label: noise ? 'Noisy' : 'Original',
      note: noise
        ? `${describeNoise(noise)} · ${inputs.reference?.noiseOrigin === 'recorded' ? 'real' : 'generated'} noise`
        : undefined,
      lines: [{ trace: inputs.input, colour: 'noisy' }],
      extent: inputs.inputExtent,
    },
    {
      label: 'Denoised',
      note: [methodName, behind && 'grey is the clean trace'].filter(Boolean).join(' · '),
      lines: [
        ...(behind ? [{ trace: clean, colour: 'clean', faint: true } as const] : []),
        { trace: denoised, colour: 'denoised' },
      ],
      doubt,
      extent: shifted(inputs.ecgExtent, denoisedLevel),
    },
  ];
  if (clean && showsClean)
    rows.unshift({ label: 'Clean', lines: [{ trace: clean, colour: 'clean' }], extent: inputs.ecgExtent });
  return rows;
}

/** `when` says what stretch the figures are for, as in "over the last 5 s". */
export function sweepReadouts(figures: SweepFigures | undefined, unit: string | null, when: string): ReadoutProps[] {
  const { score, heartRateBpm, isDoubtful = false } = figures ?? {};
  const heartRate = heartRateReadout(heartRateBpm, isDoubtful, when);
  if (figures && !score) {
    const help = `The root mean square of what the method took away, ${when}.`;
    return [{ label: 'Removed', colour: 'error', quantity: amplitude(figures.removedRms, unit), help }, heartRate];
  }
  const rmse = rmseReadout(score && amplitude(score.rmse, unit));
  return [...snrReadouts(score?.snrInDb, score?.snrOutDb, when), rmse, heartRate];
}
