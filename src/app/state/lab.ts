// The lab's state, the open recording, and what follows from them: a `Setup` and a `MethodConfig`.
import { useMemo } from 'react';
import { create } from 'zustand';
import { noisyElectrodeChoices } from '../../experiment/wiring.ts';
import type { MethodConfig, Setup, TimeSpan } from '../../experiment/setup.ts';
import type { LeadInfo, RecordInfo, RecordRef } from '../../sources/recordings.ts';
import { confine } from '../ui/plots/time-span.ts';
import type { LessonId } from './lessons.ts';
import { INITIAL_STATE, type LabState } from './link.ts';
import { useMethods } from './methods.ts';
import { usePreferences } from './preferences.ts';

export interface OpenRecord {
  ref: RecordRef;
  info: RecordInfo;
}

export const useLab = create<LabState>(() => INITIAL_STATE);

/** `open` is null only until the first recording has been read. `openingName` is that of the last one asked for. */
export const useRecord = create<{ open: OpenRecord | null; openingName?: string }>(() => ({ open: null }));

/** What the user did. It becomes a step that Back undoes. */
export function change(changes: Partial<LabState>): void {
  useLab.setState(changes);
}

let adjusting = false;

/** What follows by itself, such as playback or a span that is fitted to the screen. It makes no step in the history. */
export function adjust(changes: Partial<LabState>): void {
  adjusting = true;
  try {
    useLab.setState(changes);
  } finally {
    adjusting = false;
  }
}

export function isAdjusting(): boolean {
  return adjusting;
}

export function chooseMethod(method: string): void {
  change({ method, settings: {} });
}

/** A zoom leaves the standard paper speed. */
export function moveView({ startSeconds, seconds }: TimeSpan): void {
  change({ startSeconds, seconds, ...(seconds !== useLab.getState().seconds && { mmPerSecond: null }) });
}

export function secondsOf({ sampleCount, rateHz }: LeadInfo): number {
  return sampleCount / (rateHz ?? Infinity);
}

export function leadPositionOf({ lead }: Pick<LabState, 'lead'>, info: RecordInfo): number {
  return lead !== null && info.leads[lead]?.isEcg ? lead : info.mainLead;
}

function setupOf(state: LabState, open: OpenRecord | null): Setup | null {
  if (open?.ref.id !== state.record) return null;
  const { noise: weights, snrDb, seed, bursts } = state;
  const lead = leadPositionOf(state, open.info);
  const span = confine(state, secondsOf(open.info.leads[lead]));
  const electrode = noisyElectrodeChoices(open.info.leads).find((choice) => choice === state.electrode);
  const noise = {
    weights,
    snrDb,
    seed,
    bursts,
    ...(electrode && { electrode }),
    ...(state.realNoise && { fromPhysionet: true }),
  };
  return { record: open.ref, lead, span, noise: state.asRecorded ? null : noise };
}

/** Null until the first recording has been read. */
export function currentSetup(): Setup | null {
  return setupOf(useLab.getState(), useRecord.getState().open);
}

export function useSetup(): Setup | null {
  const state = useLab();
  const open = useRecord((record) => record.open);
  return useMemo(() => setupOf(state, open), [state, open]);
}

/** The lead on show, and how long it is. */
export function useLead(): (LeadInfo & { seconds: number }) | null {
  const lead = useLab((state) => state.lead);
  const info = useRecord((record) => record.open?.info);
  const shown = info?.leads[leadPositionOf({ lead }, info)];
  return shown ? { ...shown, seconds: secondsOf(shown) } : null;
}

/** Whether the lead on show has a quieter one recorded beside it. */
export function useIsPaired(): boolean {
  const lead = useLab((state) => state.lead);
  return useRecord(({ open }) => open !== null && leadPositionOf({ lead }, open.info) === open.info.pairedLead);
}

/** Whether there is a clean trace to measure errors against. */
export function useHasReference(): boolean {
  const isPaired = useIsPaired();
  return useLab((state) => !state.asRecorded) || isPaired;
}

/** The chosen method as the user has set it, or another one at its defaults. */
export function currentMethodConfig(methodId = useLab.getState().method): MethodConfig {
  const { method, settings, strength, keepBaseline, together } = useLab.getState();
  const { revision, modelFile } = useMethods.getState().methods.find(({ id }) => id === methodId) ?? {};
  const { backend } = usePreferences.getState();
  return {
    methodId,
    settings: methodId === method ? settings : {},
    strength,
    keepBaseline,
    together,
    backend,
    revision,
    modelFile,
  };
}

export function useMethodConfig(): MethodConfig {
  useLab();
  useMethods();
  usePreferences();
  return currentMethodConfig();
}

/** With no step yet, the card takes the first. */
export function startLesson(lesson: LessonId): void {
  change({ lesson, lessonStep: null });
}
