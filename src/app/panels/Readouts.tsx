// The figures above the traces, all for the visible window.
import type { ReactElement } from 'react';
import { doubtfulShare, isRateDoubtful } from '../../experiment/doubt.ts';
import { snrGainDb } from '../../signal/metrics.ts';
import type { Stretch } from '../../signal/samples.ts';
import { amplitude, formatSigned, formatSignificant, quantity, spell, type Quantity } from '../../signal/text.ts';
import { useHasReference } from '../state/lab.ts';
import type { Picture } from '../state/picture.ts';
import { Readout, type ReadoutProps } from '../ui/Readout.tsx';

const WHEN = 'in the visible window';

function share(value: number): Quantity {
  return value === 0 ? { value: 'None', unit: '' } : quantity(100 * value, value < 0.095 ? 1 : 0, '%');
}

/** `when` says what stretch a figure is for, as in "over the last 5 s". */
export function heartRateReadout(bpm: number | null | undefined, isDoubtful: boolean, when: string): ReadoutProps {
  return {
    label: 'Heart rate',
    quantity: bpm ? quantity(bpm, 0, 'bpm') : undefined,
    caveat: bpm && isDoubtful ? 'doubtful' : undefined,
    widthCh: 13,
    help: `From the mean interval between the beats that a QRS detector finds in the denoised trace, ${when}. It is called doubtful if over a tenth of that stretch is shaded, since beats may be lost or invented there.`,
  };
}

function visibleHeartRate({ outputs, setup }: Picture): ReadoutProps {
  const isDoubtful = Boolean(outputs && setup && isRateDoubtful(outputs.doubt, setup.span));
  return heartRateReadout(outputs?.heartRateBpm, isDoubtful, WHEN);
}

export function snrReadouts(inDb: number | undefined, outDb: number | undefined, when: string): ReadoutProps[] {
  const gainDb = snrGainDb(inDb, outDb);
  const snrIn = inDb === Infinity ? { value: 'No noise', unit: '' } : quantity(Number(inDb), 1, 'dB');
  return [
    {
      label: 'SNR in',
      colour: 'noisy',
      quantity: inDb === undefined ? undefined : snrIn,
      help: `The clean trace’s power over the noise’s, ${when}. The SNR that you set holds over a whole window of 4 s or more with no painted burst. With noise on electrodes it holds over the leads together, and this is one lead’s own.`,
    },
    {
      label: 'SNR out',
      colour: 'denoised',
      quantity: outDb === undefined ? undefined : quantity(outDb, 1, 'dB'),
      help: `The clean trace’s power over the power of the error that is left, ${when}. Higher is better.`,
    },
    {
      label: 'Gain',
      quantity: Number.isNaN(gainDb) ? undefined : { value: formatSigned(gainDb, 1), unit: 'dB' },
      widthCh: 10,
      help: 'SNR out minus SNR in. Each 6 dB halves the error. Below zero, the method did more harm than good. A lead with no noise has nothing to gain.',
    },
  ];
}

export function rmseReadout(size: Quantity | undefined): ReadoutProps {
  const help = 'The root of the mean squared error: the typical distance between the denoised and the clean trace.';
  return { label: 'RMSE', quantity: size, help };
}

