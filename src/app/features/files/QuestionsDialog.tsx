import { useState, type ReactElement } from 'react';
import type { SignalPreview } from '../../../experiment/overview.ts';
import { millivoltsPer } from '../../../formats/units.ts';
import { formatDuration } from '../../../signal/duration.ts';
import type { VoltageUnit } from '../../../signal/recording.ts';
import { scaled } from '../../../signal/samples.ts';
import { amplitude, formatNumber, spell } from '../../../signal/text.ts';
import type { Questions } from '../../../sources/uploads.ts';
import type { Upload } from '../../state/open-record.ts';
import { keyOf, useRequest } from '../../state/use-request.ts';
import { labWorker } from '../../state/workers.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox, Select, TextField, type Choice } from '../../ui/fields.tsx';
import { Dialog } from '../../ui/floating.tsx';
import { TraceStack } from '../../ui/plots/TraceStack.tsx';
import { chosenLeads, fieldsToAsk, firstAnswers, optionsOf, RATE_HZ, statedUnitOf, type Answers } from './answers.ts';
import { abandonStep, answerQuestions } from './open-files.ts';

const UNITS: Choice<VoltageUnit | 'unknown'>[] = [
  { value: 'mV', label: 'Millivolts (mV)' },
  { value: 'uV', label: 'Microvolts (µV)' },
  { value: 'V', label: 'Volts (V)' },
  { value: 'nV', label: 'Nanovolts (nV)' },
  { value: 'unknown', label: 'Unknown: keep the numbers as they are' },
];

const LIKELY_BPM = { min: 40, max: 160 };

interface PreviewProps {
  name: string;
  preview: SignalPreview;
  /** Turns the values as read into `unit`. */
  factor: number;
  unit: string | null;
  seconds: number;
}

function PreviewPlot({ name, preview, factor, unit, seconds }: PreviewProps): ReactElement {
  const { trace, extent, beatHeight, heartRateBpm: bpm } = preview;
  const span = { startSeconds: 0, seconds: trace.values.length * trace.stepSeconds };
  const row = {
    label: name,
    lines: [{ colour: 'noisy' as const, trace: { ...trace, values: scaled(trace.values, factor) } }],
    extent: { min: extent.min * factor, max: extent.max * factor },
  };
  return (
    <>
      <div className="import-preview">
        <TraceStack rows={[row]} unit={unit} span={span} recordSeconds={span.seconds} onSpan={() => {}} />
      </div>
      <p className="numeric" role="status">
        That makes it <b>{formatDuration(seconds)}</b> long
        {bpm === null ? (
          ', and no beats are found in it.'
        ) : (
          <>
            , with a heart rate of <b>{formatNumber(bpm)} bpm</b> and beats{' '}
            <b>{spell(amplitude(beatHeight * factor, unit))}</b> high.
          </>
        )}
        {bpm !== null && (bpm < LIKELY_BPM.min || bpm > LIKELY_BPM.max) && (
          <span className="problem"> That is unusual: check the rate and the signal.</span>
        )}
      </p>
    </>
  );
}

/** The file's own unit is marked, and can be chosen in place of "unknown". */
function unitChoices(stated: VoltageUnit | undefined): typeof UNITS {
  if (!stated) return UNITS;
  return UNITS.filter(({ value }) => value !== 'unknown').map(({ value, label }) => ({
    value,
    label: value === stated ? `${label}, as the file says` : label,
  }));
}

