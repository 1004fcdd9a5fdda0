// Inside a classical method: its wavelet levels or its modes, and what it does to each frequency.
import type { ReactElement } from 'react';
import type { WindowParts } from '../../../experiment/inside/decomposition.ts';
import type { MethodConfig, Setup } from '../../../experiment/setup.ts';
import type { Modes } from '../../../methods/classical/algorithms/emd.ts';
import { subtract } from '../../../signal/samples.ts';
import { amplitude, formatNumber, spell } from '../../../signal/text.ts';
import type { WaveletAnalysis } from '../../../signal/wavelets-threshold.ts';
import { useSpectra } from '../../state/answers.ts';
import type { Work } from '../../state/request-queue.ts';
import { keyOf, useRequest } from '../../state/use-request.ts';
import { labWorker } from '../../state/workers.ts';
import { Pending } from '../../ui/Pending.tsx';
import { LineChart } from '../../ui/plots/LineChart.tsx';
import { Curve, evenRange } from './Curve.tsx';
import { Lane } from './Lane.tsx';
import { WindowTraces } from './WindowTraces.tsx';

interface PartsPanelProps {
  setup: Setup;
  config: MethodConfig;
  /** For a network's fixed first stage, whose output is not the method's. */
  isFirstStage: boolean;
}

const LANE_REM = 3;

function Levels({ wavelets, inputWindow }: WindowParts & { wavelets: WaveletAnalysis }): ReactElement {
  const { details, thresholds, approximation } = wavelets;
  const topHz = (level: number): string => formatNumber(inputWindow.rateHz / 2 ** level);
  return (
    <>
      {details.map((values, index) => {
        const threshold = thresholds[index];
        const label = `Level ${index + 1}`;
        const kept = values.filter((value) => Math.abs(value) > threshold).length;
        const note = `${topHz(index + 2)}–${topHz(index + 1)} Hz; ${kept} of ${values.length} pass the threshold of ${spell(amplitude(threshold, inputWindow.unit))}`;
        return (
          <Lane key={index} {...{ label, note }} heightRem={LANE_REM}>
            <Curve
              name={label}
              {...{ values, threshold }}
              colour="denoised"
              shape="bars"
              range={evenRange([values], threshold)}
            />
          </Lane>
        );
      })}
      <Lane
        label="The rest"
        note={`below ${topHz(details.length + 1)} Hz; kept whole, noise and all`}
        heightRem={LANE_REM}
      >
        <Curve name="The approximation" values={approximation} colour="denoised" />
      </Lane>
      <p className="hint inside-note">
        Each bar is a wavelet coefficient, and each level has its own scale. Grey bars lie within the threshold and are
        dropped; the output is rebuilt from the blue. The method sets its thresholds afresh for each window and each
        shift, and these are for the stretch on show.
      </p>
    </>
  );
}

function ModeLanes({ modes, residue }: Modes): ReactElement {
  const range = evenRange([...modes, residue]);
  return (
    <>
      {modes.map((values, index) => (
        <Lane key={index} label={`Mode ${index + 1}`} heightRem={LANE_REM}>
          <Curve name={`Mode ${index + 1}`} values={values} colour="noisy" range={range} />
        </Lane>
      ))}
      <Lane label="The rest" note="kept whole, noise and all" heightRem={LANE_REM}>
        <Curve name="The residue" values={residue} colour="denoised" range={range} />
      </Lane>
      <p className="hint inside-note">
        The modes of the stretch on show, fastest first and on one scale. The method drops each mode’s small swings, and
        adds up what is left.
      </p>
    </>
  );
}

function Response({
  setup,
  config,
  decomposition,
}: Omit<PartsPanelProps, 'isFirstStage'> & { decomposition: WindowParts }): ReactElement {
  const { impulseResponse, inputWindow } = decomposition;
  const { latest: value, error } = useSpectra(setup, config);
  const [input, denoised] = ['input', 'denoised'].map((role) => value?.signals.find((signal) => signal.role === role));
  return (
    <div className="card padded responses">
      {error && <p className="hint">{error}</p>}
      {value && input && denoised && (
        <LineChart
          title="What it lets through, on this window"
          x={value.frequenciesHz}
          series={[
            { label: 'Output over input', colour: 'denoised', values: subtract(denoised.densityDb, input.densityDb) },
          ]}
          xAxis={{
            label: 'Frequency (Hz)',
            log: true,
            range: [value.frequenciesHz[0], Number(value.frequenciesHz.at(-1))],
          }}
          yAxis={{ label: 'Power (dB)', range: [-50, 10] }}
        />
      )}
      {impulseResponse && (
        <LineChart
          title="Its filter: what one lone sample becomes"
          x={impulseResponse.map((_, i, { length }) => (1000 * (i - (length - 1) / 2)) / inputWindow.rateHz)}
          series={[{ label: 'Weight', colour: 'series-2', values: impulseResponse, points: true }]}
          xAxis={{ label: 'Time (ms)' }}
          yAxis={{ label: 'Weight' }}
        />
      )}
    </div>
  );
}

export function PartsPanel({ setup, config, isFirstStage }: PartsPanelProps): ReactElement {
  const work: Work<WindowParts> = (signal) => labWorker.service('decomposition').decomposeWindow(setup, config, signal);
  const answer = useRequest(keyOf(setup, config), work, 'parts');
  const value = answer.latest;
  return (
    <>
      <section
        className="card inside-stage fills"
        aria-label="Inside the method"
        aria-busy={answer.progress !== undefined}
      >
        {value ? (
          <WindowTraces {...value} outputNote={isFirstStage ? 'of the wavelet stage' : undefined} />
        ) : (
          <Pending className="padded" label="Opening the method up" answer={answer} />
        )}
        {value?.wavelets && <Levels {...value} wavelets={value.wavelets} />}
        {value?.modes && <ModeLanes {...value.modes} />}
      </section>
      {value && !isFirstStage && <Response setup={setup} config={config} decomposition={value} />}
    </>
  );
}
