// The Lab's picture as rows of traces.
import { shifted } from '../../experiment/framing.ts';
import type { AddedNoise } from '../../experiment/setup.ts';
import type { TraceBand } from '../../experiment/trace.ts';
import type { InputTraces, OutputTraces } from '../../experiment/traces.ts';
import type { Annotation } from '../../signal/recording.ts';
import type { Picture } from '../state/picture.ts';
import { describeNoise, nameOfElectrode } from '../ui/noise-names.ts';
import type { TraceLabel, TraceRow } from '../ui/plots/rows.ts';

export function beatLabels(labels: Annotation[] = []): TraceLabel[] {
  return labels.map(({ timeSeconds, symbol }) => ({
    timeSeconds,
    text: symbol,
    kind: symbol === 'N' ? 'beat' : 'finding',
  }));
}

const BEAT_FAULTS = [
  { fault: 'lost', text: '×' },
  { fault: 'invented', text: '+' },
] as const;

function beatFindings(outputs?: OutputTraces): TraceLabel[] {
  return BEAT_FAULTS.flatMap(({ fault, text }) =>
    (outputs?.score?.beats[fault] ?? []).map((timeSeconds) => ({ timeSeconds, text, kind: 'finding' })),
  );
}

/** Explains only the marks that are there. */
function keyTo(outputs?: OutputTraces, band?: TraceBand): string[] {
  return [
    ...(band ? ['90 % error band'] : []),

    ...BEAT_FAULTS.filter(({ fault }) => outputs?.score?.beats[fault].length).map(
      ({ fault, text }) => `${text} ${fault} beat`,
    ),
  ];
}

interface RowOptions {
  /** Decides the rows until there is a picture. */
  hasReference: boolean;
  methodName: string;
  /** Puts the input in the denoised trace's place, where the eye sees each difference. */
  showsOriginal: boolean;
}

/** The denoised trace, over the clean one where there is one. */
export function resultRow({ inputs, outputs, config }: Picture, { methodName, showsOriginal }: RowOptions): TraceRow {
  const extent = inputs && shifted(inputs.ecgExtent, (showsOriginal ? inputs.inputLevel : outputs?.denoisedLevel) ?? 0);
  const behind = inputs?.reference ? [{ trace: inputs.reference.clean, colour: 'clean', faint: true } as const] : [];
  if (showsOriginal)
    return {
      label: 'Original',
      note: 'for as long as you hold',
      lines: [...behind, { trace: inputs?.input, colour: 'noisy' }],
      extent,
    };
  // The band is the error of the method's own result. It says nothing of one that is weakened or has its drift back.
  const band = config?.strength === 1 && !config.keepBaseline ? outputs?.band : undefined;
  return {
    label: 'Denoised',
    note: [methodName, ...keyTo(outputs, band)].join(' · '),
    lines: [...behind, { trace: outputs?.denoised, colour: 'denoised' }],
    band,
    doubt: outputs?.doubt,
    labels: beatFindings(outputs),
    extent,
  };
}

function noiseNote(noise: AddedNoise, inputs?: InputTraces): string {
  return noise.electrode && inputs?.reference?.snrDb === Infinity
    ? `noise on ${nameOfElectrode(noise.electrode)} does not reach this lead`
    : describeNoise(noise);
}

export function labRows(picture: Picture, options: RowOptions): TraceRow[] {
  const { inputs, outputs, setup } = picture;
  const labels = beatLabels(inputs?.labels);
  const input = { lines: [{ trace: inputs?.input, colour: 'noisy' as const }], extent: inputs?.inputExtent };
  const level = outputs?.residualLevel ?? 0;
  const residual = {
    lines: [{ trace: outputs?.residual, colour: 'error' as const }],
    extent: { min: level, max: level },
  };
  if (!(inputs ? inputs.reference : options.hasReference)) {
    return [
      { label: 'Original', ...input, labels },
      resultRow(picture, options),
      { label: 'Removed', note: 'original minus denoised', ...residual },
    ];
  }
  const noise = setup?.noise;
  return [
    {
      label: 'Clean',
      note: setup && !noise ? 'a collar-bone lead, recorded at the same time' : 'its own drift removed',
      lines: [{ trace: inputs?.reference?.clean, colour: 'clean' }],
      extent: inputs?.ecgExtent,
      labels,
    },
    {
      label: 'Noisy',
      note: noise ? noiseNote(noise, inputs) : setup && 'as recorded: nothing is added',
      ...input,
    },
    resultRow(picture, options),
    { label: 'Error', note: 'denoised minus clean', ...residual },
  ];
}
