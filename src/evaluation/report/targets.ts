// What the project aims for. `ecg-lab evaluate` prints each figure beside its target; the docs give results only.
import { type Findings, findingsOf, gainDb, type Results, studyFigure } from '../results.ts';
import { type Figure, formatFigure, type Table } from '../table.ts';
import { labGain, type Measure, measuredValue, MEASURES, MOVEMENT_GAINS, summaryOf, windowName } from './measures.ts';

interface Bounds {
  least?: number;
  most?: number;
}

export interface Target extends Bounds {
  label: string;
  value: number | undefined;
  digits: number;
  /** The worst window's figure and name. */
  worst?: string;
}

/** The least gain on `mix` at 0 dB that each paper's lab weights must reach. */
const LAB_FLOORS_DB = { fcn: 7.2, cnn: 3, dnn: 0.3, cdae: 6.5, cnn7: 6.5, 'wt-dae': 6.5, ascnet: 6.5 };

export function fallsShort({ value, least = -Infinity, most = Infinity }: Target): boolean {
  return value !== undefined && !(value >= least && value <= most);
}

/** One aligned line for each figure that was measured. */
export function targetLines(targets: Target[]): string[] {
  const measured = targets.filter(({ value }) => value !== undefined);
  const width = Math.max(...measured.map(({ label }) => label.length));
  return measured.map((target) => {
    const { label, value, digits, least, most, worst = '' } = target;
    const [low, high] = [least, most].map((bound) => bound !== undefined && formatFigure(bound, digits));
    const wanted = low && high ? `${low}–${high}` : low ? `≥ ${low}` : high ? `≤ ${high}` : '';
    const verdict = fallsShort(target) ? 'SHORT' : '';
    const cells = [
      label.padEnd(width),
      formatFigure(value!, digits).padStart(7),
      wanted.padEnd(11),
      verdict.padEnd(5),
      worst,
    ];
    return cells.join('  ').trimEnd();
  });
}

/** The flagship's targets, held against any findings. Those that ask it to lead need `rivals`, from the same split. */
export function methodTargets(findings: Partial<Findings>, rivals: Partial<Findings>[] = []): Target[] {
  const target = (measure: Measure, bounds: Bounds = {}): Target => {
    const { label, digits, factor = 1 } = measure;
    const window = summaryOf(measure, findings)?.worstWindow;
    const worst = window && `worst ${formatFigure(factor * window.value, digits)}: ${windowName(window)}`;
    return { label, digits: digits && digits + 1, value: measuredValue(measure, findings), worst, ...bounds };
  };
  const leading = (measure: Measure, bound: keyof Bounds, margin = 0): Target => {
    const values = rivals.flatMap((rival) => measuredValue(measure, rival) ?? []);
    const best = bound === 'least' ? Math.max(...values) - margin : Math.min(...values) + margin;
    return target(measure, values.length > 0 ? { [bound]: best } : {});
  };
  const m = MEASURES;
  return [
    target(m.wrist, { least: 9 }),
    ...MOVEMENT_GAINS.map((measure) => leading({ ...measure, label: `  ${measure.label}` }, 'least')),
    target(m.wristWorst, { least: -1 }),
    target(m.removed, { least: 12 }),
    target(m.moved, { most: 10 }),
    target(labGain('mix', 0), { least: 15.5 }),
    target(labGain('em', 0), { least: 15 }),
    target(labGain('white', 0), { least: 15 }),
    target(labGain('mix', 12), { least: 8 }),
    target(m.noiseless, { least: 40 }),
    target(m.nothing, { most: 0.1 }),
    target(m.pause, { most: 0.05 }),
    target(m.st, { most: 25 }),
    target(m.fibrillation, { least: 0.85 }),
    target(m.ventricular, { least: 0.85 }),
    target(m.ventricularShrunk, { most: 2 }),
    target(m.atrial, { least: 0.95 }),
    target(m.atrialWorst, { least: 0.8 }),
    target(m.blockedP, { least: 0.85 }),
    target(m.blockedPInNoise, { least: 0.8 }),
    target(m.pacing, { least: 0.8 }),
    target(m.ringing, { most: 5 }),
    target(m.settling, { least: 0.9 }),
    target(m.settlingSnr),
    target(m.hum, { least: 0.9 }),
    target(m.humSnr),
    leading(m.sensitivity, 'least', 0.1),
    leading(m.precision, 'least'),
    ...[m.r, m.p, m.qrs, m.t].map((measure) => leading(measure, 'most')),
    ...[m.bandAt0, m.bandAt6, m.bandAt12].map((measure) => target(measure, { least: 87, most: 93 })),
    target(m.labBadSeconds),
    target(m.labBadShaded, { least: 95 }),
    target(m.labGoodShaded, { most: 10 }),
    target(m.wristBadSeconds),
    target(m.wristBadShaded, { least: 95 }),
    target(m.wristGoodShaded, { most: 10 }),
    target(m.noEcg, { most: 0 }),
  ];
}

