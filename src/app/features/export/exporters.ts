// Every kind of file that the Lab gives out.
import type { MethodConfig, Setup } from '../../../experiment/setup.ts';
import type { OnProgress } from '../../../signal/progress.ts';
import type { RecordInfo } from '../../../sources/recordings.ts';
import { labWorker } from '../../state/workers.ts';
import type { PaperScale } from '../../ui/plots/paper.ts';
import type { TraceRow } from '../../ui/plots/rows.ts';
import { chooseDestination, toFileStem } from '../../ui/save.ts';
import { drawView, toPng, toSvg } from './image.ts';

export interface ExportSubject {
  /** The only name that goes into a file, and the user's own choice. */
  title: string;
  /** The method and its settings. */
  caption: string;
  setup: Setup;
  config: MethodConfig;
  info: RecordInfo;
  rows: TraceRow[];
  scale: PaperScale;
}

export interface Exporter {
  label: string;
  /** Gives the file to download, or the place where it has been written already. */
  make(subject: ExportSubject, signal: AbortSignal, onProgress: OnProgress): Promise<File | FileSystemFileHandle>;
}

const MOST_DOWNLOADED_SAMPLES = 2e6;

function named(contents: Blob, title: string, extension: string): File {
  return new File([contents], `${toFileStem(title)}.${extension}`, { type: contents.type });
}

/** A download lies whole in memory, and a day's CSV is 750 MB. Leads at several rates make several files, so a zip. */
function isLargeTable(format: string, { leads }: RecordInfo): boolean {
  const ecg = leads.filter(({ isEcg }) => isEcg);
  const sampleCount = ecg.reduce((sum, lead) => sum + lead.sampleCount, 0);
  return (
    format === 'csv' && sampleCount > MOST_DOWNLOADED_SAMPLES && new Set(ecg.map(({ rateHz }) => rateHz)).size === 1
  );
}

function samplesAs(format: string, label: string): Exporter {
  return {
    label,
    async make({ setup, config, info, title, caption }, signal, onProgress) {
      const stem = toFileStem(title);
      const destination = isLargeTable(format, info) ? await chooseDestination(`${stem}.csv`) : undefined;
      const request = { config, format, stem, method: caption, destination };
      return (await labWorker.service('exports').exportRecording(setup, request, signal, onProgress)) ?? destination!;
    },
  };
}

function viewAs(extension: string, render: typeof toPng | typeof toSvg): Exporter {
  return {
    label: extension.toUpperCase(),
    async make({ rows, setup, scale, info, title, caption }) {
      const { unit } = info.leads[setup.lead];
      return named(
        await render(
          drawView({ rows, span: setup.span, scale, unit, caption: `${title} · Processed with ${caption}` }),
        ),
        title,
        extension,
      );
    },
  };
}

const report: Exporter = {
  label: 'PDF',
  async make({ setup, config, scale, title, caption }, signal, onProgress) {
    const request = { config, title, method: caption, ...scale };
    return named(await labWorker.service('report').exportReport(setup, request, signal, onProgress), title, 'pdf');
  },
};

export const EXPORT_GROUPS: { title: string; summary: string; exporters: Exporter[] }[] = [
  {
    title: 'Denoised recording',
    summary: 'Every ECG lead, at its original rate and length, marked as processed.',
    exporters: [samplesAs('csv', 'CSV'), samplesAs('edf', 'EDF+'), samplesAs('wfdb', 'WFDB')],
  },
  {
    title: 'Report',
    summary:
      'The result and the original on ECG paper, and what denoising changed. A long recording is denoised whole, for its worst stretches.',
    exporters: [report],
  },
  {
    title: 'Picture',
    summary: 'The traces as they are on the screen.',
    exporters: [viewAs('png', toPng), viewAs('svg', toSvg)],
  },
];
