// One lead, clean and with its noise. Any stretch can be read, and a sample is the same whichever it is read in.
import { removeDrift } from '../signal/filters.ts';
import type { Recording } from '../signal/recording.ts';
import type { Stretch } from '../signal/samples.ts';
import { clamp } from '../signal/statistics.ts';
import { noiseOrigin, type NoiseOrigin, type NoiseRecipe } from '../simulate/noise.ts';
import { pairedReference } from '../sources/paired-lead.ts';
import { ecgLeadAt, recordKey, type EcgLead } from '../sources/recordings.ts';
import { electrodeNoise, leadNoise } from './added-noise.ts';
import type { Setup } from './setup.ts';

export interface Signals {
  /** Equal wherever `input` is. */
  key: string;
  lead: EcgLead;
  visible: Stretch;
  /** What a method is given: the recording itself, or `clean` with the noise added. */
  input(stretch: Stretch): Float32Array;
  /** The recording without its own drift, as in the benchmark. For a paired lead as it is, the lead recorded beside it. */
  clean(stretch: Stretch): Float32Array;
  /** Whether `clean` is the truth that `input` hides, so that errors can be measured. */
  hasReference: boolean;
  /** Null where no noise is added. */
  noiseOrigin: NoiseOrigin | null;
}

/** After this long, the drift filter has forgotten where it started. */
const SETTLING_SECONDS = 10;
/** The SNR is set over the visible window, but over no less than this: else zooming between beats would mute the noise. */
const SHORTEST_MEASURE_SECONDS = 4;

/** With a margin on both sides, as far as the lead goes. */
export function widen({ startSample, endSample }: Stretch, seconds: number, lead: EcgLead): Stretch {
  const margin = Math.max(0, Math.round(seconds * lead.rateHz));
  return {
    startSample: Math.max(0, startSample - margin),
    endSample: Math.min(lead.samples.length, endSample + margin),
  };
}

/** The part of `samples`, which cover `whole`, that covers `part`. */
export function partOf(samples: Float32Array, whole: { startSample: number }, part: Stretch): Float32Array {
  return samples.subarray(part.startSample - whole.startSample, part.endSample - whole.startSample);
}

function stretchOf(startSeconds: number, seconds: number, { samples, rateHz }: EcgLead): Stretch {
  const length = clamp(Math.round(seconds * rateHz), 1, samples.length);
  const startSample = clamp(Math.round(startSeconds * rateHz), 0, samples.length - length);
  return { startSample, endSample: startSample + length };
}

function cleanOf(lead: EcgLead, stretch: Stretch): Float32Array {
  const wide = widen(stretch, SETTLING_SECONDS, lead);
  return partOf(removeDrift(lead.samples.subarray(wide.startSample, wide.endSample), lead.rateHz), wide, stretch);
}

export function makeSignals(
  recording: Recording,
  setup: Setup,
  tapes: Pick<NoiseRecipe, 'recorded' | 'wrist'>,
): Signals {
  const { record, lead: position, noise, span } = setup;
  const lead = ecgLeadAt(recording, position);
  const visible = stretchOf(span.startSeconds, span.seconds, lead);
  if (!noise) {
    const input = ({ startSample, endSample }: Stretch): Float32Array => lead.samples.slice(startSample, endSample);
    const reference = pairedReference(recording, position);
    const clean = (stretch: Stretch): Float32Array => cleanOf({ ...lead, samples: reference ?? lead.samples }, stretch);
    const key = JSON.stringify([recordKey(record), position]);
    return { lead, visible, key, input, clean, hasReference: reference !== null, noiseOrigin: null };
  }

  const measured = widen(visible, (SHORTEST_MEASURE_SECONDS - span.seconds) / 2, lead);
  const recipe = { weights: noise.weights, seed: noise.seed, rateHz: lead.rateHz, ...tapes };
  const scene = { noise, recipe, measured };
  const key = JSON.stringify([recordKey(record), position, noise, Object.values(tapes).map(Boolean), measured]);
  const addNoise =
    electrodeNoise(recording, lead, scene, (other) => cleanOf({ ...lead, samples: other.samples }, measured)) ??
    leadNoise(scene, position, cleanOf(lead, measured));
  return {
    lead,
    visible,
    key,
    input: (stretch) => addNoise(cleanOf(lead, stretch), stretch),
    clean: (stretch) => cleanOf(lead, stretch),
    hasReference: true,
    noiseOrigin: noiseOrigin(recipe),
  };
}
