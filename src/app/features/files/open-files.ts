// From dropped, picked or pasted files to an open recording, by way of whatever has to be asked.
import { create } from 'zustand';
import type { ReadOptions } from '../../../formats/format.ts';
import { messageOf } from '../../../signal/errors.ts';
import { countOf } from '../../../signal/text.ts';
import type { Inspection } from '../../../sources/uploads.ts';
import { useLab } from '../../state/lab.ts';
import { notify, notifyFailure } from '../../state/notices.ts';
import { findUpload, openRecord, useUploads, whileOpening, type Upload } from '../../state/open-record.ts';
import { labWorker } from '../../state/workers.ts';

export type ImportStep =
  { kind: 'paste' } | ({ upload: Upload; isNew: boolean } & Exclude<Inspection, { kind: 'ready' }>);

/** The dialog that is open, if any. */
export const useImportStep = create<{ step: ImportStep | null }>(() => ({ step: null }));

const MOST_FAILURES_LISTED = 3;

export function closeStep(): void {
  useImportStep.setState({ step: null });
}

function forget(id: string): void {
  if (id === useLab.getState().record) return;
  useUploads.setState(({ uploads }) => ({ uploads: uploads.filter((upload) => upload.id !== id) }));
}

/** Random, so that an id in a link can never name another visit's file. */
export function newUploadId(): string {
  return `upload/${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
}

async function show(id: string): Promise<void> {
  const { view } = useLab.getState();
  // The other views work on the open recording too, but a newly opened file wants looking at first.
  await openRecord(id, { view: view === 'train' || view === 'compare' ? view : 'lab' });
}

/** Opens it, or asks what must be known first. */
async function begin(upload: Upload, { isNew = false, askAgain = false } = {}): Promise<void> {
  const { id, files, name } = upload;
  const inspection = await whileOpening(name, labWorker.service('uploads').inspect({ id, files }, askAgain));
  if (inspection?.kind === 'ready') await show(id);
  else if (inspection) useImportStep.setState({ step: { ...inspection, upload, isNew } });
}

/** One that is already listed. `askAgain` lets the user go over its rate, unit and signals. */
export async function openUpload(id: string, { askAgain = false } = {}): Promise<void> {
  const upload = findUpload(id);
  if (!upload) return;
  await (upload.options && !askAgain ? show(id) : begin(upload, { askAgain })).catch(notifyFailure);
}

export async function answerQuestions(upload: Upload, options: ReadOptions): Promise<void> {
  closeStep();
  useUploads.setState(({ uploads }) => ({
    uploads: uploads.map((other) => (other.id === upload.id ? { ...other, options } : other)),
  }));
  await show(upload.id);
}

/** A file that the user gives up on at first sight does not stay in the list. */
export function abandonStep(): void {
  const { step } = useImportStep.getState();
  if (step && step.kind !== 'paste' && (step.isNew || step.kind === 'incomplete')) forget(step.upload.id);
  closeStep();
}

/** Lists every recording among the files, and opens the first that can be read. */
export async function openFiles(given: File[]): Promise<void> {
  if (given.length === 0) return notify('There is no file in that.');
  const { step } = useImportStep.getState();
  const files = step?.kind === 'incomplete' ? [...step.upload.files, ...given] : given;
  abandonStep();
  const found = await whileOpening(countOf(files.length, 'file'), labWorker.service('uploads').group(files)).catch(
    notifyFailure,
  );
  if (!found) return;

  const added = found.map((recording) => ({ ...recording, id: newUploadId() }));
  useUploads.setState(({ uploads }) => ({ uploads: [...uploads, ...added] }));
  const failures: string[] = [];
  for (const upload of added) {
    try {
      await begin(upload, { isNew: true });
      break;
    } catch (error) {
      forget(upload.id);
      const message = messageOf(error);
      failures.push(message.includes(upload.name) ? message : `${upload.name}: ${message}`);
    }
  }
  const unlisted = failures.length - MOST_FAILURES_LISTED;
  if (failures.length > 0)
    notify(
      [...failures.slice(0, MOST_FAILURES_LISTED), ...(unlisted > 0 ? [`And ${unlisted} more.`] : [])].join('\n'),
      'error',
    );
  const remaining = added.length - failures.length;
  if (remaining > 1) notify(`Found ${remaining} recordings. The list under Record holds them all.`, 'confirmation');
}

export function openText(text: string): Promise<void> {
  return openFiles([new File([text], 'Pasted numbers.txt')]);
}
