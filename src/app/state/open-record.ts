// Opening a recording. It is read first and shown after, so one that fails leaves the open one as it was.
import { create } from 'zustand';
import { messageOf } from '../../signal/errors.ts';
import type { RecordRef } from '../../sources/recordings.ts';
import { createJob } from './job.ts';
import { adjust, change, useLab, useRecord, type OpenRecord } from './lab.ts';
import { twelveLeadPositions } from './leads.ts';
import { INITIAL_STATE, type LabState } from './link.ts';
import { notify, notifyFailure } from './notices.ts';
import { withAgreement } from './physionet.ts';
import { labWorker } from './workers.ts';

/** A recording of the user's own. Its name may be a patient's, so it is shown and never stored. */
export interface Upload extends RecordRef {
  name: string;
  files: File[];
}

export const useUploads = create<{ uploads: Upload[] }>(() => ({ uploads: [] }));

export function findUpload(id: string): Upload | undefined {
  return useUploads.getState().uploads.find((upload) => upload.id === id);
}

export const useOpeningJob = createJob();

/** Shows that `work` is opening something. It gives undefined, and no error, if something else was opened meanwhile. */
export function whileOpening<Result>(name: string, work: Promise<Result>): Promise<Result | undefined> {
  useRecord.setState({ openingName: name });
  return useOpeningJob.getState().run(() => work);
}

/** Whatever is being opened will not be shown. */
export const stopOpening = useOpeningJob.getState().cancel;

async function read(id: string): Promise<OpenRecord | undefined> {
  const upload = findUpload(id);
  const ref = upload ?? { id };
  const info = await whileOpening(upload?.name ?? 'the record', labWorker.service('recordings').describe(ref));
  return info && { ref, info };
}

/** The user's own file and a paired record are shown as they are. The lab's records get their noise back afterwards. */
function bringsOwnNoise({ ref, info }: OpenRecord): boolean {
  return findUpload(ref.id) !== undefined || info.pairedLead !== undefined;
}

const STANDARD_MM_PER_MV = 10;

/** Twelve leads open as their sheet, where a fixed gain keeps the squares square. The next record does not inherit that. */
function layoutFor({ info }: OpenRecord, previous: OpenRecord | null): Partial<LabState> {
  const { mmPerMv, show } = useLab.getState();
  if (twelveLeadPositions(info) && !show)
    return { allLeads: true, mmPerMv: STANDARD_MM_PER_MV, mmPerSecond: null, seconds: INITIAL_STATE.seconds };
  if (!previous || !twelveLeadPositions(previous.info)) return {};
  return { allLeads: false, ...(mmPerMv === STANDARD_MM_PER_MV && { mmPerMv: null }) };
}

/** From its start and on its main lead, unless `changes` say otherwise. Resolves to whether it opened. */
export async function openRecord(id: string, changes: Partial<LabState> = {}): Promise<boolean> {
  const previous = useRecord.getState().open;
  const wasChosen = useLab.getState().asRecorded && !(previous && bringsOwnNoise(previous));
  try {
    const open = await read(id);
    if (!open) return false;
    useRecord.setState({ open });
    const asRecorded = bringsOwnNoise(open) || wasChosen;
    change({
      record: id,
      lead: null,
      startSeconds: 0,
      bursts: [],
      asRecorded,
      ...layoutFor(open, previous),
      ...changes,
    });
    return true;
  } catch (error) {
    notifyFailure(error);
    return false;
  }
}

/** Goes to a state that a link holds. If its recording cannot be had, the rest of it still applies. */
export async function restore(wanted: LabState): Promise<void> {
  const state = withAgreement(wanted);
  const { open } = useRecord.getState();
  if (open?.ref.id === state.record) {
    stopOpening();
    return adjust(state);
  }
  // With nothing open yet there is no picture to disturb, so the controls need not wait.
  if (!open) adjust(state);
  try {
    const next = await read(state.record);
    if (!next) return;
    useRecord.setState({ open: next });
    if (open) adjust(state);
  } catch (error) {
    const record = open?.ref.id ?? INITIAL_STATE.record;
    if (record === state.record) return notifyFailure(error);
    notify(`${messageOf(error)} Another record is shown instead.`);
    await restore({
      ...state,
      record,
      lead: null,
      startSeconds: 0,
      bursts: [],
      asRecorded: findUpload(record) !== undefined,
    });
  }
}
