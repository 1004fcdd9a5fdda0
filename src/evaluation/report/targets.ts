// The project's targets, each judged against the results. A miss is published as a miss.
import { gainDb, type Results } from '../results.ts';
import { figures, formatFigure, type Figure, type Row, type Table } from '../table.ts';
import { HARM_MEASURES, harmValue, ranked, type HarmMeasure } from './method-tables.ts';

interface Target {
  label: string;
  value: number | null | undefined;
  digits: number;
  least?: number;
  most?: number;
}

/** The least gain on `mix` at 0 dB that each paper's lab weights must reach. */
const LAB_FLOORS_DB = { fcn: 7.2, cnn: 3, dnn: 0.3, cdae: 6.5, cnn7: 6.5, 'wt-dae': 6.5, ascnet: 6.5 };

function rowOf({ label, value, digits, least = -Infinity, most = Infinity }: Target): Row {
  const [low, high] = [least, most].map((bound) => formatFigure(bound, digits));
  const wanted = most === Infinity ? `at least ${low}` : least === -Infinity ? `at most ${high}` : `${low} to ${high}`;
  const verdict = typeof value !== 'number' ? 'Not measured' : value >= least && value <= most ? 'Met' : 'MISSED';
  return { label, digits, figures: figures([value]), remark: `${verdict}: ${wanted}` };
}

function tableOf(title: string, targets: Target[]): Table {
  return {
    title,
    rowHeading: 'Target',
    columns: [{ label: 'Measured', digits: 2 }],
    remarkHeading: 'Verdict',
    rows: targets.map(rowOf),
  };
}

function cell({ studies }: Results, study: string, row: string, column = 0, table = 0): Figure {
  return studies[study]?.tables[table].rows.find(({ label }) => label.startsWith(row))?.figures[column] ?? {};
}

export function flagshipTargets(results: Results): Table {
  const { flagship } = results.methods;
  const { harm, lab } = flagship;
  const { nothing, pause, st, fibrillation, sensitivity, precision, r, p, qrs, t } = HARM_MEASURES;
  const measured = (measure: HarmMeasure): Target => ({
    label: measure.label,
    digits: measure.digits + 1,
    value: harmValue(measure, harm),
  });
  const rivals = (measure: HarmMeasure): number[] =>
    ranked(results).flatMap((entry) => (entry.id === 'flagship' ? [] : (harmValue(measure, entry.harm) ?? [])));
  const bestOfAll = (measure: HarmMeasure, bound: Pick<Target, 'least' | 'most'>): Target => ({
    ...measured(measure),
    label: `${measure.label}: the best of all methods`,
    ...bound,
  });
  const gains = [
    ['white', 0, 13.5],
    ['bw', 0, 19],
    ['ma', 0, 14],
    ['em', 0, 13.5],
    ['mix', 0, 14],
    ['mix', 12, 8.5],
  ] as const;
  const leaderboard = ['DeepFilter', 'MECG-E'].flatMap((rival) =>
    ['SSD', 'MAD', 'PRD', 'cosine'].map((metric, column) => ({
      label: `Leaderboard ${metric}: beat ${rival}`,
      digits: 3,
      value: cell(results, 'leaderboard', 'Flagship', column).ours,
      [metric === 'cosine' ? 'least' : 'most']: cell(results, 'leaderboard', rival, column).published,
    })),
  );
  return tableOf('The flagship’s targets', [
    ...gains.map(([noise, snrDb, least]) => ({
      label: `Gain in dB, ${noise} at ${snrDb} dB`,
      digits: 2,
      value: gainDb(flagship, noise, snrDb),
      least,
    })),
    { label: 'Output SNR on clean input, dB', digits: 1, value: lab.cleanSnrDb?.mean, least: 40 },
    { ...measured(nothing), most: 0.1 },
    { ...measured(pause), most: 0.05 },
    { ...measured(st), most: 25 },
    { ...measured(fibrillation), least: 0.8 },
    ...[sensitivity, precision].map((measure) => bestOfAll(measure, { least: Math.max(...rivals(measure)) })),
    ...[r, p, qrs, t].map((measure) => bestOfAll(measure, { most: Math.min(...rivals(measure)) })),
    {
      label: 'Share of samples inside the 90% band',
      digits: 3,
      value: harm.doubt?.coverage.mean,
      least: 0.87,
      most: 0.93,
    },
    { label: 'AUC for seconds with an error over 0.3 mV', digits: 3, value: harm.doubt?.auc, least: 0.93 },
    ...leaderboard,
    { label: 'Fine-tuning adds on mix, dB', digits: 2, value: cell(results, 'fine-tuning', 'mix').ours, least: 2 },
    {
      label: 'Fine-tuning adds on tremor, dB',
      digits: 2,
      value: cell(results, 'fine-tuning', 'tremor').ours,
      least: 8,
    },
  ]);
}

export function paperTargets(results: Results): Table {
  const near = (label: string, { ours, published = NaN }: Figure, marginDb: number): Target => ({
    label: `${label}: no more than ${marginDb} dB under ${published}`,
    digits: 2,
    value: ours,
    least: published - marginDb,
  });
  const alone = [cell(results, 'wt-dae-paper', '3', 0, 1), cell(results, 'wt-dae-paper', 'Model 1', 0, 4)];
  return tableOf('The papers’ targets', [
    ...['FCN', 'CNN', 'DNN'].flatMap((name) =>
      ['−1', '7'].map((level) =>
        near(
          `${name} gain at ${level} dB`,
          cell(results, 'fcn-paper', `${name}, ${level} dB`),
          name === 'FCN' ? 0.5 : 1,
        ),
      ),
    ),
    ...['0', '1.25', '5'].map((level) =>
      near(`CDAE gain at ${level} dB`, cell(results, 'cdae-paper', `${level} dB`), 0.5),
    ),
    near('Seven-layer CNN SNR over all samples', cell(results, 'cnn7-paper', 'All'), 0.5),
    near('Seven-layer CNN mean SNR of a window', cell(results, 'cnn7-paper', 'All', 1), 0.5),
    {
      label: 'WT-DAE gain: both stages beat either alone',
      digits: 2,
      value: cell(results, 'wt-dae-paper', '3').ours,
      least: Math.max(...alone.map(({ ours = NaN }) => ours)),
    },
    near('ASCNet SNR, white at 5 dB', cell(results, 'ascnet-paper', 'Mean'), 1),
    ...Object.entries(LAB_FLOORS_DB).map(([id, least]) => ({
      label: `Lab weights of ${id}: gain on mix at 0 dB`,
      digits: 2,
      value: results.methods[id] && gainDb(results.methods[id], 'mix', 0),
      least,
    })),
  ]);
}
