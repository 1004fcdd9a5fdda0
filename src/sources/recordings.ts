// Turns a record's id into a Recording, and keeps the latest ones.
import type { ReadOptions, SourceFile } from '../formats/format.ts';
import { cutClosingPulse } from '../signal/closing-pulse.ts';
import { InputError } from '../signal/errors.ts';
import type { Lead, Recording } from '../signal/recording.ts';
import { Cache } from './cache.ts';
import { shippedRecords } from './catalogue.ts';
import { findPair } from './paired-lead.ts';
import { fetchSiteFile } from './site.ts';

export interface RecordRef {
  /** A kind and a path: `shipped/mitdb-208`, `simulated/sinus`, `physionet/mitdb/100`, `upload/k3x9`. */
  id: string;
  /** Of an upload. These are handles, so the bytes do not pass through the page's thread. */
  files?: File[];
  options?: ReadOptions;
}

export interface LeadInfo extends Omit<Lead, 'samples'> {
  sampleCount: number;
}

export interface RecordInfo {
  name: string;
  format: string;
  leads: LeadInfo[];
  /** The position of the lead to show first. */
  mainLead: number;
  /** The position of a lead that has a reference recorded beside it. */
  pairedLead?: number;
  warnings: string[];
}

/** A lead that can be denoised. */
export interface EcgLead extends Lead {
  rateHz: number;
}

/** A day of three leads at 250 Hz is 65 million. */
const CACHED_SAMPLES = 80e6;

/** By the first part of the id. Each imports its reader on first use. */
const LOADERS: Record<string, (path: string, record: RecordRef) => Promise<Recording>> = {
  shipped: loadShipped,
  simulated: loadSimulated,
  physionet: loadFromFolder,
  lightwave: async (path) => (await import('./lightwave.ts')).loadPart(path),
  upload: loadUpload,
};

async function loadShipped(id: string): Promise<Recording> {
  const reader = import('../formats/read.ts');
  const record = (await shippedRecords()).find((candidate) => candidate.id === id);
  if (!record) throw new InputError(`No record "${id}" comes with this app.`);
  const files = record.files.map(async (name) => {
    const bytes = await fetchSiteFile(`records/${name}`);
    if (!bytes) throw new InputError(`records/${name} is missing from this copy of the app.`);
    return { name, bytes };
  });
  const [{ readRecording }, ...sources] = await Promise.all([reader, ...files]);
  return { ...(await readRecording(sources)), name: record.name };
}

async function loadSimulated(id: string): Promise<Recording> {
  const [{ simulateRecording }, { RHYTHMS }] = await Promise.all([
    import('../simulate/ecg.ts'),
    import('../simulate/rhythms.ts'),
  ]);
  const rhythm = RHYTHMS.find((candidate) => candidate.id === id);
  if (!rhythm) throw new InputError(`There is no simulated rhythm "${id}".`);
  return simulateRecording(rhythm.id, { seconds: 120 });
}

async function loadFromFolder(path: string): Promise<Recording> {
  const { createRecordSource } = await import('../formats/record-source.ts');
  // The noise records have no beat labels, and asking would log a 404 on every visit.
  const isAbsent = (file: string): boolean =>
    /^(nstdb\/(bw|ma|em)|ecgnext\/\w+)\.atr$/.test(file) || file.split('/').includes('..');
  const source = createRecordSource(async (file) => (isAbsent(file) ? null : fetchSiteFile(`physionet/${file}`)));
  return { ...(await source.read(path)), name: path };
}

export async function toSourceFile(file: File, mostBytes?: number): Promise<SourceFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.slice(0, mostBytes).arrayBuffer()) };
  } catch {
    throw new InputError(`${file.name} could not be read. It may have been moved or changed; open it again.`);
  }
}

async function loadUpload(_: string, { files, options }: RecordRef): Promise<Recording> {
  if (!files) throw new InputError('This link was made with someone’s own file, and a link never holds a file.');
  const { readRecording } = await import('../formats/read.ts');
  return readRecording(await Promise.all(files.map((file) => toSourceFile(file))), options);
}

const recordings = new Cache<Recording>(CACHED_SAMPLES, ({ leads }) =>
  leads.reduce((sum, { samples }) => sum + samples.length, 1),
);

/** Tells apart everything that can be read from one record. */
export function recordKey({ id, options }: RecordRef): string {
  return JSON.stringify([id, options ?? {}]);
}

/** Without a device's closing calibration pulse, which only an export puts back. */
export function loadRecording(record: RecordRef): Promise<Recording> {
  return recordings.get(recordKey(record), () => {
    const [kind, ...path] = record.id.split('/');
    if (!Object.hasOwn(LOADERS, kind)) throw new InputError(`There is no record "${record.id}".`);
    return LOADERS[kind](path.join('/'), record).then(cutClosingPulse);
  });
}

export function isEcgLead(lead: Lead | undefined): lead is EcgLead {
  return Boolean(lead?.isEcg && lead.rateHz && lead.samples.length > 0);
}

export function describeLead({ name, isEcg, rateHz, unit, statedUnit, samples }: Lead): LeadInfo {
  return { name, isEcg, rateHz, unit, statedUnit, sampleCount: samples.length };
}

export function ecgLeadAt({ leads }: Recording, position: number): EcgLead {
  const lead = leads[position];
  if (!isEcgLead(lead)) throw new InputError(`Signal ${position + 1} of this recording is not an ECG.`);
  return lead;
}

export async function loadLead(record: RecordRef, position: number): Promise<EcgLead> {
  return ecgLeadAt(await loadRecording(record), position);
}

export async function describe(record: RecordRef): Promise<RecordInfo> {
  const recording = await loadRecording(record);
  const { name, format, leads, implausibilities = [] } = recording;
  const pairedLead = findPair(recording)?.noisy;
  const warnings = [...implausibilities.map(({ cause }) => cause), ...recording.warnings];
  const usable = leads.filter(isEcgLead);
  if (usable.length === 0)
    throw new InputError(`${name} holds no ECG, only ${leads.map((lead) => lead.name).join(', ')}.`);
  // Lead II is the one that rhythm is read from.
  const mainLead = leads.indexOf(usable.find((lead) => /^(ML)?II$/i.test(lead.name)) ?? usable[0]);
  const described = leads.map((lead) => ({ ...describeLead(lead), isEcg: isEcgLead(lead) }));
  return { name, format, warnings, mainLead: pairedLead ?? mainLead, pairedLead, leads: described };
}
