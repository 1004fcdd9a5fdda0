import { useState, type ReactElement } from 'react';
import { doubtfulShare } from '../../../experiment/doubt.ts';
import type { Setup } from '../../../experiment/setup.ts';
import { countOf, formatNumber } from '../../../signal/text.ts';
import { Navigator } from '../../panels/Navigator.tsx';
import { useJob } from '../../state/job.ts';
import { moveView, useLead, useMethodConfig } from '../../state/lab.ts';
import { useMethod } from '../../state/methods.ts';
import { notify, notifyFailure } from '../../state/notices.ts';
import { keyOf, useRequest } from '../../state/use-request.ts';
import { labWorker } from '../../state/workers.ts';
import { Button } from '../../ui/Button.tsx';
import { Pending } from '../../ui/Pending.tsx';
import { confine } from '../../ui/plots/time-span.ts';

/** A lead up to this long is searched without being asked. */
const UNASKED_SECONDS = 600;
/** A doubtful stretch is shown this far into the view, after some of what led up to it. */
const LEAD_IN_SHARE = 0.2;

const doubtSearch = labWorker.service('doubtSearch');

/** Goes when the recording or the method changes, and its search with it. */
function JumpButton({ setup, recordSeconds }: { setup: Setup; recordSeconds: number }): ReactElement {
  const config = useMethodConfig();
  const search = useJob();
  const jump = async (): Promise<void> => {
    const next = await search.run((...rest) => doubtSearch.findNextDoubt(setup, config, ...rest));
    if (next === null) notify('There is no doubtful stretch after this point.', 'confirmation');
    if (!next) return;
    const startSeconds = next.startSeconds - LEAD_IN_SHARE * setup.span.seconds;
    moveView(confine({ ...setup.span, startSeconds }, recordSeconds));
  };
  return (
    <>
      <Button icon="next" onClick={() => jump().catch(notifyFailure)}>
        Next doubtful stretch
      </Button>
      <Pending label="Searching" answer={search} onCancel={search.cancel} />
    </>
  );
}

/** The navigator for a recording taken as it is: it also denoises the whole lead, and finds the trouble in it. */
export function DoubtNavigator({ setup, hasBand }: { setup: Setup; hasBand: boolean }): ReactElement {
  const config = useMethodConfig();
  const recordSeconds = useLead()?.seconds ?? 0;
  const subject = keyOf(setup.record, setup.lead, { ...config, strength: null });
  const family = useMethod(config.methodId)?.family;
  const reportsDoubt = family === 'flagship' || hasBand;

  const [choice, setChoice] = useState({ subject: '', isWanted: false });
  const isWanted = choice.subject === subject ? choice.isWanted : reportsDoubt && recordSeconds <= UNASKED_SECONDS;
  const search = useRequest(isWanted ? subject : null, (signal, onProgress) =>
    doubtSearch.findAllDoubt(setup, config, signal, onProgress),
  );
  const whole = { startSeconds: 0, seconds: recordSeconds };
  const doubt = search.value;
  const verdict = doubt?.length
    ? `${countOf(doubt.length, 'doubtful stretch', 'doubtful stretches')}, ${formatNumber(100 * doubtfulShare(doubt, whole), 1)} % of this lead.`
    : 'No doubtful stretch in this lead.';

  return (
    <>
      <Navigator setup={setup}>
        <svg className="strip-doubt" viewBox={`0 0 ${recordSeconds} 1`} preserveAspectRatio="none" aria-hidden="true">
          <path
            d={doubt
              ?.map(({ startSeconds, endSeconds }) => `M${startSeconds} 0H${endSeconds}V1H${startSeconds}z`)
              .join('')}
          />
        </svg>
      </Navigator>
      <div className="row doubt-tools">
        {reportsDoubt ? (
          <JumpButton key={subject} {...{ setup, recordSeconds }} />
        ) : (
          <p className="hint">This method cannot tell where its result is doubtful.</p>
        )}
        <span className="grow" />
        {!isWanted && recordSeconds > setup.span.seconds && (
          <Button onClick={() => setChoice({ subject, isWanted: true })}>Denoise the whole lead</Button>
        )}
        <Pending
          label="Denoising the whole lead"
          answer={search}
          onCancel={() => setChoice({ subject, isWanted: false })}
        />
        {doubt && (
          <p className="hint numeric" role="status">
            {reportsDoubt ? verdict : 'The whole lead is denoised.'}
          </p>
        )}
      </div>
    </>
  );
}
