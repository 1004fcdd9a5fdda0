// What `ecg-lab evaluate` measures besides each method's checks. A new study is one line here.
import type { Recording } from '../signal/recording.ts';
import { breadthTable } from './breadth.ts';
import { measureFineTuning } from './fine-tuning.ts';
import { scoreDetector } from './harm/detector.ts';
import { leaderboardTable } from './leaderboard.ts';
import { measuringTable } from './measuring.ts';
import { alhussainyTables } from './papers/alhussainy.ts';
import { badigerTables } from './papers/badiger.ts';
import { chiangTables } from './papers/chiang.ts';
import { elBounyTables } from './papers/el-bouny.ts';
import { rifaiTables } from './papers/rifai.ts';
import type { Sources } from './papers/scoring.ts';
import { figures, type Table } from './table.ts';
import { togetherTables } from './together/study.ts';
import { compressionTable, variantsTable } from './variants.ts';

export interface StudySources extends Sources {
  readShippedRecord(id: string): Promise<Recording>;
}

async function detectorTable({ records }: Sources): Promise<Table> {
  const { byRecord, worstRecord, ...overall } = await scoreDetector(records, 'test');
  const rows = Object.entries({ 'All 15 test records': overall, [`The worst, ${worstRecord}`]: byRecord[worstRecord] });
  return {
    title: 'The QRS detector, with no noise added',
    rowHeading: 'Records',
    columns: ['Sensitivity, %', 'Precision, %'].map((label) => ({ label, digits: 2 })),
    rows: rows.map(([label, { sensitivity, precision }]) => ({
      label,
      figures: figures([100 * sensitivity, 100 * precision]),
    })),
  };
}

async function fineTuningTable({ records, models, readShippedRecord }: StudySources): Promise<Table> {
  const results = await measureFineTuning({ recording: await readShippedRecord('mitdb-208'), models, source: records });
  return {
    title: 'Fine-tuning the flagship on the shipped record 208',
    note: 'The Train view’s defaults. Gain in dB, on the held-out part and on the general set.',
    rowHeading: 'Noise',
    columns: ['Added', 'Before', 'After', 'General, before', 'General, after'].map((label) => ({ label, digits: 1 })),
    rows: results.map(({ noise, snrDb, addedDb, heldOut, general }) => ({
      label: `${noise} at ${snrDb} dB`,
      figures: figures([addedDb, heldOut.beforeDb, heldOut.afterDb, general.beforeDb, general.afterDb]),
    })),
  };
}

export const STUDIES: Record<string, (sources: StudySources) => Promise<Table | Table[]>> = {
  'fcn-paper': chiangTables,
  'cdae-paper': elBounyTables,
  'cnn7-paper': rifaiTables,
  'wt-dae-paper': alhussainyTables,
  'ascnet-paper': badigerTables,
  variants: variantsTable,
  compression: compressionTable,
  breadth: breadthTable,
  together: togetherTables,
  leaderboard: leaderboardTable,
  detector: detectorTable,
  measuring: measuringTable,
  'fine-tuning': fineTuningTable,
};
