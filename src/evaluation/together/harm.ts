// The harm audit for leads that are denoised together, each figure beside that of the same leads alone.
import type { RecordSource } from '../../formats/record-source.ts';
import type { Denoiser } from '../../methods/method.ts';
import { spreadEvenly } from '../../signal/samples.ts';
import { addNoise } from '../../simulate/mixing.ts';
import { readDatabase } from '../../training/records.ts';
import { type Case, createRunner, noiseFor, type Reference, type Runner, withoutNoise } from '../cases.ts';
import { atrialCases, checkAtrial } from '../harm/atrial.ts';
import { checkFibrillation, fibrillationCases } from '../harm/fibrillation.ts';
import { checkLocalChanges, LOCAL_CHANGES, localChangeCases } from '../harm/local-change.ts';
import { checkPacing, withSpikes } from '../harm/pacing.ts';
import { checkVentricular, ventricularCases } from '../harm/ventricular.ts';
import { hospitalCases, runHospitalBenchmark } from '../hospital.ts';
import type { LabCases } from '../lab-benchmark.ts';
import { cutReferences } from '../references.ts';
import { type Measure, measuredValue, MEASURES, summaryOf, windowName } from '../report/measures.ts';
import type { Findings } from '../results.ts';
import type { Summary } from '../summary.ts';
import { figures, formatFigure, inTurn, type Row } from '../table.ts';
import { allLeads, detectBeatsTogether, shortName } from '../twelve-lead.ts';
import { type BothWays, bothWays, runnerAmong, setDenoisers } from './runners.ts';

const PACED_RECORD_COUNT = 5;

export interface HarmSources {
  records: RecordSource;
  lab: LabCases;
  denoiser: Denoiser;
  twelveLeadSets(): Promise<Reference[][]>;
}

function worstCase({ worstWindow }: Summary, digits: number, factor = 1): string {
  return `${formatFigure(factor * worstWindow.value, digits)}: ${windowName(worstWindow)}`;
}

/** Runs one of the audit's checks both ways. `leads` are its cases, and whatever was recorded beside them. */
async function compare(
  denoiser: Denoiser,
  leads: Case[],
  measures: Measure[],
  check: (run: Runner) => Promise<Partial<Findings>>,
): Promise<Row[]> {
  const runners = { alone: createRunner(denoiser), together: runnerAmong(leads, setDenoisers(denoiser).together) };
  const { alone, together } = await bothWays(runners, check);
  return measures.map((measure) => ({
    label: measure.label,
    digits: measure.digits,
    figures: figures([alone, together].map((findings) => measuredValue(measure, findings))),
    // A beat is shrunk or it is not, so that share has no worst window.
    remark:
      measure === MEASURES.ventricularShrunk
        ? ''
        : worstCase(summaryOf(measure, together)!, measure.digits, measure.factor),
  }));
}

/** All twelve leads of the records that `cases` come from. */
async function leadsBeside(
  cases: Case[],
  databases: string[],
  { records, lab: { split } }: HarmSources,
): Promise<Case[]> {
  const recordings = (await inTurn(databases, (database) => readDatabase(records, database, { split }))).flat();
  const wanted = new Set(cases.map(({ record }) => record));
  return withoutNoise(recordings.filter(({ path }) => wanted.has(shortName(path))).flatMap(allLeads));
}

async function localChange({ lab, denoiser, twelveLeadSets }: HarmSources): Promise<Row[]> {
  const row = (label: string, { alone, together }: BothWays<Summary>): Row => ({
    label: `${label}, µV`,
    digits: 0,
    figures: figures([alone.mean, together.mean]),
    remark: worstCase(together, 0),
  });
  const inputs = Object.entries(localChangeCases(await twelveLeadSets(), lab.recordedNoise));
  const found = await inTurn(inputs, ([, cases]) =>
    bothWays(setDenoisers(denoiser), (way) => checkLocalChanges(way, cases)),
  );
  return LOCAL_CHANGES.flatMap(({ name }, change) =>
    found.flatMap(({ alone, together }, input) => {
      const [label] = inputs[input];
      const pick = (key: 'errorUv' | 'elsewhereUv'): BothWays<Summary> => ({
        alone: alone[change][key],
        together: together[change][key],
      });
      return [
        row(`${name}, ${label}: error`, pick('errorUv')),
        row(`${name}, ${label}: in another lead`, pick('elsewhereUv')),
      ];
    }),
  );
}

async function pacing({ denoiser, twelveLeadSets }: HarmSources): Promise<Row[]> {
  const cases = spreadEvenly(await twelveLeadSets(), PACED_RECORD_COUNT).flatMap((set) => {
    const beatsSeconds = detectBeatsTogether(set);
    return withoutNoise(set).map((lead) => withSpikes(lead, beatsSeconds));
  });
  return compare(denoiser, cases, [MEASURES.pacing, MEASURES.ringing], async (run) => ({
    pacing: await checkPacing(run, cases),
  }));
}

async function hospital(sources: HarmSources): Promise<Row[]> {
  const cases = await hospitalCases(sources.records, sources.lab.split);
  const leads = await leadsBeside(cases, ['ptb-xl', 'ecg-arrhythmia'], sources);
  return compare(sources.denoiser, leads, [MEASURES.removed, MEASURES.moved], async (run) => ({
    hospital: await runHospitalBenchmark(run, cases),
  }));
}

async function atrial(sources: HarmSources): Promise<Row[]> {
  const cases = await atrialCases(sources.records, sources.lab);
  const leads = await leadsBeside(cases, ['ecg-arrhythmia'], sources);
  return compare(sources.denoiser, leads, [MEASURES.atrial, MEASURES.atrialWorst], async (run) => ({
    atrial: await checkAtrial(run, cases),
  }));
}

async function ventricular({ records, lab, denoiser }: HarmSources): Promise<Row[]> {
  const cases = await ventricularCases(records, lab);
  const measures = [MEASURES.ventricular, MEASURES.ventricularInNoise, MEASURES.ventricularShrunk];
  return compare(denoiser, [...cases.asRecorded, ...cases.inNoise], measures, async (run) => ({
    ventricular: await checkVentricular(run, cases),
  }));
}

/** Only `vfdb` has a second lead. It gets noise of its own, as strong as the first one's. */
async function fibrillation({ records, lab, denoiser }: HarmSources): Promise<Row[]> {
  const all = (await fibrillationCases(records, lab)).inNoise;
  const cases = all.filter(({ record }) => record.startsWith('vfdb/'));
  const seconds = await inTurn([...new Set(cases.map(({ record }) => record))], async (record) => {
    const firsts = cases.filter((first) => first.record === record);
    const leads = (await records.read(record)).leads.slice(1);
    const starts = firsts.map(({ startSeconds }) => startSeconds);
    return cutReferences(record, { leads, annotations: [] }, starts).map(({ clean }, i) => {
      const noise = noiseFor(lab.recordedNoise, 'mix', all.length + firsts[i].index);
      return { ...firsts[i], lead: 'second', clean, noisy: addNoise(clean, noise, firsts[i].snrDb!) };
    });
  });
  return compare(denoiser, [...cases, ...seconds.flat()], [MEASURES.fibrillation], async (run) => ({
    fibrillation: await checkFibrillation(run, cases),
  }));
}

export const HARM_PARTS = { localChange, pacing, hospital, atrial, ventricular, fibrillation };
