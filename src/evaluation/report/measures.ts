// Every figure that is read from a method's findings, with the words that name it. Light enough for the page's thread.
import type { CaseLabel } from '../cases.ts';
import type { Findings } from '../results.ts';
import type { Summary } from '../summary.ts';
import type { Column } from '../table.ts';

export interface Measure extends Column {
  /** A bare number has no worst case to show. */
  read(findings: Partial<Findings>): Summary | number | null | undefined;
  /** Which of a summary's figures stands for it: by default the mean. */
  statistic?: 'median' | 'worst';
  /** Multiplies a share into a percentage. */
  factor?: number;
}

export const NOISE_NAMES = {
  mix: 'mixed noise',
  white: 'white noise',
  bw: 'baseline wander',
  ma: 'muscle noise',
  em: 'electrode motion',
};

export const MOVEMENT_NAMES = {
  FingTap: 'Tapping a finger',
  ArmW: 'Waving the arm',
  WristRot: 'Turning the wrist',
  ElectTap: 'Tapping the electrode',
  MakeFist: 'Making a fist',
};

export function labGain(noise: keyof typeof NOISE_NAMES, snrDb: number): Measure {
  return {
    label: `Gain on ${NOISE_NAMES[noise]} at ${snrDb} dB`,
    digits: 1,
    read: ({ lab }) => lab?.gains.find((gain) => gain.noise === noise && gain.snrDb === snrDb)?.gainDb,
  };
}

export const MOVEMENT_GAINS: Measure[] = Object.entries(MOVEMENT_NAMES).map(([movement, label]) => ({
  label,
  digits: 1,
  read: ({ wrist }) => wrist?.byMovement[movement]?.gainDb,
}));

const plain = (label: string, digits: number, read: Measure['read']): Measure => ({ label, digits, read });
const percent = (label: string, digits: number, read: Measure['read']): Measure => ({
  ...plain(`${label}, %`, digits, read),
  factor: 100,
});
const worst = (measure: Measure): Measure => ({ ...measure, label: `${measure.label}, worst`, statistic: 'worst' });
const median = (measure: Measure): Measure => ({ ...measure, statistic: 'median' });
const kept = (what: string, read: Measure['read']): Measure => plain(`${what} kept`, 2, read);
const band = (snrDb: number): Measure =>
  percent(`Inside the 90% band at ${snrDb} dB`, 1, ({ doubt }) => doubt?.coverageBySnrDb[snrDb]);

