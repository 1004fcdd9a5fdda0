// Single figures of an experiment, for views that ask for many and draw none of them.
import { InputError } from '../signal/errors.ts';
import { rmse, snrDb, snrGainDb } from '../signal/metrics.ts';
import { measureOverlap, type Overlap } from '../signal/overlap.ts';
import { subtract } from '../signal/samples.ts';
import { denoiseStretch } from './denoising.ts';
import { signalsOf, type Experiment } from './experiment.ts';
import type { MethodConfig } from './setup.ts';
import type { Signals } from './signals.ts';

function referencedSignalsOf(experiment: Experiment): Signals {
  const signals = signalsOf(experiment);
  if (!signals.hasReference) throw new InputError('This needs a clean reference. Choose “Add noise”.');
  return signals;
}

/** Over the visible span, as the Lab measures it. */
export async function gainDb(experiment: Experiment, config: MethodConfig, signal: AbortSignal): Promise<number> {
  const signals = referencedSignalsOf(experiment);
  const { samples } = await denoiseStretch(experiment, config, signals.visible, signal);
  const clean = signals.clean(signals.visible);
  return snrGainDb(snrDb(clean, signals.input(signals.visible)), snrDb(clean, samples));
}

export function overlap(experiment: Experiment): Overlap {
  const { lead, visible, input, clean } = referencedSignalsOf(experiment);
  const signal = clean(visible);
  return measureOverlap(signal, subtract(input(visible), signal), lead.rateHz);
}

export interface LeadNoise {
  name: string;
  unit: string | null;
  rms: number;
}

/** The size of the added noise in each ECG lead, over the visible span. */
export function noiseByLead({ recording, signals }: Experiment): LeadNoise[] {
  return recording.leads.flatMap(({ name, unit, isEcg }, position) => {
    if (!isEcg) return [];
    const { visible, input, clean } = signals(position);
    return [{ name, unit, rms: rmse(clean(visible), input(visible)) }];
  });
}
