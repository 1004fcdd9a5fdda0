import type { ReactElement } from 'react';
import { Navigator } from '../../panels/Navigator.tsx';
import { adjust, moveView, useLab, useLead, useSetup } from '../../state/lab.ts';
import { useOpeningJob } from '../../state/open-record.ts';
import type { LivePicture } from '../../state/picture.ts';
import { placeOn } from '../../ui/plots/paper.ts';
import { confine } from '../../ui/plots/time-span.ts';
import { TraceStack } from '../../ui/plots/TraceStack.tsx';
import { Calipers } from './Calipers.tsx';
import { DoubtNavigator } from './DoubtNavigator.tsx';
import { Toolbar } from './Toolbar.tsx';
import { applyTool, useTools } from './tools.ts';
import { useRows } from './use-rows.tsx';

export function LabTraces({ picture }: { picture: LivePicture }): ReactElement {
  const state = useLab();
  const setup = useSetup();
  const { seconds: recordSeconds = Infinity, unit = 'mV' } = useLead() ?? {};
  const isOpening = useOpeningJob(({ progress }) => progress !== undefined);
  const { tool, calipers } = useTools();
  const { rows, isCurrent } = useRows(picture, setup);
  const span = setup?.span ?? confine(state, recordSeconds);
  // Millimetres to a millivolt mean nothing for a lead whose unit is unknown.
  const scale = { mmPerSecond: state.mmPerSecond, mmPerMv: unit === null ? null : state.mmPerMv };

  return (
    <section className="card traces" aria-label="Traces" aria-busy={!isCurrent || isOpening}>
      <Toolbar rows={isCurrent && picture.outputs ? rows : null} />
      <TraceStack
        {...{ rows, span, unit, scale, recordSeconds }}
        growsToFit={state.allLeads}
        onSpan={moveView}
        onSelect={tool ? applyTool : undefined}
        onPaperSeconds={(seconds) => adjust(confine({ ...span, seconds }, recordSeconds))}
      >
        {setup?.noise?.bursts.map(({ startSeconds, endSeconds }, index) => (
          <div key={index} className="burst" style={placeOn(span, startSeconds, endSeconds)} />
        ))}
        {calipers && (
          <Calipers
            interval={calipers}
            span={span}
            unit={unit}
            trace={state.allLeads ? undefined : picture.outputs?.denoised}
          />
        )}
      </TraceStack>
      {setup &&
        (setup.noise ? (
          <Navigator setup={setup} />
        ) : (
          <DoubtNavigator setup={setup} hasBand={Boolean(picture.outputs?.band)} />
        ))}
    </section>
  );
}