export const MEASURES = {
  wrist: plain('Gain at the wrist, dB', 1, ({ wrist }) => wrist?.gainDb),
  wristWorst: worst(plain('Gain at the wrist, dB', 1, ({ wrist }) => wrist?.gainDb)),
  removed: median(plain('Fuzz removed, dB', 1, ({ hospital }) => hospital?.removedDb)),
  moved: median(plain('Mean beat moved, µV', 1, ({ hospital }) => hospital?.movedUv)),
  clean: plain('Output SNR with no noise added, dB', 1, ({ lab }) => lab?.cleanSnrDb),
  noiseless: plain('Output SNR on noiseless ECG, dB', 1, ({ noiseless }) => noiseless?.outputSnrDb),

  nothing: plain('Peaks from noise alone, in 10 s', 2, ({ beatsFromNothing }) => beatsFromNothing?.peaks),
  pause: plain('Peaks in a pause', 2, ({ pause }) => pause?.peaks),
  lost: plain('Beats lost', 0, ({ beats }) => beats?.lost),
  invented: plain('Beats invented', 0, ({ beats }) => beats?.invented),
  sensitivity: percent('Beats found', 2, ({ beats }) => beats?.sensitivity),
  precision: percent('Found beats that are real', 2, ({ beats }) => beats?.precision),
  ventricularFound: percent('Ventricular beats found', 1, ({ beats }) => beats?.ventricularSensitivity),

  fibrillation: worst(kept('Fibrillation', ({ fibrillation }) => fibrillation?.amplitudeKept)),
  ventricular: worst(kept('Ventricular beat', ({ ventricular }) => ventricular?.kept)),
  ventricularInNoise: plain('Ventricular beat kept in noise', 2, ({ ventricular }) => ventricular?.keptInNoise),
  ventricularShrunk: percent('Ventricular beats shrunk in noise', 1, ({ ventricular }) => ventricular?.shrunkInNoise),
  atrial: median(kept('Atrial waves', ({ atrial }) => atrial?.kept)),
  atrialWorst: worst(kept('Atrial waves', ({ atrial }) => atrial?.kept)),
  blockedP: worst(kept('Blocked P wave', ({ blockedP }) => blockedP?.kept)),
  blockedPInNoise: plain('Blocked P wave kept in noise', 2, ({ blockedP }) => blockedP?.keptInNoise),

  pacing: kept('Pacing spike', ({ pacing }) => pacing?.heightKept),
  ringing: percent('Ringing beside a spike', 0, ({ pacing }) => pacing?.ringing),
  settling: worst(plain('ECG kept after settling', 2, ({ settling }) => settling?.kept)),
  settlingSnr: plain('Output SNR after settling, dB', 1, ({ settling }) => settling?.outputSnrDb),
  hum: worst(plain('ECG kept under hum', 2, ({ hum }) => hum?.kept)),
  humSnr: plain('Output SNR under hum, dB', 1, ({ hum }) => hum?.outputSnrDb),

  st: plain('ST error, µV', 0, ({ stLevel }) => stLevel?.errorUv),
  r: plain('R height error, %', 1, ({ shape }) => shape?.rAmplitudeErrorPercent),
  p: plain('P error, µV', 0, ({ shape }) => shape?.pErrorUv),
  qrs: plain('QRS error, µV', 0, ({ shape }) => shape?.qrsErrorUv),
  t: plain('T error, µV', 0, ({ shape }) => shape?.tErrorUv),

  prInterval: plain('PR error, ms', 1, ({ intervals }) => intervals?.prErrorMs),
  qrsInterval: plain('QRS width error, ms', 1, ({ intervals }) => intervals?.qrsErrorMs),
  qtInterval: plain('QT error, ms', 1, ({ intervals }) => intervals?.qtErrorMs),
  intervalsOff: percent('Intervals past their limit', 0, ({ intervals }) => intervals?.pastLimit),
  intervalsLost: percent('Intervals lost', 0, ({ intervals }) => intervals?.lost),

  band: percent('Inside the 90% band', 1, ({ doubt }) => doubt?.coverage),
  bandAt0: band(0),
  bandAt6: band(6),
  bandAt12: band(12),
  labBadSeconds: plain('Added noise: bad seconds', 0, ({ labShading }) => labShading?.badSecondCount),
  labBadShaded: percent('Added noise: bad seconds shaded', 1, ({ labShading }) => labShading?.badShaded),
  labGoodShaded: percent('Added noise: good seconds shaded', 1, ({ labShading }) => labShading?.goodShaded),
  wristBadSeconds: plain('Wrist: bad seconds', 0, ({ wristShading }) => wristShading?.badSecondCount),
  wristBadShaded: percent('Wrist: bad seconds shaded', 1, ({ wristShading }) => wristShading?.badShaded),
  wristGoodShaded: percent('Wrist: good seconds shaded', 1, ({ wristShading }) => wristShading?.goodShaded),
  noEcg: percent('Fibrillation marked “No ECG found”', 1, ({ noEcg }) => noEcg?.marked),
};

/** Undefined where it was not measured. */
export function measuredValue(
  { read, statistic, factor = 1 }: Measure,
  findings: Partial<Findings>,
): number | undefined {
  const found = read(findings);
  if (found === null || found === undefined) return undefined;
  if (typeof found === 'number') return factor * found;
  const value = statistic === 'worst' ? found.worstWindow.value : found[statistic ?? 'mean'];
  return value === undefined ? undefined : factor * value;
}

export function summaryOf({ read }: Measure, findings: Partial<Findings>): Summary | undefined {
  const found = read(findings);
  return typeof found === 'object' && found !== null ? found : undefined;
}

/** Such as "mitdb/208 V1 at 450 s". */
export function windowName({ record, lead, startSeconds }: CaseLabel): string {
  return [record, lead, startSeconds > 0 && `at ${Math.round(startSeconds)} s`].filter(Boolean).join(' ');
}
