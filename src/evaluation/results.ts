// The shape of public/results.json: the one file behind every figure in the page and the docs. Its version changes
// only when a field changes its meaning, so a reader must expect a file to lack the checks that were added after it.
import type { Split } from '../training/splits.ts';
import type { Atrial } from './harm/atrial.ts';
import type { Band } from './harm/band.ts';
import type { BeatsFromNothing } from './harm/beats-from-nothing.ts';
import type { Beats } from './harm/beats.ts';
import type { BlockedP } from './harm/blocked-p.ts';
import type { Fibrillation, NoEcg } from './harm/fibrillation.ts';
import type { IntervalErrors } from './harm/intervals.ts';
import type { Noiseless } from './harm/noiseless.ts';
import type { Pacing } from './harm/pacing.ts';
import type { Pause } from './harm/pause.ts';
import type { Shading } from './harm/shading.ts';
import type { Shape } from './harm/shape.ts';
import type { StLevel } from './harm/st-level.ts';
import type { Swamped } from './harm/swamped.ts';
import type { Ventricular } from './harm/ventricular.ts';
import type { HospitalResult } from './hospital.ts';
import type { LabResult } from './lab-benchmark.ts';
import type { Figure, Table } from './table.ts';
import type { WristResult } from './wrist.ts';

export const RESULTS_VERSION = 1;

/** The last four are null for a method that gives no error band. */
export interface HarmFindings {
  noiseless: Noiseless;
  beatsFromNothing: BeatsFromNothing;
  pause: Pause;
  stLevel: StLevel;
  fibrillation: Fibrillation;
  ventricular: Ventricular;
  atrial: Atrial;
  blockedP: BlockedP;
  pacing: Pacing;
  settling: Swamped;
  hum: Swamped;
  beats: Beats;
  shape: Shape;
  intervals: IntervalErrors;
  doubt: Band | null;
  labShading: Shading | null;
  wristShading: Shading | null;
  noEcg: NoEcg | null;
}

/** What each check found of one method. */
export interface Findings extends HarmFindings {
  wrist: WristResult;
  hospital: HospitalResult;
  lab: LabResult;
}

export type CheckId = keyof Findings;

export interface Provenance {
  /** The SHA-256 of every weight file that was read, by name. */
  weights: Record<string, string>;
}

export interface MethodResult extends Provenance {
  /** See spot-check.ts. */
  spotCheckMv?: number[];
  wrist?: WristResult;
  hospital?: HospitalResult;
  lab: LabResult;
  harm: Partial<HarmFindings> & { split: Split };
}

export interface TablesResult extends Provenance {
  tables: Table[];
}

export interface Results {
  version: typeof RESULTS_VERSION;
  /** The benchmarks and the harm audit, by method id. */
  methods: Record<string, MethodResult>;
  /** Everything else, by the id of its study. */
  studies: Record<string, TablesResult>;
}

export function findingsOf({ wrist, hospital, lab, harm }: MethodResult): Partial<Findings> {
  return { ...harm, wrist, hospital, lab };
}

export function gainDb({ lab }: Pick<MethodResult, 'lab'>, noise: string, snrDb: number): number {
  return lab.gains.find((gain) => gain.noise === noise && gain.snrDb === snrDb)!.gainDb.mean;
}

/** From the first row whose label starts with `row`. Empty if it was not measured. */
export function studyFigure({ studies }: Results, study: string, row: string, column = 0, table = 0): Figure {
  return studies[study]?.tables[table].rows.find(({ label }) => label.startsWith(row))?.figures[column] ?? {};
}
