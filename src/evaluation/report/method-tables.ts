// The tables that set methods side by side. Light enough for the page's thread.
import { METHODS } from '../../methods/registry.ts';
import { type Findings, findingsOf, type MethodResult, type Results } from '../results.ts';
import { figures, formatFigure, type Table } from '../table.ts';
import {
  labGain,
  type Measure,
  measuredValue,
  MEASURES,
  MOVEMENT_GAINS,
  MOVEMENT_NAMES,
  NOISE_NAMES,
  summaryOf,
  windowName,
} from './measures.ts';

interface MethodRow {
  id: string;
  name: string;
  family: string;
  findings: Partial<Findings>;
}

const MIXED_GAIN = labGain('mix', 0);

/** Every method that has been measured, highest on `measure` first. */
function rankedBy(measure: Measure, { methods }: Results): MethodRow[] {
  const valueOf = ({ findings }: MethodRow): number => measuredValue(measure, findings) ?? -Number.MAX_VALUE;
  return METHODS.filter(({ id }) => id in methods)
    .map(({ id, name, family }) => ({ id, name, family, findings: findingsOf(methods[id]) }))
    .toSorted((a, b) => valueOf(b) - valueOf(a));
}

function methodTable(heading: Pick<Table, 'title' | 'note'>, methods: MethodRow[], measures: Measure[]): Table {
  return {
    ...heading,
    rowHeading: 'Method',
    columns: measures.map(({ label, digits }) => ({ label, digits })),
    rows: methods.map(({ name, findings }) => ({
      label: name,
      figures: figures(measures.map((measure) => measuredValue(measure, findings))),
    })),
  };
}

/** Every method gets the same inputs, so any one's findings can describe them. */
function anyFinding<Id extends keyof Findings>({ methods }: Results, id: Id): Findings[Id] | undefined {
  return Object.values(methods)
    .map((result) => findingsOf(result)[id])
    .find(Boolean);
}

function beatCountNote(results: Results): string | undefined {
  const beats = anyFinding(results, 'beats');
  return beats && `Beats lost and invented are among ${(beats.kept + beats.lost).toLocaleString('en')} labelled ones.`;
}

export function wristTable(results: Results): Table {
  const { wrist, wristWorst } = MEASURES;
  const found = anyFinding(results, 'wrist');
  const inputsDb = Object.keys(MOVEMENT_NAMES).map(
    (movement) => found && formatFigure(found.byMovement[movement].inputSnrDb, 1),
  );
  const note =
    found &&
    `${found.gainDb.windowCount} windows. The input’s SNR is ${formatFigure(found.inputSnrDb, 1)} dB over all, and ${inputsDb.join(', ')} dB for the movements in turn.`;
  return methodTable({ title: 'Gain in dB on a moving wrist', note }, rankedBy(wrist, results), [
    { ...wrist, label: 'All' },
    ...MOVEMENT_GAINS,
    { ...wristWorst, label: 'Worst window' },
  ]);
}

export function hospitalTable(results: Results): Table {
  const { removed, moved } = MEASURES;
  const found = anyFinding(results, 'hospital');
  const note = found && `Medians over ${found.removedDb.windowCount} leads.`;
  return methodTable({ title: 'A hospital ECG’s own noise', note }, rankedBy(removed, results), [removed, moved]);
}

export function labTable(results: Results, snrDb: number): Table {
  const gains = (['mix', 'white', 'bw', 'ma', 'em'] as const).map((noise) => ({
    ...labGain(noise, snrDb),
    label: NOISE_NAMES[noise].replace(/^./, (first) => first.toUpperCase()),
  }));
  return methodTable({ title: `Gain in dB, with noise at ${snrDb} dB` }, rankedBy(MIXED_GAIN, results), gains);
}

export function cleanInputTable(results: Results): Table {
  const { clean, noiseless } = MEASURES;
  return methodTable({ title: 'Output SNR in dB with no noise added' }, rankedBy(MIXED_GAIN, results), [
    { ...clean, label: 'The recorded references' },
    { ...noiseless, label: 'Simulated ECG' },
  ]);
}

/** The audit's chief figures, in one table. */
export function harmTable(results: Results): Table {
  const { lost, invented, nothing, fibrillation, ventricular, atrialWorst, blockedPInNoise, st, r } = MEASURES;
  const measures = [lost, invented, nothing, fibrillation, ventricular, atrialWorst, blockedPInNoise, st, r];
  return methodTable(
    { title: 'The harm audit', note: beatCountNote(results) },
    rankedBy(MIXED_GAIN, results),
    measures,
  );
}

