// The recorded hearts that the flagship learns from, sorted by what each teaches.
import type { RecordSource } from '../../formats/record-source.ts';
import { NETWORK_RATE_HZ } from '../../methods/networks/network.ts';
import { spreadEvenly } from '../../signal/samples.ts';
import { mean, standardDeviation } from '../../signal/statistics.ts';
import { cutWindows } from '../examples.ts';
import { pickFibrillation } from '../fibrillation.ts';
import { fibrillationEpisodes, patientOf, type Patient } from '../lab/clean-signals.ts';
import { readDatabase, type NamedRecording } from '../records.ts';
import { readWristPairs, type WristPair } from '../wrist-pairs.ts';
import { REGULAR_OCTAVES, removeFuzz } from './remove-fuzz.ts';
import { cutStrips, unrepeatedPart, type Strip, type StripLead } from './strips.ts';

/** One list of strips for each patient, so that a long record counts for no more than a short one. */
export type Cohort = Strip[][];

export type CohortName =
  'mitdb' | 'holter' | 'hospital' | 'sinus' | 'handHeld' | 'ectopic' | 'atrial' | 'arrhythmic' | 'fuzzy';

export interface Hearts {
  cohorts: Record<CohortName, Cohort>;
  fibrillation: Patient[];
  /** One lead each: the wrist as it was recorded, with the cleaned collar-bone lead as its target. */
  wrists: Strip[];
  /** Regular rhythms with no atrial waves, however noisy. Whatever does not repeat in them is noise. */
  regular: Record<'holter' | 'hospital' | 'handHeld', Strip[]>;
}

/** SNOMED CT codes of atrial fibrillation and flutter. */
const ATRIAL_CODES = /\b(164889003|164890007)\b/;
const ATRIAL_LEADS = new Set(['V1', 'II', 'III', 'aVF', 'V2']);
const WRIST_STRIP_SAMPLES = 13 * NETWORK_RATE_HZ;
const VENTRICULAR = new Set(['V', 'E', 'F']);

function withLeads(cohort: Cohort, test: (lead: StripLead) => boolean): Cohort {
  return cohort
    .map((strips) => strips.map((strip) => ({ ...strip, leads: strip.leads.filter(test) })))
    .map((strips) => strips.filter(({ leads }) => leads.length > 0))
    .filter((strips) => strips.length > 0);
}

const isQuiet = ({ fuzzShare, wanderShare }: StripLead): boolean => fuzzShare < 0.12 && wanderShare < 0.15;
/** An irregular rhythm reads as wander, so it is allowed more. */
const isFair = ({ fuzzShare, wanderShare }: StripLead): boolean => fuzzShare < 0.2 && wanderShare < 0.3;
const isFuzzy = ({ fuzzShare, wanderShare }: StripLead): boolean => fuzzShare > 0.04 && wanderShare < 0.25;

export function isRegular({ beats: { all, alike } }: Strip): boolean {
  const intervals = all.slice(1).map((seconds, index) => seconds - all[index]);
  return alike.length >= Math.max(7, all.length - 1) && standardDeviation(intervals) < 0.07 * mean(intervals);
}

function rulePickedEpisodes(recording: NamedRecording): Patient[] {
  const { rateHz, leads } = patientOf(recording);
  return spreadEvenly(pickFibrillation(leads[0], rateHz), 8).map((start) => ({
    rateHz,
    leads: [leads[0].subarray(start * rateHz, (start + 10) * rateHz)],
  }));
}

function cleanedFurther(strip: Strip): Strip {
  const leads = strip.leads.map((lead) => ({
    ...lead,
    clean: removeFuzz(lead.recorded, strip.beats, REGULAR_OCTAVES),
  }));
  return { ...strip, leads };
}

function collarBoneStrips(samples: Float32Array, most: number): Strip[] {
  return cutStrips(
    { leads: [{ name: '', isEcg: true, rateHz: NETWORK_RATE_HZ, unit: 'mV', samples }], annotations: [] },
    most,
  );
}

