// Everything that is measured on each method: three benchmarks and the harm audit. See docs/benchmarks.md.
import type { RecordSource } from '../formats/record-source.ts';
import type { Denoiser, Method, ModelSource } from '../methods/method.ts';
import { resolveSettings } from '../methods/settings.ts';
import type { Split } from '../training/splits.ts';
import type { Case, Runner } from './cases.ts';
import { atrialCases, checkAtrial } from './harm/atrial.ts';
import { checkBand } from './harm/band.ts';
import { checkBeatsFromNothing, noiseAloneCases } from './harm/beats-from-nothing.ts';
import { checkBeats } from './harm/beats.ts';
import { blockedPCases, checkBlockedP } from './harm/blocked-p.ts';
import { checkFibrillation, checkNoEcg, fibrillationCases } from './harm/fibrillation.ts';
import { checkIntervals } from './harm/intervals.ts';
import { checkNoiseless, noiselessCases } from './harm/noiseless.ts';
import { checkPacing, pacingCases } from './harm/pacing.ts';
import { checkPause, pauseCases } from './harm/pause.ts';
import { checkShading } from './harm/shading.ts';
import { checkShape, shapeCases } from './harm/shape.ts';
import { checkStLevel, stCases } from './harm/st-level.ts';
import { checkSwamped, humCases, settlingCases } from './harm/swamped.ts';
import { checkVentricular, ventricularCases } from './harm/ventricular.ts';
import { hospitalCases, runHospitalBenchmark } from './hospital.ts';
import { LAB_SNRS_DB, type LabCases, type LabResult, loadLabCases, runLabBenchmark } from './lab-benchmark.ts';
import type { CheckId, Findings } from './results.ts';
import { inTurn } from './table.ts';
import { runWristBenchmark, wristCases } from './wrist.ts';

export type Checks = { [Id in CheckId]: (run: Runner) => Promise<Findings[Id]> };

export function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loaded: Promise<T> | undefined;
  return () => (loaded ??= load());
}

function mixAtEverySnr(lab: LabCases): Case[] {
  return LAB_SNRS_DB.flatMap((snrDb) => lab.noisy('mix', snrDb));
}

/** Five of the lab benchmark's sixteen columns, which is enough to choose between recipes. */
async function runShortLabBenchmark(run: Runner, lab: LabCases): Promise<LabResult> {
  const mix = await runLabBenchmark(run, lab, { noises: ['mix'], clean: false });
  const others = await runLabBenchmark(run, lab, { noises: ['em', 'white'], snrsDb: [0], clean: false });
  return { ...mix, gains: [...mix.gains, ...others.gains] };
}

/** A check reads its records when it first runs, and gives every later method the same cases. */
export function createChecks(source: RecordSource, split: Split): Checks {
  const lab = once(() => loadLabCases(source, split));
  const wrist = once(() => wristCases(source, split));
  const hospital = once(() => hospitalCases(source, split));
  const fibrillation = once(async () => fibrillationCases(source, await lab()));
  const ventricular = once(async () => ventricularCases(source, await lab()));
  const atrial = once(async () => atrialCases(source, await lab()));
  const shape = once(async () => shapeCases(source, await lab()));
  return {
    wrist: async (run) => runWristBenchmark(run, await wrist()),
    hospital: async (run) => runHospitalBenchmark(run, await hospital()),
    lab: async (run) => (split === 'test' ? runLabBenchmark : runShortLabBenchmark)(run, await lab()),
    noiseless: async (run) => checkNoiseless(run, noiselessCases(await lab())),
    beatsFromNothing: async (run) => checkBeatsFromNothing(run, noiseAloneCases(await lab())),
    pause: async (run) => checkPause(run, pauseCases(await lab())),
    stLevel: async (run) => checkStLevel(run, stCases(await lab())),
    fibrillation: async (run) => checkFibrillation(run, (await fibrillation()).inNoise),
    ventricular: async (run) => checkVentricular(run, await ventricular()),
    atrial: async (run) => checkAtrial(run, await atrial()),
    blockedP: async (run) => checkBlockedP(run, blockedPCases(await lab())),
    pacing: async (run) => checkPacing(run, pacingCases(await lab())),
    settling: async (run) => checkSwamped(run, settlingCases(await lab())),
    hum: async (run) => checkSwamped(run, humCases(await lab())),
    beats: async (run) => checkBeats(run, (await lab()).noisy('mix', 0)),
    shape: async (run) => checkShape(run, await shape()),
    intervals: async (run) => checkIntervals(run, await shape()),
    doubt: async (run) => checkBand(run, mixAtEverySnr(await lab())),
    labShading: async (run) => checkShading(run, mixAtEverySnr(await lab())),
    wristShading: async (run) => checkShading(run, await wrist()),
    noEcg: async (run) => checkNoEcg(run, (await fibrillation()).asRecorded),
  };
}

/** One after another, and through one runner, so that a window which several of them read is denoised once. */
export async function runChecks(
  run: Runner,
  checks: Partial<Checks>,
  onProgress?: (share: number) => void,
): Promise<Partial<Findings>> {
  const entries = Object.entries(checks);
  const found = await inTurn(entries, async ([id, check], index) => {
    onProgress?.(index / entries.length);
    return [id, await check(run)];
  });
  return Object.fromEntries(found);
}

/** Readies a method as it is scored: on its defaults, but for the band-pass, which as the baseline has no notch. */
export async function withDenoiser<T>(
  method: Method,
  models: ModelSource,
  work: (denoiser: Denoiser) => Promise<T>,
): Promise<T> {
  const denoiser = await method.prepare(
    resolveSettings(method, method.id === 'band-pass' ? { notch: 'off' } : {}),
    models,
  );
  try {
    return await work(denoiser);
  } finally {
    denoiser.dispose?.();
  }
}
