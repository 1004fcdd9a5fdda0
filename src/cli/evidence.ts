// The evidence of `ecg-lab denoise`, which overwrites a recording's leads as it goes.
import type { Evidence } from '../evidence/evidence.ts';
import { evidenceOfExcerpts, takeOriginals } from '../evidence/excerpts.ts';
import { evidenceLine, leadNames } from '../evidence/wording.ts';
import type { Recording } from '../signal/recording.ts';

/** Call it before the leads are denoised, and what it returns after. It holds a minute of each lead at most. */
export function prepareEvidence({ leads }: Recording): () => Promise<Evidence[]> {
  const ecg = leads.filter(({ isEcg, rateHz }) => isEcg && rateHz !== null);
  const excerpts = takeOriginals(ecg.map((lead) => ({ ...lead, rateHz: lead.rateHz! })));
  return () =>
    evidenceOfExcerpts(excerpts, (position, { startSample, endSample }) =>
      ecg[position].samples.subarray(startSample, endSample),
    );
}

/** One line, even for a recording whose columns are several hearts. */
export function describeEvidence(evidence: Evidence[]): string {
  return evidence.map((each) => (evidence.length > 1 ? `${leadNames(each)}: ` : '') + evidenceLine(each)).join(' | ');
}