/** Where the collar bone moved too, it is no target. */
export function isSteady({ leads: [{ clean, fuzzShare }], beats }: Strip): boolean {
  return fuzzShare < 0.3 && standardDeviation(unrepeatedPart(clean, beats)) < 0.22 * standardDeviation(clean);
}

function wristStrips({ wrist, reference }: WristPair): Strip[] {
  const starts = cutWindows(reference, WRIST_STRIP_SAMPLES).map((_, index) => index * WRIST_STRIP_SAMPLES);
  return spreadEvenly(starts, 8).flatMap((start) =>
    collarBoneStrips(reference.subarray(start, start + WRIST_STRIP_SAMPLES), 1)
      .filter(isSteady)
      .map((strip) => (isRegular(strip) ? cleanedFurther(strip) : strip))
      .map((strip) => ({
        ...strip,
        leads: [{ ...strip.leads[0], recorded: wrist.slice(start, start + WRIST_STRIP_SAMPLES) }],
      })),
  );
}

export async function readHearts(source: RecordSource): Promise<Hearts> {
  const read = (database: string): Promise<NamedRecording[]> => readDatabase(source, database, { split: 'training' });
  const cut = (recordings: NamedRecording[], most: number): Cohort =>
    recordings.map((recording) => cutStrips(recording, most));

  const [vfdb, cudb, chapman] = [await read('vfdb'), await read('cudb'), await read('ecg-arrhythmia')];
  const headers = await Promise.all(chapman.map(({ path }) => source.readText(`${path}.hea`)));
  const hasAtrialWaves = (_: unknown, index: number): boolean => ATRIAL_CODES.test(headers[index]!);
  const atrial = cut(chapman.filter(hasAtrialWaves), 1);
  const hospital = [
    ...cut(await read('ptb-xl'), 1),
    ...cut(
      chapman.filter((recording, index) => !hasAtrialWaves(recording, index)),
      1,
    ),
    ...cut(await read('ludb'), 1),
  ];
  const mitdb = cut(await read('mitdb'), 90);
  const holter = cut(await read('qtdb'), 14);
  const handHeld = cut(await read('challenge-2017'), 2);
  const wristPairs = await readWristPairs(source, 'training');
  const collarBones = wristPairs.map(({ reference }) => collarBoneStrips(reference, 2));
  const ectopic = mitdb.map((strips) =>
    strips.filter(({ labels }) => labels.some(({ symbol }) => VENTRICULAR.has(symbol))),
  );

  return {
    cohorts: {
      mitdb: withLeads(mitdb, isQuiet),
      holter: withLeads(holter, isQuiet),
      hospital: withLeads([...hospital, ...atrial], isQuiet),
      sinus: withLeads(
        hospital.filter((strips) => strips.every(isRegular)),
        isFair,
      ).map((strips) => strips.map(cleanedFurther)),
      handHeld: withLeads([...handHeld, ...collarBones], isQuiet),
      ectopic: withLeads(ectopic, isFair),
      atrial: withLeads(atrial, (lead) => isFair(lead) && ATRIAL_LEADS.has(lead.name)),
      arrhythmic: withLeads(cut([...vfdb, ...cudb], 25), ({ fuzzShare }) => fuzzShare < 0.12),
      fuzzy: withLeads([...hospital, ...atrial, ...mitdb, ...holter, ...collarBones], isFuzzy),
    },
    fibrillation: [
      ...vfdb.flatMap((recording) => fibrillationEpisodes(recording, patientOf(recording))),
      ...cudb.flatMap(rulePickedEpisodes),
    ],
    wrists: wristPairs.flatMap(wristStrips),
    regular: {
      holter: [...mitdb, ...holter].flatMap((strips) => spreadEvenly(strips.filter(isRegular), 14)),
      hospital: hospital.flat().filter(isRegular),
      handHeld: handHeld.flat().filter(isRegular),
    },
  };
}
