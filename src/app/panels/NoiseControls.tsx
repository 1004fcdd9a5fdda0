import { useState, type ReactElement, type ReactNode } from 'react';
import { formatPercent } from '../../signal/text.ts';
import {
  hasStressTestNoise,
  hasWristNoise,
  NOISES,
  type NoiseKind,
  type NoiseWeights,
} from '../../simulate/noise-kinds.ts';
import type { NoiseOrigin } from '../../simulate/noise.ts';
import { RealNoise } from '../features/physionet/RealNoise.tsx';
import { change, useIsPaired, useLab, useSetup } from '../state/lab.ts';
import { LARGEST_SEED, SNR_RANGE_DB } from '../state/link.ts';
import { findUpload } from '../state/open-record.ts';
import { keyOf, useRequest } from '../state/use-request.ts';
import { labWorker } from '../state/workers.ts';
import { Button } from '../ui/Button.tsx';
import { Checkbox, Segmented, Slider } from '../ui/fields.tsx';
import { formatSnr, kindsIn } from '../ui/noise-names.ts';
import { ControlGroup } from '../ui/Workbench.tsx';
import { ElectrodeControl } from './ElectrodeControl.tsx';
import './panels.css';

function describeOrigin(origin: NoiseOrigin, noise: NoiseWeights): string {
  const sources = [
    ...(hasStressTestNoise(noise) ? ['the MIT-BIH Noise Stress Test Database'] : []),
    ...(hasWristNoise(noise) ? ['the FDA’s ECGNExT wrist recordings'] : []),
  ];
  if (origin === 'synthetic' || sources.length === 0) return 'Generated.';
  if (origin === 'recorded') return `Real noise, from ${sources.join(' and ')}.`;
  return `Generated${sources.length > 1 ? ', at least in part' : ''}, to match ${sources.join(' and ')}.`;
}

const MODES = [
  { value: 'noise', label: 'Add noise' },
  { value: 'recorded', label: 'As recorded' },
];

function Weights({ noise }: { noise: NoiseWeights }): ReactElement {
  const weigh = (kind: NoiseKind, weight: number): void => {
    const next = { ...noise, [kind]: weight };
    // With no noise at all there would be no SNR to set.
    if (kindsIn(next).length > 0) change({ noise: next });
  };
  return (
    <div className="noise-weights">
      {NOISES.map(({ id, name, summary }) => (
        <Slider
          key={id}
          label={name}
          help={summary}
          min={0}
          max={1}
          step={0.05}
          value={noise[id] ?? 0}
          format={formatPercent}
          onChange={(weight) => weigh(id, weight)}
        />
      ))}
    </div>
  );
}

export function SnrSlider(): ReactElement {
  const snrDb = useLab((state) => state.snrDb);
  return (
    <Slider
      label="SNR"
      help="The signal-to-noise ratio over the visible window. At 0 dB the noise is as strong as the ECG, and each 6 dB more halves it."
      {...SNR_RANGE_DB}
      step={1}
      value={snrDb}
      format={formatSnr}
      onChange={(value) => change({ snrDb: value })}
    />
  );
}

/** The kind of noise and its SNR. Children stand beside the choice to blend. */
export function NoiseMixer({ children }: { children?: ReactNode }): ReactElement {
  const noise = useLab((state) => state.noise);

  const setup = useSetup();
  const added = { weights: noise, snrDb: 0, seed: 0, bursts: [], fromPhysionet: useLab((state) => state.realNoise) };
  const work = (): Promise<NoiseOrigin | null> =>
    labWorker.service('traces').noiseOriginOf({ ...setup!, noise: added });
  const origin = useRequest(setup && keyOf(added), work, 'origin').latest ?? undefined;
  const [wantsBlend, setWantsBlend] = useState(false);
  const kinds = kindsIn(noise);
  const isBlend = wantsBlend || kinds.length > 1;
  const setBlend = (isOn: boolean): void => {
    setWantsBlend(isOn);
    const [strongest] = kinds.toSorted((a, b) => Number(noise[b.id]) - Number(noise[a.id]));
    if (!isOn) change({ noise: { [strongest.id]: 1 } });
  };

  return (
    <div className="stack noise-controls">
      {isBlend ? (
        <Weights noise={noise} />
      ) : (
        <div className="chips" role="group" aria-label="Kind of noise">
          {NOISES.map(({ id, name }) => (
            <Button key={id} aria-pressed={id === kinds[0].id} onClick={() => change({ noise: { [id]: 1 } })}>
              {name}
            </Button>
          ))}
        </div>
      )}
      <SnrSlider />
      <div className="row">
        <div className="grow">
          <Checkbox label="Blend several kinds" value={isBlend} onChange={setBlend} />
        </div>
        {children}
      </div>
      <p className="hint noise-summary">
        {!isBlend && kinds[0].summary} {origin && describeOrigin(origin, noise)}
      </p>
      <RealNoise origin={hasStressTestNoise(noise) ? origin : undefined} />
    </div>
  );
}

export function NoiseControls(): ReactElement {
  const asRecorded = useLab((state) => state.asRecorded);
  const isUpload = useLab((state) => findUpload(state.record) !== undefined);
  const isPaired = useIsPaired();
  const mode = (
    <Segmented
      label="Noise"
      value={asRecorded ? 'recorded' : 'noise'}
      choices={MODES}
      onChange={(value) => change({ asRecorded: value === 'recorded' })}
    />
  );
  return (
    <ControlGroup title="Noise" aside={mode}>
      {asRecorded ? (
        <p className="hint">
          {isPaired
            ? 'The noise is the wrist’s own. It is scored against the collar-bone lead, which sees the heart a little differently, so no method can match it exactly.'
            : 'Only the recording’s own noise is removed. Without a clean reference, no SNR can be measured.'}
          {isUpload && !isPaired && ' If your recording is clean, choose “Add noise” to test the methods on it.'}
        </p>
      ) : (
        <>
          <ElectrodeControl />
          <NoiseMixer>
            <Button icon="reroll" onClick={() => change({ seed: (useLab.getState().seed % LARGEST_SEED) + 1 })}>
              Re-roll
            </Button>
          </NoiseMixer>
        </>
      )}
    </ControlGroup>
  );
}
