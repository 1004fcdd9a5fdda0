// Follows a recording as it is denoised, and keeps its noise over time and its worst strips. It holds a strip of each
// lead and a few dozen candidates, however long the recording is and whatever blocks it comes in.
import { doubtBetween } from '../experiment/doubt.ts';
import type { Doubt } from '../methods/doubt.ts';
import { driftFilter, filterZeroPhase } from '../signal/filters.ts';
import { subtract } from '../signal/samples.ts';
import { power } from '../signal/statistics.ts';
import type { EcgLead } from '../sources/recordings.ts';
import {
  emptyPart,
  fillPart,
  spanOf,
  type ComparedSamples,
  type LeadNoise,
  type LeadPart,
  type NoiseOverTime,
} from './contents.ts';
import type { ReportPlan } from './plan.ts';

const BINS_A_STRIP = 5;
/** The recording is cut into this many parts, and each puts up its worst strip. */
const CANDIDATE_COUNT = 48;
/** A strip that is shaded throughout counts as this many times noisier than it is. */
const DOUBT_WEIGHT = 3;
const WORST_COUNT = { usual: 4, long: 6 };
/** Of a short recording's strips, or all would be the worst. */
const WORST_SHARE = 1 / 3;
const LONG_SECONDS = 3600;

interface Candidate {
  part: LeadPart;
  badness: number;
}

interface LeadProgress {
  noise: LeadNoise;
  stripIndex: number;
  strip: LeadPart;
}

function secondsIn(doubt: Doubt[]): number {
  return doubt.reduce((sum, { startSeconds, endSeconds }) => sum + endSeconds - startSeconds, 0);
}

export class NoiseSurvey {
  private readonly plan: ReportPlan;
  private readonly progress: LeadProgress[];
  private readonly candidates = new Map<number, Candidate>();

  constructor(plan: ReportPlan) {
    this.plan = plan;
    const binSeconds = plan.stripSeconds / BINS_A_STRIP;
    const bins = (): Float32Array => new Float32Array(Math.ceil(plan.recordSeconds / binSeconds));
    this.progress = plan.leads.map((lead) => ({
      noise: { lead, binSeconds, removedRms: bins().fill(NaN), doubtShares: { doubtful: bins(), 'no-ecg': bins() } },
      stripIndex: 0,
      strip: this.emptyStrip(lead, 0),
    }));
  }

  private emptyStrip(lead: EcgLead, index: number): LeadPart {
    const seconds = this.plan.stripSeconds;
    return emptyPart(lead, { startSeconds: index * seconds, seconds });
  }

  /** `leadIndex` counts the plan's leads. Each lead's blocks must come in order. They are not kept. */
  add(leadIndex: number, block: ComparedSamples): void {
    const progress = this.progress[leadIndex];
    while (progress.strip.input.length > 0) {
      const { strip } = progress;
      fillPart(strip, block);
      if (strip.startSample + strip.input.length > block.startSample + block.input.length) return;
      this.measure(progress);
      progress.strip = this.emptyStrip(strip.lead, ++progress.stripIndex);
    }
  }

  private measure({ noise, strip, stripIndex }: LeadProgress): void {
    const { rateHz } = strip.lead;
    const { binSeconds } = noise;
    const removed = filterZeroPhase(driftFilter(rateHz), subtract(strip.input, strip.denoised), rateHz);
    for (let i = 0; i < BINS_A_STRIP; i++) {
      const bin = stripIndex * BINS_A_STRIP + i;
      const samples = removed.subarray(Math.round(i * binSeconds * rateHz), Math.round((i + 1) * binSeconds * rateHz));
      noise.removedRms[bin] = Math.sqrt(power(samples));
      for (const doubt of doubtBetween(strip.doubt, bin * binSeconds, (bin + 1) * binSeconds))
        noise.doubtShares[doubt.kind][bin] += secondsIn([doubt]) / binSeconds;
    }

    const { stripSeconds, recordSeconds } = this.plan;
    const { seconds } = spanOf(strip);
    if (seconds < stripSeconds / 2) return;
    const badness = Math.sqrt(power(removed)) * (1 + ((DOUBT_WEIGHT - 1) * secondsIn(strip.doubt)) / seconds);
    const place = Math.floor((CANDIDATE_COUNT * stripIndex * stripSeconds) / recordSeconds);
    if (badness > (this.candidates.get(place)?.badness ?? 0)) this.candidates.set(place, { part: strip, badness });
  }

  /** The worst strips lie apart, so that they are not all of one burst. */
  result(): NoiseOverTime {
    const { isWhole, recordSeconds, stripSeconds } = this.plan;
    const most = recordSeconds > LONG_SECONDS ? WORST_COUNT.long : WORST_COUNT.usual;
    const count = isWhole ? 0 : Math.min(most, Math.round((WORST_SHARE * recordSeconds) / stripSeconds) || 1);
    const leastApartSeconds = Math.max(stripSeconds / 2, recordSeconds / CANDIDATE_COUNT);
    const worst: LeadPart[] = [];
    for (const { part } of [...this.candidates.values()].toSorted((a, b) => b.badness - a.badness)) {
      const isApart = (other: LeadPart): boolean =>
        Math.abs(spanOf(other).startSeconds - spanOf(part).startSeconds) >= leastApartSeconds;
      if (worst.length < count && worst.every(isApart)) worst.push(part);
    }
    return { leads: this.progress.map(({ noise }) => noise), worst };
  }
}
