// Every method under many conditions: a sweep of the SNR, and a map of the noises.
import type { ReactElement } from 'react';
import type { AddedNoise, Setup } from '../../../experiment/setup.ts';
import { formatNumber } from '../../../signal/text.ts';
import { NOISES } from '../../../simulate/noise-kinds.ts';
import { change } from '../../state/lab.ts';
import { SNR_RANGE_DB } from '../../state/link.ts';
import { keyOf, useRequests, type AllAsked } from '../../state/use-request.ts';
import { labWorker } from '../../state/workers.ts';
import { formatSnr, nameOfNoise } from '../../ui/noise-names.ts';
import { LineChart } from '../../ui/plots/LineChart.tsx';
import { useComparedMethods } from './compared.ts';
import type { GridColumn } from './grid.ts';
import { MethodTable, type ComparedRow } from './MethodTable.tsx';

export interface GainPanelProps {
  setup: Setup;
  noise: AddedNoise;
}

interface Condition extends Pick<GridColumn, 'id' | 'label'> {
  noise: AddedNoise;
}

interface Gains {
  columns: GridColumn[];
  rows: ComparedRow[];
  requests: AllAsked<number>;
  onOpen(row: ComparedRow, column: number): void;
}

const SWEEP_STEP_DB = 6;
const SWEEP_DB = Array.from(
  { length: (SNR_RANGE_DB.max - SNR_RANGE_DB.min) / SWEEP_STEP_DB + 1 },
  (_, step) => SNR_RANGE_DB.min + step * SWEEP_STEP_DB,
);

/** Painted bursts are left out, because they would make each column's SNR untrue. */
function useGains(setup: Setup, conditions: Condition[]): Gains {
  const methods = useComparedMethods();
  const setups = conditions.map(({ noise }) => ({ ...setup, noise: { ...noise, bursts: [] } }));
  const requests = useRequests(
    methods.flatMap(({ id, config }) =>
      setups.map((trial) => ({
        key: keyOf(trial, config),
        topic: id,
        work: (signal: AbortSignal) => labWorker.service('scores').gainDb(trial, config, signal),
      })),
    ),
  );
  return {
    requests,
    columns: conditions.map(({ id, label }) => ({ id, label, decimals: 1, moreIsBetter: true })),
    rows: methods.map((method, index) => {
      const answers = requests.answers.slice(index * setups.length, (index + 1) * setups.length);
      const error = answers.find((answer) => answer.error)?.error;
      return { ...method, error, values: answers.map(({ value }) => value ?? NaN) };
    }),
    onOpen({ id: method, config: { settings } }, column) {
      const { weights: noise, snrDb, bursts } = setups[column].noise;
      change({ view: 'lab', method, settings, noise, snrDb, bursts });
    },
  };
}

export function SweepPanel({ setup, noise }: GainPanelProps): ReactElement {
  const gains = useGains(
    setup,
    SWEEP_DB.map((snrDb) => ({ id: `at${snrDb}`, label: `At ${formatNumber(snrDb)} dB`, noise: { ...noise, snrDb } })),
  );
  return (
    <>
      <div className="card padded">
        <LineChart
          title={`Gain against input SNR: ${nameOfNoise(noise.weights)}`}
          x={SWEEP_DB}
          series={gains.rows.map(({ name, colour, dashed, values }) => ({
            label: name,
            colour,
            dashed,
            values,
            points: true,
          }))}
          xAxis={{ label: 'Input SNR (dB)' }}
          yAxis={{ label: 'Gain (dB)' }}
          heightRem={20}
        />
      </div>
      <MethodTable isShaded title="Gain in dB, by input SNR" fileStem="gain-by-snr" {...gains}>
        Measured now, on this window. Below zero, a method harms the signal more than it helps, as most do once there is
        little noise left to remove. Press a figure to see its traces.
      </MethodTable>
    </>
  );
}

export function MapPanel({ setup, noise }: GainPanelProps): ReactElement {
  const gains = useGains(
    setup,
    NOISES.map(({ id, name }) => ({ id, label: name, noise: { ...noise, weights: { [id]: 1 } } })),
  );
  const title = `Gain in dB, with each noise at ${formatSnr(noise.snrDb)}`;
  return (
    <MethodTable isShaded title={title} fileStem="gain-by-noise" {...gains}>
      Measured now, on this window. Blue helps and orange harms; the stronger the colour, the more. Press a figure to
      see its traces.
    </MethodTable>
  );
}
