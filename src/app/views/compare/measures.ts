// The columns of the comparison: what a method does here and now, its size, and what the harm audit found.
import { countParameters } from '../../../engine/graph/graph.ts';
import { measuredValue, MEASURES } from '../../../evaluation/report/measures.ts';
import type { MethodResult } from '../../../evaluation/results.ts';
import type { InputTraces, OutputTraces } from '../../../experiment/traces.ts';
import type { Network } from '../../../methods/networks/network.ts';
import { snrGainDb } from '../../../signal/metrics.ts';
import type { GridColumn } from './grid.ts';

export interface Evidence {
  inputs?: InputTraces;
  outputs?: OutputTraces;
  network?: Network;
  audit?: MethodResult;
}

export interface MeasureColumn extends GridColumn {
  read(evidence: Evidence): number | null | undefined;
}

const LIVE = 'On this window';

function scored(unit: string | null): MeasureColumn[] {
  const [errorUnit, factor] = unit === 'mV' ? ['µV', 1000] : [unit ?? 'units', 1];
  return [
    {
      id: 'gain',
      label: 'Gain, dB',
      help: 'SNR out minus SNR in. Each 6 dB halves the error.',
      decimals: 1,
      moreIsBetter: true,
      read: ({ inputs, outputs }) => snrGainDb(inputs?.reference?.snrDb, outputs?.score?.metrics.snrDb),
    },
    {
      id: 'max-error',
      label: `Max error, ${errorUnit}`,
      help: 'The largest error of any sample. A shaved or an invented beat shows here first.',
      decimals: factor === 1 ? 2 : 0,
      read: ({ outputs }) => factor * Number(outputs?.score?.metrics.maxAbsoluteError),
    },
    {
      id: 'lost',
      label: 'Beats lost',
      help: 'True beats that a QRS detector does not find in the denoised trace.',
      decimals: 0,
      read: ({ outputs }) => outputs?.score?.beats.lost.length,
    },
    {
      id: 'invented',
      label: 'Beats invented',
      help: 'Beats that it finds there, and that the heart never made.',
      decimals: 0,
      read: ({ outputs }) => outputs?.score?.beats.invented.length,
    },
  ];
}

const HEART_RATE: MeasureColumn = {
  id: 'heart-rate',
  label: 'Heart rate, bpm',
  help: 'From the beats found in the denoised trace. Where methods disagree, at least one is wrong.',
  decimals: 0,
  read: ({ outputs }) => outputs?.heartRateBpm,
};

const TIME: MeasureColumn = {
  id: 'time',
  label: 'Time, ms',
  help: 'One run on this device, over the window and its margins, for each lead. A method’s first run is its slowest.',
  decimals: 0,
  read: ({ outputs }) => outputs?.elapsedMs,
};

const SIZE: MeasureColumn = {
  id: 'size',
  section: 'Size',
  label: 'Parameters',
  help: 'The numbers that a network has learned. A classical method has none.',
  decimals: 0,
  read: ({ network, outputs }) => outputs && (network && outputs.backend ? countParameters(network.graph.layers) : 0),
};

const AUDITED = (['nothing', 'st', 'fibrillation'] as const).map((id): MeasureColumn => {
  const measure = MEASURES[id];
  return {
    id,
    section: 'Harm audit, on unseen patients',
    label: measure.label,
    decimals: measure.digits,
    moreIsBetter: id === 'fibrillation',
    read: ({ audit }) => audit && measuredValue(measure, audit.harm),
  };
});

/** Without a clean reference there is no gain and no error. */
export function measuresFor(hasReference: boolean, unit: string | null): MeasureColumn[] {
  const live = [...(hasReference ? scored(unit) : [HEART_RATE]), TIME];
  return [...live.map((measure) => ({ ...measure, section: LIVE })), SIZE, ...AUDITED];
}
