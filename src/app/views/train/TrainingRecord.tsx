// The recording before training: how it will be split, and the place to mark stretches of it.
import { useState, type ReactElement } from 'react';
import type { Interval, Setup } from '../../../experiment/setup.ts';
import { formatClock } from '../../../signal/text.ts';
import { LEAST_SECONDS, PART_SHARES, type Part } from '../../../training/fine-tune/shares.ts';
import { markKey, setMark, useTuningOptions, type MarkKind } from '../../features/tuning/options.ts';
import { Navigator } from '../../panels/Navigator.tsx';
import { moveView, useLead } from '../../state/lab.ts';
import { keyOf, useRequest } from '../../state/use-request.ts';
import { labWorker, screenBuckets } from '../../state/workers.ts';
import { Button } from '../../ui/Button.tsx';
import { Segmented } from '../../ui/fields.tsx';
import { endOf, placeOn } from '../../ui/plots/paper.ts';
import { TraceStack } from '../../ui/plots/TraceStack.tsx';

const PART_NAMES: Record<Part, string> = { training: 'Training', validation: 'Validation', heldOut: 'Held out' };
const MARKS: Record<MarkKind, { label: string; leastSeconds: number }> = {
  clean: { label: 'Clean', leastSeconds: LEAST_SECONDS.signal },
  noise: { label: 'Noise only', leastSeconds: LEAST_SECONDS.noise },
};

function Split(): ReactElement {
  return (
    <div className="split">
      <ol aria-label="How signal and noise are split by time">
        {Object.entries(PART_SHARES).map(([part, share]) => (
          <li key={part} data-part={part} style={{ flexGrow: 100 * share }}>
            {PART_NAMES[part as Part]} {Math.round(100 * share)}%
          </li>
        ))}
      </ol>
      <p className="hint">
        Signal and noise are split by time before training. The first part teaches, the second picks the best
        checkpoint, and only the last is used for the score.
      </p>
    </div>
  );
}

function MarkTools({ setup, kind }: { setup: Setup; kind: MarkKind }): ReactElement {
  const marked = useTuningOptions(({ marks }): Interval | undefined => marks[markKey(kind, setup)]);
  const recordSeconds = useLead()?.seconds ?? 0;
  const inView = { startSeconds: setup.span.startSeconds, endSeconds: Math.min(recordSeconds, endOf(setup.span)) };
  const { label, leastSeconds } = MARKS[kind];
  return (
    <>
      <p className="mark-status numeric" role="status">
        <b>
          {marked
            ? `${label}: ${formatClock(marked.startSeconds)} to ${formatClock(marked.endSeconds)}.`
            : `${label}: not marked yet.`}
        </b>{' '}
        Zoom out, and drag over at least {leastSeconds} s.
      </p>
      <Button onClick={() => setMark(kind, setup, inView)}>Mark all in view</Button>
    </>
  );
}

export function TrainingRecord({ setup }: { setup: Setup }): ReactElement {
  const { signal, noise, marks } = useTuningOptions();
  const kinds: MarkKind[] = [
    ...(signal === 'stretch' ? ['clean' as const] : []),
    ...(noise === 'stretch' ? ['noise' as const] : []),
  ];
  const [chosen, choose] = useState<MarkKind>('clean');
  const kind = kinds.includes(chosen) ? chosen : kinds.at(0);

  const recordSeconds = useLead()?.seconds ?? 0;
  const { record, lead, span } = setup;
  const { latest: inputs, error } = useRequest(
    keyOf(record, lead, span),
    () => labWorker.service('traces').drawInputs({ ...setup, noise: null }, screenBuckets()),
    keyOf(record, lead),
  );
  const row = {
    label: 'As recorded',
    note: error,
    lines: [{ trace: inputs?.input, colour: 'clean' as const }],
    extent: inputs?.inputExtent,
  };
  const shading = (on: Setup['span']): (ReactElement | undefined)[] =>
    kinds.map((each) => {
      const mark = marks[markKey(each, setup)];
      return (
        mark && (
          <div key={each} className="marked" data-kind={each} style={placeOn(on, mark.startSeconds, mark.endSeconds)} />
        )
      );
    });

  return (
    <section className="card traces" aria-label="The recording">
      {kind && (
        <div className="row mark-tools">
          {kinds.length > 1 && (
            <Segmented
              label="What to mark"
              value={kind}
              choices={kinds.map((each) => ({ value: each, label: MARKS[each].label }))}
              onChange={choose}
            />
          )}
          <MarkTools setup={setup} kind={kind} />
        </div>
      )}
      <TraceStack
        rows={[row]}
        unit={inputs?.unit ?? null}
        {...{ span, recordSeconds }}
        onSpan={moveView}
        onSelect={kind && ((interval) => setMark(kind, setup, interval))}
      >
        {shading(span)}
      </TraceStack>
      <Navigator setup={setup}>{shading({ startSeconds: 0, seconds: recordSeconds })}</Navigator>
      <Split />
    </section>
  );
}
