// What every file format is read into, and what every later stage works on.

export type VoltageUnit = 'V' | 'mV' | 'uV' | 'nV';

export interface Lead {
  name: string;
  /** Signals that are not ECG are listed but never denoised. */
  isEcg: boolean;
  /** Null where the file neither states nor implies it. */
  rateHz: number | null;
  /** Voltages are always `mV`. Null where the file states no unit; values are then as stored. */
  unit: string | null;
  /** The unit that the values had before they became mV, where that was another. */
  statedUnit?: VoltageUnit;
  /** NaN marks a missing sample, so that gaps keep their length. */
  samples: Float32Array;
  /** A device's calibration pulse, once `cutClosingPulse` has taken it off the end of `samples`. A reader never sets it. */
  closingPulse?: Float32Array;
}

export interface Annotation {
  timeSeconds: number;
  /** A WFDB mnemonic such as `N`, `V` or `+`; `"` for a free-text note. */
  symbol: string;
  /** Free text, such as the rhythm `(VF` that a `+` opens. */
  note?: string;
}

/** Something that no ECG has, so the file probably states something wrongly, or was misread. */
export interface Implausibility {
  kind: 'amplitude' | 'rate' | 'length' | 'gaps' | 'heartbeat';
  /** A sentence for the user. */
  cause: string;
  /** What would make it plausible: a unit, a rate, or other signals, counted from 1. Offered, never applied. */
  guess?: { unit?: VoltageUnit; rateHz?: number; ecgColumns?: number[] };
}

/** Holds no patient name, number or birth date: readers leave those in the file. */
export interface Recording {
  name: string;
  format: string;
  leads: Lead[];
  annotations: Annotation[];
  warnings: string[];
  /** Set where the leads marked as ECG are only our best guess, which the user should confirm. */
  ecgIsGuessed?: boolean;
  /** What a reader thinks likely where it left the rate or the unit null. Offered to the user, never applied. */
  guess?: { rateHz?: number; unit?: VoltageUnit };
  /** Set where what was read does not look like an ECG. */
  implausibilities?: Implausibility[];
}

const BEAT_SYMBOLS = new Set('NLRBAaJSVrFejnE/fQ?');

export function isBeat(annotation: Annotation): boolean {
  return BEAT_SYMBOLS.has(annotation.symbol);
}
