// What happens to every recording once its reader is done: it is tidied, and the user's answers are applied.

import { closingPulseNotes } from '../signal/closing-pulse.ts';
import { InputError } from '../signal/errors.ts';
import type { Lead, Recording } from '../signal/recording.ts';
import { applyAnswers } from './answers.ts';
import type { ReadOptions } from './format.ts';
import { hasUnreadableUnit } from './lead-names.ts';
import { checkChannelCount, isUsableRate } from './limits.ts';
import { likelyUnit } from './units.ts';

export function finish(recording: Recording, options: ReadOptions): Recording {
  if (recording.leads.every((lead) => lead.samples.length === 0)) throw new InputError('The file holds no samples.');
  checkChannelCount(recording.leads.length);
  for (const [index, lead] of recording.leads.entries()) {
    lead.name = lead.name.replace(/\p{Cc}+/gu, ' ').trim() || `Signal ${index + 1}`;
  }
  dropUnreadableUnits(recording);
  applyAnswers(recording, options);
  if (recording.leads.some(({ rateHz }) => rateHz !== null && !isUsableRate(rateHz))) {
    throw new InputError('The file states an impossible sampling rate, so it is probably damaged.');
  }

  recording.warnings.push(...warningsAbout(recording.leads), ...closingPulseNotes(recording.leads));
  const unitless = recording.leads.find(({ isEcg, unit }) => isEcg && unit === null);
  if (unitless) recording.guess = { ...recording.guess, unit: recording.guess?.unit ?? likelyUnit(unitless.samples) };
  return recording;
}

/** A micro sign seldom survives a change of code page. The lead is an ECG all the same. */
function dropUnreadableUnits(recording: Recording): void {
  const leads = recording.leads.filter(hasUnreadableUnit);
  if (leads.length === 0) return;
  const [{ unit }] = leads;
  const names = leads.map(({ name }) => name).join(', ');
  recording.warnings.push(`"${unit}" is not known as a unit of voltage, so it was not used for ${names}.`);
  if (/v$/i.test(unit ?? '')) recording.guess = { ...recording.guess, unit: 'uV' };
  if (recording.ecgIsGuessed) for (const lead of recording.leads) lead.isEcg = false;
  recording.ecgIsGuessed = false;
  for (const lead of leads) Object.assign(lead, { isEcg: true, unit: null });
}

function warningsAbout(leads: Lead[]): string[] {
  const gapped: string[] = [];
  const flat: string[] = [];
  for (const lead of leads) {
    const { missing, varies } = survey(lead.samples);
    if (lead.isEcg && missing > 0) gapped.push(`${lead.name} (${missing})`);
    if (lead.isEcg && !varies) flat.push(lead.name);
  }
  const warnings: string[] = [];
  if (gapped.length > 0) warnings.push(`Missing samples are kept as gaps: ${gapped.join(', ')}.`);
  if (flat.length > 0) warnings.push(`Flat or empty throughout: ${flat.join(', ')}.`);
  if (!leads.some((lead) => lead.isEcg)) warnings.push('No signal in this file is labelled as an ECG.');
  return warnings;
}

/** Also turns infinite values into gaps, since one of them would spread through every filter. */
function survey(samples: Float32Array): { missing: number; varies: boolean } {
  const first = samples.find(Number.isFinite);
  let missing = 0;
  let varies = false;
  for (let index = 0; index < samples.length; index++) {
    if (!Number.isFinite(samples[index])) {
      samples[index] = NaN;
      missing++;
    } else if (samples[index] !== first) varies = true;
  }
  return { missing, varies };
}
