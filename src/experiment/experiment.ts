// A recording with its noise, and somewhere to run methods. Every picture, score and export starts from one.
import type { Span, Windowing } from '../methods/spans.ts';
import type { OnProgress } from '../signal/progress.ts';
import type { Recording } from '../signal/recording.ts';
import type { RecordedNoise } from '../simulate/recorded-noise.ts';
import type { WristTapes } from '../simulate/wrist-noise.ts';
import { recordedNoise, wristNoise } from '../sources/recorded-noise.ts';
import { loadRecording } from '../sources/recordings.ts';
import type { BlockInput, DenoisedBlock } from './block.ts';
import type { MethodConfig, Setup } from './setup.ts';
import { makeSignals, type Signals } from './signals.ts';

/** What planning needs to know of a method. */
export interface PreparedMethod extends Windowing {
  takesLeadsTogether: boolean;
}

/** Runs methods: in the browser a pool of workers, and in a test the test's own thread. */
export interface MethodRunner {
  /** How many spans it can work on at once. */
  size: number;
  prepare(config: MethodConfig, signal: AbortSignal): Promise<PreparedMethod>;
  /** `read` gives the samples of `span.input`. It is called when their turn comes, so a span that waits holds none. */
  run(
    config: MethodConfig,
    span: Span,
    read: () => BlockInput,
    signal: AbortSignal,
    onProgress?: OnProgress,
  ): Promise<DenoisedBlock[]>;
}

export interface Runners {
  /** For what is on the screen, which never waits behind a long job. */
  foreground: MethodRunner;
  /** For whole recordings. */
  background: MethodRunner;
}

/** A copy with another `lead` is the same experiment, seen on that lead. */
export interface Experiment extends Setup, Runners {
  recording: Recording;
  /** Of any ECG lead, by its position. */
  signals(lead: number): Signals;
}

export function createExperiment(
  recording: Recording,
  setup: Setup,
  runners: Runners,
  recorded: RecordedNoise | null = null,
  wrist: WristTapes | null = null,
): Experiment {
  const made: Signals[] = [];
  const signals = (lead: number): Signals =>
    (made[lead] ??= makeSignals(recording, { ...setup, lead }, { recorded, wrist }));
  return { ...setup, ...runners, recording, signals };
}

/** Loads the recording and the noise that the setup names. */
export async function openExperiment(setup: Setup, runners: Runners): Promise<Experiment> {
  const { record, noise } = setup;
  const [recording, recorded, wrist] = await Promise.all([
    loadRecording(record),
    noise && recordedNoise(noise.fromPhysionet),
    noise && wristNoise(noise.weights),
  ]);
  return createExperiment(recording, setup, runners, recorded, wrist);
}

/** Of the lead on show. */
export function signalsOf({ signals, lead }: Experiment): Signals {
  return signals(lead);
}
