// A fine-tuning as it goes: figures, curves and traces, and then its verdict.
import { useState, type ReactElement } from 'react';
import type { TimeSpan } from '../../../experiment/setup.ts';
import type { TuningResult, ValidationPreview } from '../../../experiment/tuning/run.ts';
import { formatDuration } from '../../../signal/duration.ts';
import { formatClock, formatNumber, formatSigned, quantity } from '../../../signal/text.ts';
import { GainCurve, LossCurve } from '../../features/tuning/Curves.tsx';
import type { Run } from '../../features/tuning/run.ts';
import { headlineOf, secondsLeft, warningsOf } from '../../features/tuning/wording.ts';
import { BACKEND_NAMES } from '../../state/workers.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import type { TraceRow } from '../../ui/plots/rows.ts';
import { TraceStack } from '../../ui/plots/TraceStack.tsx';
import { Readout } from '../../ui/Readout.tsx';

const PREVIEW_SECONDS = 10;
const CURVE_REM = 9;

export function RunReadouts({ run }: { run: Run }): ReactElement {
  const { losses, checks, workSeconds, spec, backend } = run;
  const hasStarted = losses.length > 0;
  const gains = [checks.at(0), checks.at(-1)].map((check) => formatNumber(check?.gainDb ?? NaN, 1));
  return (
    <div className="readouts">
      <Readout
        label="Validation gain"
        colour="denoised"
        widthCh={15}
        quantity={checks.length > 0 ? { value: gains.join(' → '), unit: 'dB' } : undefined}
        help="The SNR gained on the validation part, at the start and at the latest check."
      />
      <Readout
        label="Examples a second"
        quantity={
          hasStarted
            ? quantity(
                (losses.length * spec.settings.batchSize) / workSeconds,
                0,
                backend && `on ${BACKEND_NAMES[backend]}`,
              )
            : undefined
        }
        help="Windows trained on each second, with the time for validation counted in."
      />
      <Readout
        label="Time left"
        quantity={hasStarted ? { value: formatClock(secondsLeft(run)), unit: '' } : undefined}
        help="At the pace so far."
      />
    </div>
  );
}

export function Verdict({ run, result }: { run: Run; result: TuningResult }): ReactElement {
  const { heldOut, general, seconds, bestStep, file } = result;
  const rows = [
    { label: `Held-out part (${formatDuration(seconds.heldOut)})`, ...heldOut },
    { label: 'Other hearts and noises (simulated)', ...general },
  ].map(({ label, beforeDb, afterDb }) => [
    label,
    formatNumber(beforeDb, 1),
    formatNumber(afterDb, 1),
    formatSigned(afterDb - beforeDb, 1),
  ]);
  const headings = ['SNR gained (dB)', run.spec.start === 'scratch' ? 'Untrained' : 'Before', 'After', 'Change'];
  return (
    <div className="verdict">
      <div className="stack" role="status">
        <h2 data-gained={file ? '' : undefined}>{headlineOf(result)}</h2>
        {file && (
          <p className="user-text">
            The best checkpoint, from step {bestStep}, is now the method “{run.spec.name}”.
          </p>
        )}
        {warningsOf(result).map((warning) => (
          <p key={warning} className="warnings">
            {warning}
          </p>
        ))}
      </div>
      <DataTable label="Before and after" headings={headings} rows={rows} />
    </div>
  );
}

function denoisedRow(label: string, preview: ValidationPreview | undefined, colour: 'muted' | 'denoised'): TraceRow {
  const lines: TraceRow['lines'] = [
    { trace: preview?.clean, colour: 'clean', faint: true },
    { trace: preview?.denoised, colour },
  ];
  return { label, lines, note: 'over the clean trace', extent: preview?.cleanExtent };
}

export function RunPanel({ run }: { run: Run }): ReactElement {
  const { before, latest, checks, unit } = run;
  const [span, setSpan] = useState<TimeSpan>({ startSeconds: 0, seconds: innerWidth < 700 ? 4 : PREVIEW_SECONDS });
  const rows: TraceRow[] = [
    {
      label: 'Noisy',
      note: 'from the validation part',
      lines: [{ trace: before?.noisy, colour: 'noisy' }],
      extent: before?.noisyExtent,
    },
    denoisedRow('Before', before, 'muted'),
    denoisedRow(`After step ${checks.at(-1)?.step ?? 0}`, latest, 'denoised'),
  ];
  return (
    <>
      <section className="card traces" aria-label="The denoised trace">
        <TraceStack {...{ rows, unit, span }} recordSeconds={PREVIEW_SECONDS} onSpan={setSpan} />
      </section>
      <section className="card curves" aria-label="Curves">
        <LossCurve run={run} heightRem={CURVE_REM} />
        <GainCurve run={run} heightRem={CURVE_REM} />
      </section>
    </>
  );
}
