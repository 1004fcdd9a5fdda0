// One method by frequency: spectra, spectrograms, and the averaged beat.
import type { ReactElement } from 'react';
import type { Setup } from '../../../experiment/setup.ts';
import type { SignalRole, SignalSpectra, Spectra } from '../../../experiment/spectra.ts';
import { extent } from '../../../signal/statistics.ts';
import { countOf, formatClock, formatNumber } from '../../../signal/text.ts';
import { useSpectra } from '../../state/answers.ts';
import { useMethodConfig } from '../../state/lab.ts';
import { Pending } from '../../ui/Pending.tsx';
import { Heatmap } from '../../ui/plots/Heatmap.tsx';
import { LineChart, type Series } from '../../ui/plots/LineChart.tsx';
import { tint, type Colour } from '../../ui/plots/palette.ts';
import { endOf } from '../../ui/plots/paper.ts';
import './spectra.css';

const COLOURS: Record<SignalRole, Colour> = { clean: 'clean', input: 'noisy', denoised: 'denoised', removed: 'error' };
const SPECTRUM_RANGE_DB = 70;
const SPECTROGRAM_RANGE_DB = 45;

function labelOf(role: SignalRole, { noiseDensityDb }: Spectra): string {
  return { clean: 'Clean', input: noiseDensityDb ? 'Noisy' : 'Original', denoised: 'Denoised', removed: 'Removed' }[
    role
  ];
}

function Spectrum({ spectra }: { spectra: Spectra }): ReactElement {
  const { signals, frequenciesHz, noiseDensityDb, unit } = spectra;
  const series: Series[] = [
    ...signals.map(({ role, densityDb }) => ({
      label: labelOf(role, spectra),
      colour: COLOURS[role],
      values: densityDb,
    })),
    ...(noiseDensityDb
      ? [{ label: 'Noise alone', colour: 'noisy' as const, dashed: true, values: noiseDensityDb }]
      : []),
  ];
  const topDb = 10 * Math.ceil(Math.max(...series.map(({ values }) => extent(values).max)) / 10);
  return (
    <LineChart
      title="Spectrum"
      x={frequenciesHz}
      series={series}
      xAxis={{ label: 'Frequency (Hz)', log: true, range: [frequenciesHz[0], frequenciesHz[frequenciesHz.length - 1]] }}
      yAxis={{ label: `Power (dB of ${unit ?? 'units'}²/Hz)`, range: [topDb - SPECTRUM_RANGE_DB, topDb] }}
    />
  );
}

function AveragedBeat({ spectra }: { spectra: Spectra }): ReactElement {
  const { beat, signals, unit } = spectra;
  if (!beat) return <p className="hint">There is no whole beat in this window to average.</p>;
  const series = signals
    .filter(({ role }) => role !== 'removed')
    .map(({ role, averagedBeat = [] }) => ({
      label: labelOf(role, spectra),
      colour: COLOURS[role],
      values: averagedBeat,
    }));
  return (
    <LineChart
      title={`Average of ${countOf(beat.count, 'beat')} of the commonest shape`}
      x={beat.timesMs}
      series={series}
      xAxis={{ label: 'Time from the beat (ms)' }}
      yAxis={{ label: `Amplitude (${unit ?? 'units'})` }}
    />
  );
}

function Spectrogram(props: { signal: SignalSpectra; spectra: Spectra; topDb: number }): ReactElement {
  const { signal, spectra, topDb } = props;
  const { spectrogramTopHz: topHz, spectrogramSpan: span } = spectra;
  const { rows, columns, values } = signal.spectrogram;
  const strongest = values.indexOf(extent(values).max);
  const peakHz = topHz * (1 - Math.floor(strongest / columns) / (rows - 1));
  const peakSeconds = span.startSeconds + (span.seconds * ((strongest % columns) + 0.5)) / columns;
  const peak = `strongest at ${formatClock(peakSeconds, 1)}, near ${formatNumber(peakHz)} Hz`;
  const [label, colour] = [labelOf(signal.role, spectra), COLOURS[signal.role]];
  return (
    <figure className="spectrogram numeric" style={tint(colour)}>
      <figcaption>
        <b>{label}</b> <span className="hint">{peak}</span>
      </figcaption>
      <div className="spectrogram-frequencies hint" aria-hidden="true">
        <span>{formatNumber(topHz)} Hz</span>
        <span>{formatNumber(topHz / 2)}</span>
        <span>0</span>
      </div>
      <div className="spectrogram-area">
        <Heatmap
          isSmooth
          matrix={signal.spectrogram}
          zero={topDb - SPECTROGRAM_RANGE_DB}
          full={topDb}
          colour={colour}
          description={`${label} spectrogram: ${peak}`}
        />
      </div>
      <div className="spectrogram-times hint" aria-hidden="true">
        <span>{formatClock(span.startSeconds, 1)}</span>
        <span>{formatClock(endOf(span), 1)}</span>
      </div>
    </figure>
  );
}

function Spectrograms({ spectra }: { spectra: Spectra }): ReactElement {
  const topDb = Math.max(...spectra.signals.map(({ spectrogram }) => extent(spectrogram.values).max));
  return (
    <div className="card padded spectrograms">
      {spectra.signals.map((signal) => (
        <Spectrogram key={signal.role} {...{ signal, spectra, topDb }} />
      ))}
      <p className="hint">
        Spectrograms: time runs across, frequency upwards, and more ink is more power, on one scale of{' '}
        {SPECTROGRAM_RANGE_DB} dB. A beat is an upright stripe. If stripes show under “Removed”, the method took some of
        the ECG too.
      </p>
    </div>
  );
}

export function SpectraPanel({ setup }: { setup: Setup }): ReactElement {
  const answer = useSpectra(setup, useMethodConfig());
  const spectra = answer.latest;
  return (
    <section className="spectra" aria-label="Spectra" aria-busy={answer.progress !== undefined}>
      <Pending className="card padded spectra-wait" answer={answer} />
      {spectra && (
        <>
          <div className="card padded spectra-charts">
            <Spectrum spectra={spectra} />
            <AveragedBeat spectra={spectra} />
          </div>
          <Spectrograms spectra={spectra} />
        </>
      )}
    </section>
  );
}
