// Which of an experiment's leads are denoised together. That is judged on the recording itself, so that neither added
// noise nor a pan changes it.
import type { LeadPlan } from '../methods/together/plan.ts';
import type { Recording } from '../signal/recording.ts';
import { findPair } from '../sources/paired-lead.ts';
import { ecgLeadAt, isEcgLead } from '../sources/recordings.ts';
import type { Experiment } from './experiment.ts';

const plans = new WeakMap<Recording, Promise<LeadPlan>>();

async function makePlan(recording: Recording): Promise<LeadPlan> {
  const positions = recording.leads.flatMap((lead, position) => (isEcgLead(lead) ? [position] : []));
  const apart = positions.map((position) => [position]);
  if (positions.length < 2) return { groups: apart, notes: [] };
  if (findPair(recording)) {
    return { groups: apart, notes: ['One lead is the other’s clean reference, so they are denoised apart.'] };
  }
  const { planLeads } = await import('../methods/together/plan.ts');
  const { groups, notes } = planLeads(positions.map((position) => ecgLeadAt(recording, position)));
  return { groups: groups.map((group) => group.map((index) => positions[index])), notes };
}

/** For a method that takes leads together. The groups hold positions among all the recording's leads. */
export async function leadPlanOf({ recording }: Experiment): Promise<LeadPlan> {
  const plan = plans.get(recording) ?? makePlan(recording);
  plans.set(recording, plan);
  plan.catch(() => plans.delete(recording));
  return plan;
}