/** From the tables of the study `together`. A row that they lack gives no target. */
export function togetherTargets([gains, harm, , cost]: Table[]): Target[] {
  const m = MEASURES;
  const targets = (table: Table | undefined, column: number, suffix: string, bounds: [string, Bounds][]): Target[] =>
    (table?.rows ?? []).flatMap(({ label, figures, remark }) => {
      const [, wanted] = bounds.findLast(([start]) => label.startsWith(start)) ?? [];
      const worst = table === harm && remark ? `worst ${remark}` : undefined;
      return wanted ? [{ label: `${label}${suffix}`, digits: 2, value: figures[column].ours, worst, ...wanted }] : [];
    });
  return [
    ...targets(gains, 2, ': added together, dB', [
      ['Every electrode', { least: 1 }],
      ['One bad electrode', { least: 3 }],
    ]),
    ...targets(harm, 1, ', together', [
      ['ST shift', { most: 25 }],
      ['Q wave', { most: 25 }],
      [m.pacing.label, { least: 0.8 }],
      [m.ringing.label, { most: 5 }],
      [m.removed.label, { least: 12 }],
      [m.moved.label, { most: 10 }],
      [m.atrial.label, { least: 0.95 }],
      [m.atrialWorst.label, { least: 0.8 }],
      [m.ventricular.label, { least: 0.85 }],
      [m.ventricularShrunk.label, { most: 2 }],
      [m.fibrillation.label, { least: 0.85 }],
    ]),
    ...targets(cost, 1, ': the cost of a lead, against one alone', [['Together', { most: 1.3 }]]),
  ];
}

export function flagshipTargets(results: Results): Target[] {
  const { flagship, ...rivals } = results.methods;
  const leaderboard = ['DeepFilter', 'MECG-E'].flatMap((rival) =>
    ['SSD', 'MAD', 'PRD', 'cosine'].map((metric, column) => ({
      label: `Leaderboard ${metric}: beat ${rival}`,
      digits: 3,
      value: studyFigure(results, 'leaderboard', 'Flagship', column).ours,
      [metric === 'cosine' ? 'least' : 'most']: studyFigure(results, 'leaderboard', rival, column).published,
    })),
  );
  const tuned = (noise: string, column: number): number | undefined =>
    studyFigure(results, 'fine-tuning', noise, column).ours;
  const [generalBefore, generalAfter] = [tuned('mix', 3), tuned('mix', 4)];
  return [
    ...(flagship ? methodTargets(findingsOf(flagship), Object.values(rivals).map(findingsOf)) : []),
    ...togetherTargets(results.studies.together?.tables ?? []),
    ...leaderboard,
    { label: 'Fine-tuning adds on mix, dB', digits: 2, value: tuned('mix', 0), least: 2 },
    {
      label: 'That model loses on the general set, dB',
      digits: 2,
      value: generalBefore && generalAfter && generalBefore - generalAfter,
      most: 1,
    },
    { label: 'Fine-tuning adds on tremor, dB', digits: 2, value: tuned('tremor', 0), least: 8 },
  ];
}

export function paperTargets(results: Results): Target[] {
  const near = (label: string, { ours, published = NaN }: Figure, marginDb: number): Target => ({
    label: `${label}: no more than ${marginDb} dB under ${published}`,
    digits: 2,
    value: ours,
    least: published - marginDb,
  });
  const alone = [
    studyFigure(results, 'wt-dae-paper', '3', 0, 1),
    studyFigure(results, 'wt-dae-paper', 'Model 1', 0, 4),
  ];
  return [
    ...['FCN', 'CNN', 'DNN'].flatMap((name) =>
      ['−1', '7'].map((level) =>
        near(
          `${name} gain at ${level} dB`,
          studyFigure(results, 'fcn-paper', `${name}, ${level} dB`),
          name === 'FCN' ? 0.5 : 1,
        ),
      ),
    ),
    ...['0', '1.25', '5'].map((level) =>
      near(`CDAE gain at ${level} dB`, studyFigure(results, 'cdae-paper', `${level} dB`), 0.5),
    ),
    near('Seven-layer CNN SNR over all samples', studyFigure(results, 'cnn7-paper', 'All'), 0.5),
    near('Seven-layer CNN mean SNR of a window', studyFigure(results, 'cnn7-paper', 'All', 1), 0.5),
    {
      label: 'WT-DAE gain: both stages beat either alone',
      digits: 2,
      value: studyFigure(results, 'wt-dae-paper', '3').ours,
      least: Math.max(...alone.map(({ ours = NaN }) => ours)),
    },
    near('ASCNet SNR, white at 5 dB', studyFigure(results, 'ascnet-paper', 'Mean'), 1),
    ...Object.entries(LAB_FLOORS_DB).map(([id, least]) => ({
      label: `Lab weights of ${id}: gain on mix at 0 dB`,
      digits: 2,
      value: results.methods[id] && gainDb(results.methods[id], 'mix', 0),
      least,
    })),
  ];
}
