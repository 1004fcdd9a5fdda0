// Some electrocardiographs overwrite the end of every lead with a calibration pulse: a level line, a rectangle, and the
// line again. It is no ECG, so it is cut off before anything looks at the leads, and put back when they are written.
import { formatDuration } from './duration.ts';
import type { Lead, Recording } from './recording.ts';
import { heightOf } from './statistics.ts';

const TOP_SECONDS = { least: 0.04, most: 0.5 };
/** On each side of the rectangle. What is level for longer before it is a lead that came off. */
const FOOT_SECONDS = { least: 0.01, most: 1 };
const SHORTEST_ECG_SECONDS = 1;
/** Of the ECG before it. A quiet baseline that is stored in coarse steps has rectangles too, one step high. */
const LEAST_HEIGHT_SHARE = 0.1;
const CONTEXT_SECONDS = 2;

/** Where the run of equal values that ends at `endSample` starts, looking back no further than `mostSamples`. */
function startOfRun(samples: Float32Array, endSample: number, mostSamples: number): number {
  let start = endSample - 1;
  while (start > 0 && endSample - start < mostSamples && samples[start - 1] === samples[start]) start--;
  return start;
}

/** How many samples at the end are a pulse and its feet, or 0. No heart holds a value exactly, or leaps to it in one step. */
export function closingPulseLength(samples: Float32Array, rateHz: number): number {
  const footSamples = Math.round(FOOT_SECONDS.most * rateHz);
  const fall = startOfRun(samples, samples.length, footSamples);
  const rise = startOfRun(samples, fall, TOP_SECONDS.most * rateHz);
  const start = startOfRun(samples, rise, footSamples);
  const [foot, top] = [samples[fall], samples[rise]];
  const isPulse =
    top > foot &&
    samples[start] === foot &&
    fall - rise >= Math.max(3, TOP_SECONDS.least * rateHz) &&
    Math.min(rise - start, samples.length - fall) >= Math.max(2, FOOT_SECONDS.least * rateHz) &&
    start >= SHORTEST_ECG_SECONDS * rateHz &&
    // Else it is a square wave.
    samples[start - 1] !== top &&
    top - foot > LEAST_HEIGHT_SHARE * heightOf(samples.subarray(Math.max(0, start - CONTEXT_SECONDS * rateHz), start));
  return isPulse ? samples.length - start : 0;
}

/** Of the pulse that every ECG lead ends with, or 0. An ECG may meet the foot's value by chance, so the shortest counts. */
function sharedPulseLength(leads: Lead[]): number {
  const ecg = leads.filter(({ isEcg }) => isEcg);
  const lengths = ecg.map(({ samples, rateHz }) =>
    rateHz && rateHz === ecg[0].rateHz ? closingPulseLength(samples, rateHz) : 0,
  );
  return ecg.length > 0 ? Math.min(...lengths) : 0;
}

function pulseNote(seconds: number): string {
  return `The last ${formatDuration(seconds)} are the device’s calibration pulse, not ECG. They are not denoised, drawn or measured, and exported samples keep them as they are.`;
}

/** The note for a recording as it was read, or for one whose pulse is cut off. Empty without a pulse. */
export function closingPulseNotes(leads: Lead[]): string[] {
  const first = leads.find(({ isEcg }) => isEcg);
  const length = first?.closingPulse?.length ?? sharedPulseLength(leads);
  return length > 0 ? [pulseNote(length / Number(first?.rateHz))] : [];
}

/** Moves the pulse from each ECG lead's `samples` to its `closingPulse`. */
export function cutClosingPulse(recording: Recording): Recording {
  const length = sharedPulseLength(recording.leads);
  if (length === 0) return recording;
  const cut = (lead: Lead): Lead => ({
    ...lead,
    samples: lead.samples.subarray(0, -length),
    closingPulse: lead.samples.slice(-length),
  });
  return { ...recording, leads: recording.leads.map((lead) => (lead.isEcg ? cut(lead) : lead)) };
}

export function appendSamples(samples: Float32Array, tail: Float32Array): Float32Array {
  const whole = new Float32Array(samples.length + tail.length);
  whole.set(samples);
  whole.set(tail, samples.length);
  return whole;
}

/** Gives every lead its full length again. */
export function restoreClosingPulse(recording: Recording): Recording {
  const leads = recording.leads.map(({ closingPulse, ...lead }) =>
    closingPulse ? { ...lead, samples: appendSamples(lead.samples, closingPulse) } : lead,
  );
  return { ...recording, leads };
}
