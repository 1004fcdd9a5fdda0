// Tells an ECG from other signals by its label and unit.

import type { Lead } from '../signal/recording.ts';
import type { Signal } from './format.ts';

export const TWELVE_LEADS = ['I', 'II', 'III', 'aVR', 'aVL', 'aVF', 'V1', 'V2', 'V3', 'V4', 'V5', 'V6'];

const SAYS_ECG = /e[ck]g|экг|心電|心电|electrocardio/i;
const LEAD_NAME =
  /^(lead|ableitung|mod\.)?[ _-]*((ml|d)?i{1,3}|-?av[rlf]|m?v\d?r?(-v\d)?|mcl\d?|(cm|cc|cs|ml)\d|d[1-3]|v[xyz]|[ae]-?[si])$|^lead[ _-]*\w{1,3}\b/i;
const OTHER_WORDS =
  'eeg|eog|emg|eda|gsr|ppg|acc|accel|gyro?|mag|abp|art|bp|nibp|pap|cvp|icp|lap|rap|co2?|spo2|sao2|so2|hr|hrv|rr|ibi|bpm|sv|pcg|scg|' +
  'loc|roc|chin|leg|abdo?|sum|pos|light|sound|status|dc|rate|quality|error|doubt|time|lead.?off';
const OTHER_SIGNAL = new RegExp(
  `(?<![a-z])(${OTHER_WORDS})(?![a-z])|resp|pleth|puls|flow|thora|abdom|snor|temp|press|marker|event|trigger|batter|position|accelero`,
  'i',
);
const SCALP_ELECTRODE = /^(fp|af|fc|ft|cp|tp|po|[fctpo])(\d{1,2}|z)(?![a-z\d])/i;
const DERIVED_FROM_ECG = /(?<![a-z])(hr|hrv|rr|ibi|bpm|rate|quality|status|error|doubt|resp\w*|lead.?off)(?![a-z])/i;

export function kindOfSignal(name: string, unit: string | null): 'ecg' | 'other' | 'unknown' {
  if (unit !== null && unit !== 'mV') return 'other';
  if (SAYS_ECG.test(name)) return DERIVED_FROM_ECG.test(name) ? 'other' : 'ecg';
  if (OTHER_SIGNAL.test(name) || SCALP_ELECTRODE.test(name)) return 'other';
  return LEAD_NAME.test(name.trim()) ? 'ecg' : 'unknown';
}

const GARBLED_VOLTAGE = /^([^a-z]{1,3}|[ÂÃÎï].{0,4})v$/i;
const OTHER_QUANTITY = /hg|pa$|bpm|beat|%|ohm|Ω|°|deg|hz|\/|^([mµμu]?s|m?sec|min|m?g|m?a|c)$/i;

/** Whether a signal is labelled as an ECG, in a unit that is neither a voltage nor that of anything else. */
export function hasUnreadableUnit({ name, unit }: Signal): boolean {
  if (unit === null || unit === 'mV' || kindOfSignal(name, null) !== 'ecg') return false;
  return GARBLED_VOLTAGE.test(unit) || (SAYS_ECG.test(name) && !OTHER_QUANTITY.test(unit));
}

/** Marks the leads that are labelled as ECG. If none is, it marks those that might be, and says that it guessed. */
export function markEcgLeads(signals: Signal[]): { leads: Lead[]; ecgIsGuessed: boolean } {
  const kinds = signals.map(({ name, unit }) => kindOfSignal(name, unit));
  const chosen = kinds.includes('ecg') ? 'ecg' : 'unknown';
  const leads = signals.map((signal, index) => ({ ...signal, isEcg: kinds[index] === chosen }));
  return { leads, ecgIsGuessed: chosen === 'unknown' && kinds.includes('unknown') && signals.length > 1 };
}

// The lead codes of SCP-ECG (EN 1064), which DICOM and ISO/IEEE 11073 took over. Each run starts at its key.
const CODED_LEADS = {
  1: 'I II V1 V2 V3 V4 V5 V6 V7 V2R V3R V4R V5R V6R V7R X Y Z CC5 CM5 LA RA LL',
  61: 'III aVR aVL aVF -aVR V8 V9 V8R V9R D A J',
  86: 'C V VR VL VF MCL MCL1 MCL2 MCL3 MCL4 MCL5 MCL6',
  131: 'ES AS AI',
};

export function leadNameOfCode(code: number): string | undefined {
  return Object.entries(CODED_LEADS)
    .map(([firstCode, names]) => names.split(' ')[code - Number(firstCode)])
    .find((name) => name !== undefined);
}

/** The usual spelling of one of the twelve leads, from a label such as `AVR`, `ECG II`, `Lead V1` or `DII`. */
export function standardLeadName(label: string): string | undefined {
  const bare = label
    .replace(/^\s*(mdc_)?(e[ck]g)?[ _-]*(lead|ableitung)?[ _-]*/i, '')
    .trim()
    .replace(/^d(?=i+$)/i, '');
  return TWELVE_LEADS.find((name) => name.toLowerCase() === bare.toLowerCase());
}