/** The whole audit. */
export function harmTables(results: Results): Table[] {
  const m = MEASURES;
  const methods = rankedBy(MIXED_GAIN, results);
  const keptNote = '1 is full size.';
  return [
    methodTable({ title: 'Beats lost and invented', note: beatCountNote(results) }, methods, [
      m.lost,
      m.invented,
      m.ventricularFound,
      m.nothing,
      m.pause,
    ]),
    methodTable({ title: 'Waves that look like noise', note: keptNote }, methods, [
      m.fibrillation,
      m.ventricular,
      m.ventricularShrunk,
      m.atrial,
      m.atrialWorst,
      m.blockedP,
      m.blockedPInNoise,
    ]),
    methodTable({ title: 'The shape of a beat' }, methods, [m.st, m.r, m.p, m.qrs, m.t]),
    methodTable(
      {
        title: 'The intervals of the mean beat',
        note: 'The limits are 10 ms for PR and QRS, and 25 ms for QT. A lost interval counts in no error.',
      },
      methods,
      [m.prInterval, m.qrsInterval, m.qtInterval, m.intervalsOff, m.intervalsLost],
    ),
    methodTable({ title: 'Pacing spikes, a settling amplifier and hum', note: keptNote }, methods, [
      m.pacing,
      m.ringing,
      m.settling,
      m.settlingSnr,
      m.hum,
      m.humSnr,
    ]),
  ];
}

export function doubtTable(results: Results): Table {
  const m = MEASURES;
  const methods = rankedBy(MIXED_GAIN, results).filter(({ findings }) => findings.doubt);
  const measures = [
    m.bandAt0,
    m.bandAt6,
    m.bandAt12,
    m.labBadSeconds,
    m.labBadShaded,
    m.labGoodShaded,
    m.wristBadSeconds,
    m.wristBadShaded,
    m.wristGoodShaded,
    m.noEcg,
  ];
  return {
    title: 'The error band and the shading',
    rowHeading: 'Measure',
    columns: methods.map(({ name }) => ({ label: name, digits: 1 })),
    rows: measures.map((measure) => ({
      label: measure.label,
      digits: measure.digits,
      figures: figures(methods.map(({ findings }) => measuredValue(measure, findings))),
    })),
  };
}

/** The flagship, the best of each other family on real noise, and the filter that a monitor has. */
export function headlineTable(results: Results): Table {
  const { wrist, removed, moved, lost, invented, fibrillation } = MEASURES;
  const methods = rankedBy(wrist, results);
  const best = (family: string, role = ''): MethodRow[] =>
    methods
      .filter((method) => method.family === family && method.id !== 'band-pass')
      .slice(0, 1)
      .map((method) => ({ ...method, name: method.name + role }));
  return methodTable(
    { title: 'On people whom no method has seen', note: beatCountNote(results) },
    [
      ...best('flagship'),
      ...best('paper', ', the best published network'),
      ...best('classical', ', the best classical method'),
      ...methods.filter(({ id }) => id === 'band-pass'),
    ],
    [wrist, removed, moved, { ...MIXED_GAIN, label: 'Gain on added noise, dB' }, lost, invented, fibrillation],
  );
}

/** One method's means beside the worst that they hide. */
export function worstTable(result: MethodResult): Table {
  const m = MEASURES;
  const findings = findingsOf(result);
  const measures = [
    m.wrist,
    m.removed,
    m.moved,
    MIXED_GAIN,
    labGain('mix', 12),
    m.noiseless,
    m.nothing,
    m.pause,
    m.sensitivity,
    m.precision,
    m.fibrillation,
    m.ventricular,
    m.ventricularInNoise,
    m.atrial,
    m.blockedP,
    m.blockedPInNoise,
    m.pacing,
    m.settling,
    m.hum,
    m.st,
    m.r,
    m.p,
    m.qrs,
    m.t,
    m.prInterval,
    m.qrsInterval,
    m.qtInterval,
    m.band,
    m.noEcg,
  ];
  return {
    title: 'Means and worst cases',
    rowHeading: 'Measure',
    columns: ['Mean', 'Worst record', 'Worst window'].map((label) => ({ label, digits: 1 })),
    remarkHeading: 'Which record; which window',
    rows: measures.flatMap((measure) => {
      const { label, digits, factor = 1 } = measure;
      const found = summaryOf(measure, findings);
      if (!found) return [];
      const { mean, worstRecord, worstWindow } = found;
      return {
        label: label.replace(', worst', ''),
        digits,
        figures: figures([mean, worstRecord.value, worstWindow.value].map((value) => factor * value)),
        remark: `${worstRecord.record}; ${windowName(worstWindow)}`,
      };
    }),
  };
}
