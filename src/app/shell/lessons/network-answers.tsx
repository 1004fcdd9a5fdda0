// Answers about networks, from the window on the screen, the published results, or the student's own training run.
import type { ReactElement } from 'react';
import { gainDb } from '../../../evaluation/results.ts';
import type { Setup } from '../../../experiment/setup.ts';
import type { OutputTraces } from '../../../experiment/traces.ts';
import { countOf, formatClock, formatNumber, formatPercent } from '../../../signal/text.ts';
import { networkOf } from '../../features/models/network-of.ts';
import { useRun } from '../../features/tuning/run.ts';
import { useResults } from '../../state/answers.ts';
import { useMethodConfig } from '../../state/lab.ts';
import { keyOf, useRequest } from '../../state/use-request.ts';
import { labWorker, screenBuckets } from '../../state/workers.ts';
import { useCode } from '../../views/inside/CodePanel.tsx';
import { useWindowSetup, type NetworkPanelProps } from '../../views/inside/window.ts';
import { decibels, Measured } from './Measured.tsx';

function CodeFigures(props: NetworkPanelProps): ReactElement {
  return (
    <Measured answer={useCode(props)}>
      {({ inputWindow, code, isEdited, prdPercent, clean }) => (
        <>
          Training spends the {code.length} numbers on what best rebuilds {inputWindow.input.length} clean samples:
          where the beats are, and their rough shape. Hiss has no such short description, and nor has fine detail.{' '}
          {clean
            ? `Here the error goes in at ${formatPercent(clean.inputPrdPercent / 100)} and comes out at ${formatPercent(prdPercent / 100)}${isEdited ? ' with your edits' : ''}, and the encoder’s code correlates ${formatNumber(clean.codeCorrelation, 2)} with the clean trace’s. The price: even the clean trace comes out ${formatPercent(clean.prdPercent / 100)} wrong.`
            : `Here the output differs from the input by ${formatPercent(prdPercent / 100)}.`}
        </>
      )}
    </Measured>
  );
}

export function BottleneckAnswer({ setup: zoomed }: { setup: Setup }): ReactElement {
  const config = useMethodConfig();
  const network = networkOf(config);
  const setup = useWindowSetup(zoomed, network);
  if (!network?.graph.code) return <p>This method has no code. Choose the FCN autoencoder or the CDAE.</p>;
  return <CodeFigures key={network.id} {...{ setup, config, network }} />;
}

export function ProtocolAnswer(): ReactElement {
  return (
    <Measured answer={useResults()}>
      {({ studies, methods }) => {
        const table = studies['fcn-paper']?.tables.find(({ title }) =>
          title.startsWith('What the protocol gives away'),
        );
        const [network, flatLine] = table?.rows.map(({ figures }) => figures[0].ours ?? NaN) ?? [];
        return (
          <>
            {table
              ? `The flat line scores an output SNR of ${decibels(flatLine)}, where the network scores ${decibels(network)}.`
              : 'Run the protocol on the open record, and read the flat line’s row.'}{' '}
            The paper scales each window to lie between 0 and 1, so much of its “signal” is a constant offset, which
            anything can restore.
            {methods.fcn &&
              ` On unseen patients, with no such favour, the same design gains ${decibels(gainDb(methods.fcn, 'mix', 0))} at 0\u00a0dB.`}{' '}
            Always ask what doing nothing would score.
          </>
        );
      }}
    </Measured>
  );
}

function describeInventions({ score, doubt, band }: OutputTraces): string {
  if (!score) return 'With no clean reference, nobody can say. Choose “Add noise”.';
  const { invented, lost } = score.beats;
  const alsoLost = lost.length > 0 ? ` It has lost ${countOf(lost.length, 'real beat')}.` : '';
  if (invented.length === 0) {
    return `On this window the detector finds no false beat.${alsoLost} Lower the SNR or re-roll the noise, and look again.`;
  }
  const flagged = invented.filter((at) =>
    doubt.some(({ startSeconds, endSeconds }) => at >= startSeconds && at <= endSeconds),
  );
  const times = invented.slice(0, 5).map((seconds) => formatClock(seconds, 1));
  const warning = band ? `It shades ${flagged.length} of them as doubtful.` : 'This method gives no warning.';
  return `No: in the output, the detector finds ${countOf(invented.length, 'beat')} that the heart never made, at ${times.join(', ')}${invented.length > times.length ? ' and later' : ''}.${alsoLost} ${warning}`;
}

export function InventedBeatAnswer({ setup }: { setup: Setup }): ReactElement {
  const config = useMethodConfig();
  const answer = useRequest(keyOf(setup, config), (signal) =>
    labWorker.service('traces').drawTraces(setup, config, screenBuckets(), signal),
  );
  return (
    <Measured answer={answer}>
      {({ outputs }) =>
        `${describeInventions(outputs)} A filter’s mistakes look like noise. A network has learned to draw ECGs, so its mistakes look like ECG.`
      }
    </Measured>
  );
}

export function FineTuningAnswer(): ReactElement {
  const result = useRun(({ run }) => run?.result);
  if (!result) return <p>Let a fine-tuning finish, in the second step. The answer is worked out from your own run.</p>;
  if (!result.file) return <p>This run gained nothing, so the original was kept. Try more steps, or another noise.</p>;
  const { heldOut, general } = result;
  return (
    <p>
      On a part of this recording that it never trained on, the gain went from {decibels(heldOut.beforeDb)} to{' '}
      {decibels(heldOut.afterDb)}. On other hearts and noises it went from {decibels(general.beforeDb)} to{' '}
      {decibels(general.afterDb)}.{' '}
      {general.afterDb < general.beforeDb
        ? 'That is the cost: what makes it a specialist makes it worse elsewhere.'
        : 'So this run cost nothing elsewhere, but a longer one may: always check both.'}
    </p>
  );
}
