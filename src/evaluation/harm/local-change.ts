// An infarct can show in only two neighbouring leads. A method that mends a lead from the others could erase that, or
// copy it to where it is not. So real ECGs are denoised with and without such a change, under the very same noise.
import { averageBeat } from '../../signal/beats.ts';
import { removeDrift } from '../../signal/filters.ts';
import { addScaled, spreadEvenly, subtract } from '../../signal/samples.ts';
import { mean } from '../../signal/statistics.ts';
import { smoothStep } from '../../simulate/beat.ts';
import { CHEST_ELECTRODES, ELECTRODES } from '../../simulate/electrodes.ts';
import type { RecordedNoise } from '../../simulate/recorded-noise.ts';
import { between, type Case, CASE_RATE_HZ, CASE_SAMPLES, type Reference, withoutNoise } from '../cases.ts';
import { alignedBeats } from '../hospital.ts';
import { type Summary, summarise } from '../summary.ts';
import { inTurn } from '../table.ts';
import { withElectrodeNoise } from '../together/lead-sets.ts';
import type { SetDenoiser } from '../together/runners.ts';
import { detectBeatsTogether } from '../twelve-lead.ts';

/** Each of the five pairs of neighbouring chest leads, once with ST elevation and once with depression. */
const RECORD_COUNT = 10;
const SNR_DB = 6;
const BEAT = { beforeSeconds: 0.1, afterSeconds: 0.15 };

/** Times are in seconds from the peak of the QRS. */
export interface LocalChange {
  name: string;
  mvAt(seconds: number, recordIndex: number): number;
  readBetween: [number, number];
}

const PR_SEGMENT: [number, number] = [-0.09, -0.07];

export const LOCAL_CHANGES: LocalChange[] = [
  {
    name: 'ST shift',
    mvAt: (seconds, recordIndex) =>
      (recordIndex % 2 ? -0.2 : 0.2) * smoothStep((seconds - 0.02) / 0.03) * smoothStep((0.3 - seconds) / 0.14),
    readBetween: [0.09, 0.11],
  },
  {
    name: 'Q wave',
    mvAt: (seconds) => -0.3 * smoothStep(1 - Math.abs(seconds + 0.035) / 0.02),
    readBetween: [-0.04, -0.03],
  },
];

export interface LocalChangeCase {
  /** Without the change. */
  leads: Case[];
  /** The two that get it. */
  changed: string[];
  beatsSeconds: number[];
}

export interface LocalChangeFindings {
  /** How far the change in the output is from the one put in, in the worse of its two leads. */
  errorUv: Summary;
  /** The most of it that shows in any other lead. */
  elsewhereUv: Summary;
}

/** Every beat of the window, or none unless they are all alike. */
function regularBeats(leads: Reference[]): number[] {
  const aligned = alignedBeats(leads);
  const beats = detectBeatsTogether(leads).map((time) => aligned.find((beat) => Math.abs(beat - time) < 0.05) ?? time);
  // The first and the last may be too near an end to be aligned.
  return aligned.length >= 6 && beats.slice(1, -1).every((beat) => aligned.includes(beat)) ? beats : [];
}

/** By the words for each kind of input. */
export function localChangeCases(sets: Reference[][], recorded: RecordedNoise): Record<string, LocalChangeCase[]> {
  const regular = spreadEvenly(sets, 3 * RECORD_COUNT)
    .map((set) => ({ set, beatsSeconds: regularBeats(set) }))
    .filter(({ beatsSeconds }) => beatsSeconds.length > 0);
  const records = spreadEvenly(regular, RECORD_COUNT).map((record, index) => {
    const first = index % (CHEST_ELECTRODES.length - 1);
    return { ...record, changed: CHEST_ELECTRODES.slice(first, first + 2), noise: { recorded, index, snrDb: SNR_DB } };
  });
  const casesOf = (leadsOf: (record: (typeof records)[number]) => Case[]): LocalChangeCase[] =>
    records.map((record) => ({ ...record, leads: leadsOf(record) }));
  return {
    'as recorded': casesOf(({ set }) => withoutNoise(set)),
    'every electrode noisy': casesOf(({ set, noise }) => withElectrodeNoise(set, ELECTRODES, noise)),
    'one of the two noisy': casesOf(({ set, changed, noise }) =>
      withElectrodeNoise(set, [changed[noise.index % 2]], noise),
    ),
  };
}

function drawChange({ mvAt }: LocalChange, beatsSeconds: number[], recordIndex: number): Float32Array {
  const trace = new Float32Array(CASE_SAMPLES).map((_, i) =>
    beatsSeconds.reduce((sum, beat) => sum + mvAt(i / CASE_RATE_HZ - beat, recordIndex), 0),
  );
  return removeDrift(trace, CASE_RATE_HZ);
}

/** On the mean beat, against its PR segment. */
function readUv(trace: Float32Array, { readBetween }: LocalChange, beatsSeconds: number[]): number {
  const { samples, startSeconds } = averageBeat(trace, CASE_RATE_HZ, beatsSeconds, BEAT)!;
  const level = ([from, to]: [number, number]): number =>
    mean(between(samples, from - startSeconds, to - startSeconds));
  return 1000 * (level(readBetween) - level(PR_SEGMENT));
}

/** One finding for each of `LOCAL_CHANGES`. */
export async function checkLocalChanges(
  denoiseSet: SetDenoiser,
  cases: LocalChangeCase[],
): Promise<LocalChangeFindings[]> {
  const unchanged = await inTurn(cases, ({ leads }) => denoiseSet(leads));
  return inTurn(LOCAL_CHANGES, async (change) => {
    const scores = await inTurn(cases, async ({ leads, changed, beatsSeconds }, index) => {
      const added = drawChange(change, beatsSeconds, index);
      const isChanged = ({ lead }: Case): boolean => changed.includes(lead!);
      const outputs = await denoiseSet(
        leads.map((lead) => (isChanged(lead) ? { ...lead, noisy: addScaled(lead.noisy, added, 1) } : lead)),
      );
      const errors = leads.map((testCase, i) => {
        const shownUv = readUv(subtract(outputs[i].samples, unchanged[index][i].samples), change, beatsSeconds);
        return { testCase, value: Math.abs(shownUv - (isChanged(testCase) ? readUv(added, change, beatsSeconds) : 0)) };
      });
      const ranked = errors.toSorted((a, b) => b.value - a.value);
      return {
        own: ranked.find(({ testCase }) => isChanged(testCase))!,
        other: ranked.find(({ testCase }) => !isChanged(testCase))!,
      };
    });
    return {
      errorUv: summarise(
        scores.map(({ own }) => own),
        'highest',
      ),
      elsewhereUv: summarise(
        scores.map(({ other }) => other),
        'highest',
      ),
    };
  });
}
