// Answers about noises and filters, measured on the window that is on the screen.
import type { ReactElement } from 'react';
import type { LeadNoise } from '../../../experiment/scores.ts';
import type { Setup } from '../../../experiment/setup.ts';
import type { FrequencyBand } from '../../../signal/overlap.ts';
import { amplitude, formatNumber, formatPercent, spell } from '../../../signal/text.ts';
import type { NoiseKind } from '../../../simulate/noise-kinds.ts';
import { useMethodConfig } from '../../state/lab.ts';
import { useMethod } from '../../state/methods.ts';
import { keyOf, useRequest } from '../../state/use-request.ts';
import { labWorker } from '../../state/workers.ts';
import { nameOfElectrode, nameOfNoise } from '../../ui/noise-names.ts';
import { decibels, Measured } from './Measured.tsx';

export const TAUGHT_NOISES: NoiseKind[] = ['white', 'bw', 'ma', 'em', 'mains60'];

const comparisons = labWorker.service('scores');

function hertz({ lowHz, highHz }: FrequencyBand): string {
  const [low, high] = [lowHz, highHz].map((hz) => formatNumber(hz, hz < 10 ? 1 : 0));
  if (lowHz === 0) return `0–${high}\u00a0Hz`;
  return low === high ? `${low}\u00a0Hz` : `${low}–${high}\u00a0Hz`;
}

export function NoisesAnswer({ setup }: { setup: Setup }): ReactElement {
  const setups = TAUGHT_NOISES.map((id) => ({
    ...setup,
    noise: setup.noise && { ...setup.noise, weights: { [id]: 1 } },
  }));
  const answer = useRequest(keyOf(setups), async () => {
    const overlaps = await Promise.all(setups.map((trial) => comparisons.overlap(trial)));
    return overlaps
      .map((overlap, index) => ({ ...overlap, name: nameOfNoise({ [TAUGHT_NOISES[index]]: 1 }) }))
      .toSorted((a, b) => b.idealGainDb - a.idealGainDb);
  });
  return (
    <Measured answer={answer}>
      {(ranked) => (
        <>
          It depends on how far a noise lies from the ECG, which here is mostly at {hertz(ranked[0].signalBand)}. From
          the easiest to the hardest, the best possible filter would gain about:{' '}
          {ranked
            .map(({ name, noiseBand, idealGainDb }) => `${name} (${hertz(noiseBand)}) ${decibels(idealGainDb)}`)
            .join('; ')}
          .
        </>
      )}
    </Measured>
  );
}

export function ElectrodeMotionAnswer({ setup }: { setup: Setup }): ReactElement {
  const config = useMethodConfig();
  const method = useMethod(config.methodId);
  const answer = useRequest(keyOf(setup, config), async (signal) => ({
    ...(await comparisons.overlap(setup)),
    gainDb: await comparisons.gainDb(setup, config, signal),
  }));
  return (
    <Measured answer={answer}>
      {({ signalBand, noiseBand, idealGainDb, gainDb }) => (
        <>
          {setup.noise?.weights.em
            ? 'No.'
            : 'No, but the screen shows another noise: compare it with electrode motion.'}{' '}
          A filter tells two signals apart by frequency alone, so where they overlap it must keep both or lose both.
          Here the ECG is mostly at {hertz(signalBand)} and the noise ({nameOfNoise(setup.noise?.weights ?? {})}) at{' '}
          {hertz(noiseBand)}. The best possible filter, told both spectra, would gain about {decibels(idealGainDb)},
          which leaves an error {formatPercent(10 ** (-idealGainDb / 20))} as large as the noise. {method?.name} gains{' '}
          {decibels(gainDb)}
          {method?.family !== 'classical' && gainDb > idealGainDb
            ? ', which it can because it goes by shape too.'
            : '.'}
        </>
      )}
    </Measured>
  );
}

/** Such as "154 µV in I, III; none in II". */
function listBySize(leads: LeadNoise[]): string {
  const sizeOf = ({ rms, unit }: LeadNoise): string =>
    rms === 0 ? 'none' : spell(amplitude(rms, unit)).replace(' ', '\u00a0');
  const namesAt = (size: string): string[] => leads.filter((lead) => sizeOf(lead) === size).map(({ name }) => name);
  const sizes = new Set(leads.toSorted((a, b) => b.rms - a.rms).map(sizeOf));
  return Array.from(sizes, (size) => `${size} in ${namesAt(size).join(', ')}`).join('; ');
}

export function ElectrodesAnswer({ setup }: { setup: Setup }): ReactElement {
  const answer = useRequest(keyOf(setup), () => comparisons.noiseByLead(setup));
  const electrode = setup.noise?.electrode;
  return (
    <Measured answer={answer}>
      {(leads) => (
        <>
          Look for the lead that is spared. Each of I, II and III lies between two limbs, so the quiet one is opposite
          the bad electrode. A chest electrode spoils its own lead and no other.{' '}
          {electrode
            ? `With noise on ${nameOfElectrode(electrode)}, its size is ${listBySize(leads)}.`
            : 'Put the noise on one electrode to see it.'}
        </>
      )}
    </Measured>
  );
}
