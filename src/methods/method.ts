// The one interface behind every denoising method. Descriptions are light enough for the page's thread;
// `prepare` imports whatever is heavy.

export type Parameter = { id: string; label: string; help: string } & (
  | { kind: 'number'; min: number; max: number; step: number; unit?: string; default: number }
  | { kind: 'choice'; choices: { value: string; label: string }[]; default: string }
);

/** Values by parameter id. */
export type Settings = Record<string, number | string>;

/** Reads a file of `public/models` by name: over HTTP in the page, from disk under Node. */
export type ModelSource = (fileName: string) => Promise<Uint8Array>;

export interface Method {
  id: string;
  name: string;
  family: 'flagship' | 'paper' | 'classical' | 'tuned';
  /** One line, shown under the method's name. */
  summary: string;
  parameters: Parameter[];
  /** `settings` holds a valid value for every parameter. */
  prepare(settings: Settings, models: ModelSource): Promise<Denoiser>;
}

export interface DenoisedWindow {
  samples: Float32Array;
  /** Half the width of the band that should hold 90% of the true samples, in the signal's unit. */
  errorBand?: Float32Array;
}

export interface GuardedWindow {
  /** Free of gaps. */
  samples: Float32Array;
  /** What the method must not touch. It is added to the output as it is. */
  setAside: Float32Array | null;
}

/** A method made ready. It sees only gap-free windows; `denoise` does the rest. */
export interface Denoiser {
  /** The rate it works at. Without one it takes the recording's own. */
  rateHz?: number;
  windowSeconds: number;
  /** Windows are padded to exactly `windowSeconds`. Otherwise a short recording arrives as it is. */
  needsFullWindows?: boolean;
  /** The share of a window that its neighbour covers too, at most a half. */
  overlap: number;
  /** How many windows `run` likes at once. Progress and cancelling happen between calls. */
  batchSize: number;
  /** Sees each window first, at the lead's own rate and with its gaps. `isShort` if it is about to be padded. */
  guard?(window: Float32Array, rateHz: number, isShort: boolean): GuardedWindow;
  /** Takes and returns windows in the signal's own unit. */
  run(windows: Float32Array[], rateHz: number): Promise<DenoisedWindow[]>;
  /**
   * Only where the method can mend one lead from the others. Each group is the same window of 2 to 15 leads of one
   * heart, in any order. None may be flat, or a sum of the others.
   */
  runTogether?(groups: Float32Array[][], rateHz: number): Promise<DenoisedWindow[][]>;
  dispose?(): void;
}