/** Where the truth is known. */
function scoreReadouts({ inputs, outputs, setup }: Picture): ReadoutProps[] {
  const unit = inputs?.unit ?? null;

  const { metrics, beats } = outputs?.score ?? {};
  const minor: ReadoutProps[] = [
    visibleHeartRate({ outputs, setup }),
    rmseReadout(metrics && amplitude(metrics.rmse, unit)),
    {
      label: 'MSE',
      quantity: metrics && {
        value: metrics.mse < 10 ? metrics.mse.toFixed(4) : formatSignificant(metrics.mse),
        unit: `${unit ?? 'units'}²`,
      },
      widthCh: 9,
      help: 'The mean squared error, which is RMSE squared. Many papers report it.',
    },
    {
      label: 'PRD',
      quantity: metrics && quantity(metrics.prdPercent, 1, '%'),
      help: 'The percentage root-mean-square difference: the size of the error against the size of the clean trace.',
    },
    {
      label: 'Mean error',
      quantity: metrics && amplitude(metrics.meanAbsoluteError, unit),
      help: 'The mean absolute error. Unlike RMSE, it gives large errors no extra weight.',
    },
    {
      label: 'Max error',
      quantity: metrics && amplitude(metrics.maxAbsoluteError, unit),
      help: 'The largest absolute error of any sample. A shaved or an invented beat shows here first.',
    },
    {
      label: 'Correlation',
      quantity: metrics && quantity(metrics.correlation, 3),
      help: 'Pearson’s correlation of the denoised with the clean trace. 1 is the same shape, whatever the size.',
    },
  ];
  return [
    ...snrReadouts(inputs?.reference?.snrDb, metrics?.snrDb, WHEN),
    {
      label: 'Beats kept',
      quantity: beats && {
        value: `${beats.kept.length}/${beats.kept.length + beats.lost.length}`,
        unit: `${beats.invented.length} invented`,
      },
      widthCh: 16,
      help: 'True beats that a QRS detector still finds in the denoised trace, within 150 ms. The truth is the record’s labels or, without any, the beats found in the clean trace. An invented beat matches none.',
    },
    ...minor.map((readout) => ({ ...readout, isMinor: true })),
  ];
}

/** Where there is only the recording itself. */
function qualityReadouts({ inputs, outputs, setup }: Picture): ReadoutProps[] {
  const { quality, unit = null } = inputs ?? {};
  const sizeOf = (rms?: number | null): Quantity | undefined =>
    typeof rms === 'number' ? amplitude(rms, unit) : undefined;
  const shareOf = (stretches: Stretch[]): Quantity =>
    share(
      stretches.reduce((sum, { startSample, endSample }) => sum + endSample - startSample, 0) /
        Number(quality?.sampleCount),
    );
  return [
    visibleHeartRate({ outputs, setup }),
    {
      label: 'Noise level',
      colour: 'noisy',
      quantity: sizeOf(quality?.noiseRms),
      help: 'An estimate for the original: how far a typical beat lies from the median beat, as a root mean square, drift aside. It needs three beats.',
    },
    {
      label: 'Drift',
      quantity: sizeOf(quality?.driftRms),
      help: 'The size of the original’s baseline wander: the root mean square of what lies below 0.5 Hz.',
    },
    {
      label: 'Mains hum',
      quantity:
        quality &&
        (quality.mains
          ? { value: `${quality.mains.hz} Hz`, unit: spell(amplitude(quality.mains.rms, unit)) }
          : share(0)),
      widthCh: 11,
      help: 'A line at 50 or 60 Hz that stands clearly above the spectrum beside it, and its size. A rate under about 120 Hz cannot show one.',
    },
    {
      label: 'Clipping',
      quantity: quality && shareOf(quality.clipped),
      help: 'The share of the window in which the signal is held at its highest or lowest value. What was cut off cannot be restored.',
    },
    {
      label: 'Lead off',
      quantity: quality && shareOf(quality.leadOff),
      help: 'The share of the window that is missing or dead level for a second or more.',
    },
    {
      label: 'Doubtful',
      colour: 'doubt',
      quantity: outputs?.band && setup && share(doubtfulShare(outputs.doubt, setup.span)),
      help: 'The share of the window in which the model expects a large error or finds no ECG. Only a method that predicts its own error can tell.',
    },
  ];
}

export function Readouts({ picture }: { picture: Picture }): ReactElement {
  const hasReference = useHasReference();
  return (
    <section className="card readouts" aria-label="Figures for the visible window">
      {(hasReference ? scoreReadouts : qualityReadouts)(picture).map((readout) => (
        <Readout key={readout.label} {...readout} />
      ))}
    </section>
  );
}
