// Ten-second hospital ECGs: their eight independent leads, and the beats that those show together.
import { InputError } from '../signal/errors.ts';
import { detectBeats } from '../signal/qrs.ts';
import type { Lead } from '../signal/recording.ts';
import { INDEPENDENT_LEADS } from '../simulate/electrodes.ts';
import type { NamedRecording } from '../training/records.ts';
import { CASE_RATE_HZ, inBand, type Reference } from './cases.ts';
import { cutReferences } from './references.ts';

const QRS_BAND = { lowHz: 5, highHz: 30 };

/** A record's path without the folders inside its database. */
export function shortName(path: string): string {
  return path.replace(/\/.*\//, '/');
}

function referenceOf(path: string, lead: Lead): Reference {
  return { ...cutReferences(shortName(path), { leads: [lead], annotations: [] }, [0])[0], lead: lead.name };
}

export function allLeads({ path, leads }: NamedRecording): Reference[] {
  return leads.map((lead) => referenceOf(path, lead));
}

export function independentLeads({ path, leads }: NamedRecording): Reference[] {
  return INDEPENDENT_LEADS.map((name) => {
    const lead = leads.find((candidate) => candidate.name === name);
    if (!lead)
      throw new InputError(`The record ${path} has no lead ${name}. Download it again with "ecg-lab records".`);
    return referenceOf(path, lead);
  });
}

/** In seconds. They are found on the length of the leads' vector, so that no one lead's noise or low QRS decides. */
export function detectBeatsTogether(leads: Reference[]): number[] {
  const traces = leads.map(({ clean }) => inBand(clean, QRS_BAND));
  return detectBeats(
    traces[0].map((_, i) => Math.hypot(...traces.map((trace) => trace[i]))),
    CASE_RATE_HZ,
  );
}
