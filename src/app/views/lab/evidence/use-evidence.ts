import { useEffect, useState } from 'react';
import type { Evidence } from '../../../../evidence/evidence.ts';
import { WHOLE_SECONDS } from '../../../../evidence/stretch.ts';
import { useLead, useMethodConfig, useRecord, useSetup } from '../../../state/lab.ts';
import { ecgPositions } from '../../../state/leads.ts';
import { type Asked, keyOf, useRequest } from '../../../state/use-request.ts';
import { labWorker } from '../../../state/workers.ts';

/** The measured stretch follows the view in steps, so that a small pan asks nothing. */
const STEP_SECONDS = 15;
/** The traces come first: the evidence is asked for only once they have stood this long. */
const SETTLING_MS = 300;

const service = labWorker.service('evidence');

export function useEvidence(isPictureDrawn: boolean): Asked<Evidence[]> {
  const [setup, config, lead] = [useSetup(), useMethodConfig(), useLead()];
  const info = useRecord(({ open }) => open?.info);
  const middle = setup && lead && lead.seconds > WHOLE_SECONDS ? setup.span.startSeconds + setup.span.seconds / 2 : 0;
  const centreSeconds = STEP_SECONDS * Math.round(middle / STEP_SECONDS);
  const key = setup && info && !setup.noise ? keyOf(setup.record, config, centreSeconds) : null;

  const [settledKey, setSettledKey] = useState<string | null>(null);
  useEffect(() => {
    if (!isPictureDrawn) return;
    const timer = setTimeout(() => setSettledKey(key), SETTLING_MS);
    return () => clearTimeout(timer);
  }, [key, isPictureDrawn]);

  return useRequest(key === settledKey ? key : null, (signal, onProgress) =>
    service.recordingEvidence(setup!, config, signal, onProgress, { centreSeconds, positions: ecgPositions(info!) }),
  );
}
