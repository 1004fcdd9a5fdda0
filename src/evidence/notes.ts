// Why there is a dash, or why a flag may mean little. A note speaks of the trace, never of the patient.
import type { Evidence, LeadEvidence, Measurement } from './evidence.ts';

function names(leads: LeadEvidence[]): string {
  return leads.map(({ name }) => name).join(', ');
}

function isUnmeasured({ before, after }: Measurement): boolean {
  return before === null && after === null;
}

function whyDashes({ heartRateBpm, prMs, qrsMs, qtMs, leads }: Omit<Evidence, 'notes'>): (string | false)[] {
  if (isUnmeasured(heartRateBpm)) return ['No beat repeats clearly enough to be averaged, so nothing is measured.'];
  const unaveraged = leads.filter(({ meanBeats }) => !meanBeats);
  if (unaveraged.length === leads.length)
    return ['Fewer than three beats are whole and alike, so there is no mean beat.'];
  const hasQrs = !isUnmeasured(qrsMs);
  return [
    unaveraged.length > 0 && `Too little was recorded in ${names(unaveraged)} for a mean beat.`,
    heartRateBpm.before === null && 'The beats are clear only after denoising, so the original cannot confirm them.',
    !hasQrs && 'The trace does not come to rest beside the QRS, so no interval or ST level is measured.',
    hasQrs && isUnmeasured(prMs) && 'No P wave was found at a steady distance before the QRS.',
    hasQrs && isUnmeasured(qtMs) && 'The end of the T wave could not be found.',
    prMs.before === null &&
      prMs.after !== null &&
      'A P wave is found only after denoising, so the original cannot confirm it.',
  ];
}

export function notesOn(evidence: Omit<Evidence, 'notes'>, noisyStLeads: LeadEvidence[]): string[] {
  return [
    ...whyDashes(evidence),
    evidence.heartRateBpm.isFlagged &&
      evidence.heartRateBpm.after !== null &&
      'The beats found are not the same before and after. Noise can pass for a beat, and a method can lose one: compare the traces.',
    noisyStLeads.length > 0 &&
      `The original’s noise alone could explain the change of ST level in ${names(noisyStLeads)}.`,
    evidence.leads.some(({ unit, stLevel }) => unit !== 'mV' && !isUnmeasured(stLevel)) &&
      'The unit is not known, so a change of ST level cannot be flagged.',
  ].filter((note) => note !== false);
}
