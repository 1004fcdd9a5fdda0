// The evidence of a whole recording, for callers that never hold both the original and the result: the parts to be
// measured are chosen and copied first, and the denoised samples are asked for later.
import { type NamedLead, planLeads } from '../methods/together/plan.ts';
import type { Stretch } from '../signal/samples.ts';
import type { ComparedLead, Evidence } from './evidence.ts';
import { evidenceOfStretch } from './gather.ts';
import { stretchAround, typicalStretch } from './stretch.ts';

/** Of leads that show one heart at one time. */
export interface Excerpt {
  stretch: Stretch;
  rateHz: number;
  /** Of the whole recording. */
  sampleCount: number;
  /** A position is that among the leads given. */
  leads: (Omit<ComparedLead, 'denoised'> & { position: number })[];
}

/** One for each heart. A long recording is measured around `centreSeconds`, or else where its noise is typical. */
export function takeOriginals(leads: (NamedLead & { unit: string | null })[], centreSeconds?: number): Excerpt[] {
  return planLeads(leads).groups.map((positions) => {
    const { rateHz, samples } = leads[positions[0]];
    const stretch =
      centreSeconds === undefined
        ? typicalStretch(
            positions.map((position) => leads[position].samples),
            rateHz,
          )
        : stretchAround(centreSeconds * rateHz, samples.length, rateHz);
    return {
      stretch,
      rateHz,
      sampleCount: samples.length,
      leads: positions.map((position) => {
        const { name, unit, samples: whole } = leads[position];
        return { position, name, unit, original: whole.slice(stretch.startSample, stretch.endSample) };
      }),
    };
  });
}

export async function evidenceOfExcerpts(
  excerpts: Excerpt[],
  readDenoised: (position: number, stretch: Stretch) => Float32Array | Promise<Float32Array>,
): Promise<Evidence[]> {
  const evidence = [];
  for (const { stretch, rateHz, sampleCount, leads } of excerpts) {
    const compared = [];
    for (const lead of leads) compared.push({ ...lead, denoised: await readDenoised(lead.position, stretch) });
    evidence.push(evidenceOfStretch(compared, rateHz, { startSample: stretch.startSample, sampleCount }));
  }
  return evidence;
}
