// Decides once, for a whole recording, which of its leads are denoised together, and says why any are not.
import { takeExcerpts } from '../../signal/quality.ts';
import { type Fault, findFault, withoutIdleTime } from './faults.ts';
import { groupByHeart } from './one-heart.ts';

export interface NamedLead {
  name: string;
  rateHz: number;
  samples: Float32Array;
}

export interface LeadPlan {
  /** Positions in the list of leads. Each lead is in one group, whose leads share a heart, a rate and a length. */
  groups: number[][];
  /** Sentences for the user. */
  notes: string[];
}

const MOST_EXCERPTS = 12;
const FAULTS: Fault[] = ['missing', 'flat', 'saturated'];

const excerptsOf = ({ samples, rateHz }: NamedLead): Float32Array[] => takeExcerpts(samples, rateHz, MOST_EXCERPTS);
const namesOf = (leads: NamedLead[]): string => leads.map(({ name }) => name).join(', ');

function describeFaults(groups: NamedLead[][]): string[] {
  const faults = groups.flatMap((leads) => {
    if (leads.length < 2) return [];
    const [{ rateHz }] = leads;
    const excerpts = leads.map(excerptsOf);
    return excerpts[0].flatMap((_, index) => {
      const windows = excerpts.map((own) => own[index]);
      return withoutIdleTime(windows, rateHz).map((live, i) => ({
        lead: leads[i],
        fault: live.length > 0 && findFault(live, rateHz),
      }));
    });
  });
  return FAULTS.flatMap((kind) => {
    const leads = groups.flat().filter((one) => faults.some(({ lead, fault }) => lead === one && fault === kind));
    if (leads.length === 0) return [];
    const [is, it] = leads.length === 1 ? ['is', 'it is'] : ['are', 'they are'];
    return [`Where ${namesOf(leads)} ${is} ${kind}, ${it} not mended from the other leads.`];
  });
}

/** Reads excerpts only, and copies no lead. */
export function planLeads(leads: NamedLead[]): LeadPlan {
  const clockOf = ({ rateHz, samples }: NamedLead): string => `${samples.length} at ${rateHz}`;
  const byClock = [...new Set(leads.map(clockOf))].map((clock) =>
    [...leads.keys()].filter((position) => clockOf(leads[position]) === clock),
  );
  const leadsAt = (positions: number[]): NamedLead[] => positions.map((position) => leads[position]);
  const byHeart = byClock.map((positions) => {
    const [{ rateHz, samples }] = leadsAt(positions);
    if (positions.length === 1 || samples.length === 0 || !(rateHz >= 1)) return [positions];
    return groupByHeart(leadsAt(positions).map(excerptsOf), rateHz).map((group) => group.map((i) => positions[i]));
  });

  const apart = (cause: string, sets: number[][]): string[] =>
    sets.length > 1 ? [`${cause}, so these are denoised apart: ${sets.map(leadsAt).map(namesOf).join('; ')}.`] : [];
  const groups = byHeart.flat();
  return {
    groups,
    notes: [
      ...apart('The leads differ in rate or length', byClock),
      ...byHeart.flatMap((sets) => apart('The beats do not coincide, as they would in one heart at one time', sets)),
      ...describeFaults(groups.map(leadsAt).filter(([{ rateHz }]) => rateHz >= 1)),
    ],
  };
}

/** Each lead alone, as for a method that takes one at a time. */
export function planApart(leads: unknown[]): LeadPlan {
  return { groups: leads.map((_, position) => [position]), notes: [] };
}
