// Windows of several leads of one heart, and noise that reaches them as it does in a real recording.
import type { RecordSource } from '../../formats/record-source.ts';
import { addScaled, scaled } from '../../signal/samples.ts';
import { centred, mean, power, standardDeviation } from '../../signal/statistics.ts';
import { type Electrode, ELECTRODES, LEAD_WEIGHTS, noiseInLead } from '../../simulate/electrodes.ts';
import type { RecordedNoise } from '../../simulate/recorded-noise.ts';
import { listRecords, readDatabase } from '../../training/records.ts';
import type { Split } from '../../training/splits.ts';
import { type Case, noiseFor, type Reference } from '../cases.ts';
import { cutReferences } from '../references.ts';
import { independentLeads } from '../twelve-lead.ts';

/** Four of the lab benchmark's windows. */
const HOLTER_STARTS_SECONDS = [250, 650, 1050, 1450];

/** I, II and V1–V6 of each `ptb-xl` record. */
export async function twelveLeadSets(source: RecordSource, split: Split): Promise<Reference[][]> {
  return (await readDatabase(source, 'ptb-xl', { split })).map(independentLeads);
}

/** Both signals of the `mitdb` records. */
export async function holterSets(source: RecordSource, split: Split): Promise<Reference[][]> {
  const sets = [];
  for (const record of await listRecords(source, 'mitdb', split)) {
    const leads = (await source.read(record)).leads.map((lead) =>
      cutReferences(record, { leads: [lead], annotations: [] }, HOLTER_STARTS_SECONDS).map((reference) => ({
        ...reference,
        lead: lead.name,
      })),
    );
    sets.push(...HOLTER_STARTS_SECONDS.map((_, window) => leads.map((windows) => windows[window])));
  }
  return sets;
}

/** A window of mixed noise with no mean and a power of 1. */
function unitMix(recorded: RecordedNoise, index: number): Float32Array {
  const noise = noiseFor(recorded, 'mix', index);
  return scaled(centred(noise), 1 / standardDeviation(noise));
}

/** One gain for every lead's noise, so that the SNR holds over the leads together. */
function mixAtSnr(leads: Reference[], noises: Float32Array[], snrDb: number, index: number): Case[] {
  const signalPower = mean(leads.map(({ clean }) => power(clean)));
  const gain = Math.sqrt(signalPower / mean(noises.map((noise) => power(noise))) / 10 ** (snrDb / 10));
  return leads.map((lead, i) => ({
    ...lead,
    index,
    noise: 'mix',
    snrDb,
    noisy: addScaled(lead.clean, noises[i], gain),
  }));
}

export interface SetNoise {
  recorded: RecordedNoise;
  /** The set's place in its list, which picks its windows of noise. */
  index: number;
  snrDb: number;
}

/** Each of `electrodes` gets its own window of noise, at equal power. */
export function withElectrodeNoise(
  leads: Reference[],
  electrodes: readonly Electrode[],
  { recorded, index, snrDb }: SetNoise,
): Case[] {
  const noises = Object.fromEntries(
    electrodes.map((name) => [name, unitMix(recorded, ELECTRODES.length * index + ELECTRODES.indexOf(name))]),
  );
  return mixAtSnr(
    leads,
    leads.map(({ lead }) => noiseInLead(LEAD_WEIGHTS[lead!], noises)),
    snrDb,
    index,
  );
}

/** A Holter's leads share no electrode, so those at `positions` each get their own window, at equal power. */
export function withLeadNoise(leads: Reference[], positions: number[], { recorded, index, snrDb }: SetNoise): Case[] {
  const noises = leads.map(({ clean }, position) =>
    positions.includes(position) ? unitMix(recorded, leads.length * index + position) : new Float32Array(clean.length),
  );
  return mixAtSnr(leads, noises, snrDb, index);
}