/** Asks for the rate, the unit or the ECG signals, with our best guess filled in and a preview of what it implies. */
export function QuestionsDialog({ upload, questions }: { upload: Upload; questions: Questions }): ReactElement {
  const { leads, format, implausibilities } = questions;
  const { id, files } = upload;
  const [answers, setAnswers] = useState(() => firstAnswers(questions, upload.options));
  const answer = (change: Partial<Answers>): void => setAnswers({ ...answers, ...change });
  const { columns } = answers;
  const chosen = chosenLeads(questions, columns);
  const asks = fieldsToAsk(questions, columns);
  const options = optionsOf(questions, answers);

  // The file is not read again for each key: its samples are shown at the rate and scale that the answers imply.
  const position = (columns.at(-1) ?? 0) - 1;
  const shown = leads[position];
  const { rateHz: realHz, unit: realUnit, closeGaps } = options?.override ?? {};
  const speedUp = realHz ? realHz / Number(chosen[0].rateHz) : 1;
  const shownHz = options && (shown.rateHz === null ? (realHz ?? options.rateHz) : shown.rateHz * speedUp);
  const shownUnit = realUnit ?? (shown?.unit === null ? options?.unit : undefined);
  const preview = useRequest(shownHz ? keyOf(position, shownHz, closeGaps) : null, () =>
    labWorker
      .service('overview')
      .preview({ id, files, options: closeGaps ? { override: { closeGaps } } : undefined }, position, shownHz ?? 0),
  );
  const confirm = (): void => void (options && answerQuestions(upload, options));

  return (
    <Dialog title="Check before opening" onClose={abandonStep}>
      <p className="hint">
        {upload.name} ({format}){' '}
        {implausibilities.length > 0
          ? 'does not look like an ECG as it stands. Our best guess is filled in; change it'
          : questions.asksAll
            ? 'is read as shown here. Change that'
            : 'leaves something open. Our best guess is filled in; change it'}{' '}
        until the preview looks right.
      </p>
      {implausibilities.length > 0 && (
        <ul className="import-findings">
          {implausibilities.map(({ kind, cause }) => (
            <li key={kind}>{cause}</li>
          ))}
        </ul>
      )}
      {(leads.length > 1 || !leads[0].isEcg) && (
        <fieldset className="import-signals">
          <legend>Signals that are ECG</legend>
          {leads.map(({ name }, i) => (
            <Checkbox
              key={i}
              label={name}
              value={columns.includes(i + 1)}
              onChange={(isOn) =>
                answer({ columns: isOn ? [...columns, i + 1] : columns.filter((column) => column !== i + 1) })
              }
            />
          ))}
        </fieldset>
      )}
      <div className="import-fields">
        {asks.rate && (
          <TextField
            label="Sampling rate (Hz)"
            inputMode="decimal"
            value={answers.rateText}
            onChange={(rateText) => answer({ rateText })}
          />
        )}
        {asks.unit && (
          <Select
            label="Unit"
            value={answers.unit}
            choices={unitChoices(chosen.every(statedUnitOf) ? statedUnitOf(chosen[0]) : undefined)}
            onChange={(unit) => answer({ unit })}
          />
        )}
      </div>
      {asks.gaps && (
        <Checkbox
          label="No sample was lost: close the gaps"
          value={answers.closeGaps}
          onChange={(isOn) => answer({ closeGaps: isOn })}
        />
      )}
      <div className="stack import-result">
        {!shown && <p>Tick the signal that is an ECG, if there is one.</p>}
        {shown && !shownHz && (
          <p>
            Enter the number of samples a second, from {RATE_HZ.min} to {RATE_HZ.max}. The device’s manual states it.
          </p>
        )}
        {preview.error && <p className="problem">{preview.error}</p>}
        {shown && shownHz && preview.value && (
          <PreviewPlot
            name={shown.name}
            preview={preview.value}
            factor={shownUnit ? millivoltsPer(shownUnit) / millivoltsPer(shown.statedUnit ?? 'mV') : 1}
            unit={shownUnit ? 'mV' : shown.unit}
            seconds={preview.value.sampleCount / shownHz}
          />
        )}
      </div>
      <div className="row dialog-actions">
        <Button onClick={abandonStep}>Cancel</Button>
        <Button variant="primary" disabled={!options} onClick={confirm}>
          Open
        </Button>
      </div>
    </Dialog>
  );
}
