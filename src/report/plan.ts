// Which leads and which seconds a report shows, and how they are arranged. It is settled before anything is denoised.
import type { TimeSpan } from '../experiment/setup.ts';
import { standardLeadName, TWELVE_LEADS } from '../formats/lead-names.ts';
import { clamp } from '../signal/statistics.ts';
import type { EcgLead } from '../sources/recordings.ts';

/** The length of a strip: 10 s at 25 mm/s. */
export const STRIP_MM = 250;
/** So short a remainder gets no strip of its own, and does not make a recording a long one. */
const REMAINDER_SECONDS = 1;
const MOST_LEADS = 16;
/** Up to this many leads, each original lies above its result, and this many such pairs fill a page. */
const PAIRS_A_PAGE = 3;
/** A recording that needs no more pairs than this is printed whole. */
const MOST_PAIRS = 6;
/** Up to this many leads, each has a row of its own. */
const MOST_ROWS = 6;
/** By the count of leads, where columns of three would not come out even. */
const ROW_COUNTS: Record<number, number> = { 7: 4, 8: 4, 10: 5, 16: 4 };

export interface PlanOptions {
  /** Where the traces start, if the recording is too long to be printed whole. */
  startSeconds?: number;
  mmPerSecond?: number | null;
  /** Without one, 10 mm/mV, or less where beats would leave the paper. */
  mmPerMv?: number | null;
}

export interface ReportPlan {
  /** In the order of printing: down the first column, then the next. */
  leads: EcgLead[];
  omittedLeads: EcgLead[];
  /** Null where each original lies above its result. */
  rowCount: number | null;
  recordSeconds: number;
  stripSeconds: number;
  stripCount: number;
  span: TimeSpan;
  /** Whether the recording is longer than a strip, and so has noise over time to show. */
  hasOverview: boolean;
  /** Whether the strips hold all of it. */
  isWhole: boolean;
  mmPerSecond: number;
  mmPerMv: number | null;
}

/** The standard leads in their standard order, and the others after them as the file has them. A Holter's few stay as they are. */
export function inStandardOrder<Named extends { name: string }>(leads: Named[]): Named[] {
  if (leads.length <= PAIRS_A_PAGE) return leads;
  const rankOf = ({ name }: Named): number => {
    const standard = standardLeadName(name);
    const isFirst = leads.find((lead) => standardLeadName(lead.name) === standard)?.name === name;
    return standard && isFirst ? TWELVE_LEADS.indexOf(standard) : TWELVE_LEADS.length;
  };
  return leads.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Such as `aVR` for a file's `ECG AVR`. */
export function labelOf({ name }: { name: string }): string {
  return standardLeadName(name) ?? name;
}

export function planReport(ecgLeads: EcgLead[], options: PlanOptions = {}): ReportPlan {
  const ordered = inStandardOrder(ecgLeads);
  const leads = ordered.slice(0, MOST_LEADS);
  const mmPerSecond = options.mmPerSecond ?? 25;
  const stripSeconds = STRIP_MM / mmPerSecond;
  const recordSeconds = Math.max(...leads.map(({ samples, rateHz }) => samples.length / rateHz));
  const neededStrips = Math.max(1, Math.ceil((recordSeconds - REMAINDER_SECONDS) / stripSeconds));

  const isPaired = leads.length <= PAIRS_A_PAGE;
  const isWhole = neededStrips === 1 || (isPaired && neededStrips * leads.length <= MOST_PAIRS);
  const stripCount = isWhole ? neededStrips : Math.max(1, Math.floor(PAIRS_A_PAGE / leads.length));
  const seconds = Math.min(recordSeconds, stripCount * stripSeconds);
  return {
    leads,
    omittedLeads: ordered.slice(MOST_LEADS),
    rowCount: isPaired ? null : leads.length <= MOST_ROWS ? leads.length : (ROW_COUNTS[leads.length] ?? 3),
    recordSeconds,
    stripSeconds,
    stripCount,
    span: { startSeconds: isWhole ? 0 : clamp(options.startSeconds ?? 0, 0, recordSeconds - seconds), seconds },
    hasOverview: neededStrips > 1,
    isWhole,
    mmPerSecond,
    mmPerMv: options.mmPerMv ?? null,
  };
}
