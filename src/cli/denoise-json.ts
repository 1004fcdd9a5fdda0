// What `ecg-lab denoise --json` prints. Fields may be added within a version; none is removed or changes its meaning.
import type { Evidence } from '../evidence/evidence.ts';
import type { Doubt } from '../methods/doubt.ts';

export const DENOISE_JSON_VERSION = 1;

export interface DenoisedRecording {
  source: string;
  outputs: string[];
  method: string;
  warnings: string[];
  /** The stretches of each ECG lead that are not to be trusted. */
  doubt: { lead: string; stretches: Doubt[] }[];
  /** One for each group of leads that show one heart at one time. */
  evidence: Evidence[];
}

export interface JsonPrinter {
  add(recording: DenoisedRecording): void;
  finish(failures: string[]): void;
}

/** Further digits would be noise, and would treble the length. */
function shortened(_: string, value: unknown): unknown {
  if (typeof value !== 'number') return value;
  return Number(Math.abs(value) < 1 ? value.toPrecision(4) : value.toFixed(3));
}

/** One document, written a recording at a time, since that of a large folder would not fit in a string. */
export function startJson(write: (text: string) => void): JsonPrinter {
  let separator = '';
  write(`{"version":${DENOISE_JSON_VERSION},"recordings":[`);
  return {
    add(recording) {
      write(`${separator}\n${JSON.stringify(recording, shortened)}`);
      separator = ',';
    },
    finish: (failures) => write(`\n],"failures":${JSON.stringify(failures)}}\n`),
  };
}
