import type { ReactElement } from 'react';
import type { Setup } from '../../../experiment/setup.ts';
import { beatLabels, labRows, resultRow } from '../../panels/rows.ts';
import { change, useHasReference, useLab, useLead, useMethodConfig, useRecord } from '../../state/lab.ts';
import { ecgPositions, twelveLeadPositions } from '../../state/leads.ts';
import { useMethod } from '../../state/methods.ts';
import type { LivePicture } from '../../state/picture.ts';
import { keyOf, useRequest, type Asked } from '../../state/use-request.ts';
import { labWorker, screenBuckets } from '../../state/workers.ts';
import { Pending } from '../../ui/Pending.tsx';
import type { TraceRow } from '../../ui/plots/rows.ts';
import { rowsOfLeads, twelveLeadRows } from './all-leads.ts';
import { useTools } from './tools.ts';

function pendingOverlay(answer: Asked<unknown>, onCancel: () => void): ReactElement {
  return <Pending className="card over-traces" {...{ answer, onCancel }} />;
}

/** The rows of the layout that the user chose, and whether they have caught up with the controls. */
export function useRows(picture: LivePicture, setup: Setup | null): { rows: TraceRow[]; isCurrent: boolean } {
  const info = useRecord(({ open }) => open?.info);
  const allLeads = useLab((state) => state.allLeads);
  const hasReference = useHasReference();
  const showsOriginal = useTools((tools) => tools.showsOriginal);
  const methodName = useMethod(picture.config?.methodId ?? '')?.name ?? '';
  const config = useMethodConfig();
  const recordSeconds = useLead()?.seconds ?? Infinity;
  const { pending } = picture;
  const options = { hasReference, methodName, showsOriginal };

  const twelve = info && twelveLeadPositions(info);
  const leads = twelve ?? (info ? ecgPositions(info) : []);
  const showsAll = setup && info && allLeads && leads.length > 1 && !pending?.error && !pending?.isCancelled;
  // Leads that were drawn for a nearby time are still true while the view pans.
  const topic = keyOf({ ...setup, span: null, lead: null }, config);
  const all = useRequest(
    showsAll ? keyOf(topic, setup.span) : null,
    (...rest) => labWorker.service('traces').drawLeads(setup!, config, { leads, buckets: screenBuckets() }, ...rest),
    topic,
  );
  if (!showsAll) {
    const rows = labRows(picture, options);
    rows[rows.length - 2].overlay = pending && pendingOverlay(pending, pending.cancel);
    return { rows, isCurrent: picture.isCurrent };
  }

  const span = { ...setup.span, seconds: Math.min(setup.span.seconds, recordSeconds) };
  const blank = (lead: number, index: number): TraceRow => ({
    label: info.leads[lead].name,
    lines: [{ colour: 'denoised' }],
    overlay: index === 0 && pendingOverlay(all, () => change({ allLeads: false })),
  });
  // With noise on electrodes, the point is to see which leads it reaches.
  const shown = showsOriginal ? 'original' : setup.noise?.electrode ? 'both' : 'denoised';
  const drawn = all.latest && (twelve ? twelveLeadRows(all.latest, span, shown) : rowsOfLeads(all.latest, shown));
  const rows = drawn ?? leads.slice(0, twelve ? 3 : undefined).map(blank);
  const rhythm = {
    ...resultRow(picture, options),
    label: info.leads[setup.lead].name,
    note: `rhythm strip, ${showsOriginal ? 'original' : `denoised by ${methodName}`}`,
    labels: beatLabels(picture.inputs?.labels),
  };
  return { rows: twelve ? [...rows, rhythm] : rows, isCurrent: picture.isCurrent && all.progress === undefined };
}
