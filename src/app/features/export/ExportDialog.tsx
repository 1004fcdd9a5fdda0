import { useState, type ReactElement } from 'react';
import type { MethodConfig, Setup } from '../../../experiment/setup.ts';
import { messageOf } from '../../../signal/errors.ts';
import { formatPercent } from '../../../signal/text.ts';
import { useJob } from '../../state/job.ts';
import { useLab, useMethodConfig, useRecord, useSetup } from '../../state/lab.ts';
import { useMethod } from '../../state/methods.ts';
import { isCancellation } from '../../state/notices.ts';
import { findUpload } from '../../state/open-record.ts';
import { useCompany } from '../../state/together.ts';
import { Button } from '../../ui/Button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Dialog } from '../../ui/floating.tsx';
import { describeNoise } from '../../ui/noise-names.ts';
import type { TraceRow } from '../../ui/plots/rows.ts';
import { Progress } from '../../ui/Progress.tsx';
import { save } from '../../ui/save.ts';
import './export.css';
import { EXPORT_GROUPS, type Exporter } from './exporters.ts';

/** A file's own name is often a patient's, so an upload's is never passed on unasked. */
const UPLOAD_TITLE = 'ECG';

function captionOf(
  methodName: string,
  { settings, strength, keepBaseline }: MethodConfig,
  { noise }: Setup,
  isTogether: boolean,
): string {
  const details = [
    ...Object.entries(settings).map(([id, value]) => `${id} ${value}`),
    strength < 1 && `strength ${formatPercent(strength)}`,
    keepBaseline && 'baseline kept',
    isTogether && 'leads together',
    noise && `after adding noise: ${describeNoise(noise)}`,
  ].filter(Boolean);
  return details.length > 0 ? `${methodName} (${details.join(', ')})` : methodName;
}

/** `rows` are null until the method has given a result for what is on the screen. */
export function ExportDialog({ rows, onClose }: { rows: TraceRow[] | null; onClose(): void }): ReactElement {
  const { record, mmPerSecond, mmPerMv } = useLab();
  const info = useRecord(({ open }) => open?.info);
  const setup = useSetup();
  const config = useMethodConfig();
  const methodName = useMethod(config.methodId)?.name ?? config.methodId;
  const isTogether = Boolean(useCompany(setup, config)?.otherCount);
  const isUpload = findUpload(record) !== undefined;
  const [title, setTitle] = useState(`${isUpload ? UPLOAD_TITLE : info?.name} denoised`);
  const [result, setResult] = useState<{ text: string; isProblem?: boolean }>();
  const job = useJob();

  const start = async ({ make }: Exporter): Promise<void> => {
    if (!setup || !info || !rows) return;
    setResult(undefined);
    const scale = { mmPerSecond, mmPerMv: info.leads[setup.lead].unit === null ? null : mmPerMv };
    const subject = {
      title,
      caption: captionOf(methodName, config, setup, isTogether),
      setup,
      config,
      info,
      rows,
      scale,
    };
    try {
      const file = await job.run((...rest) => make(subject, ...rest));
      if (file instanceof File) save(file, file.name);
      if (file) setResult({ text: `Saved ${file.name}.` });
    } catch (error) {
      // Said here, because a notice would lie behind the dialog.
      if (!isCancellation(error)) setResult({ text: messageOf(error), isProblem: true });
    }
  };

  return (
    <Dialog title="Export" onClose={onClose}>
      <TextField label="Name" value={title} onChange={setTitle} />
      {isUpload && (
        <p className="hint">
          Your file’s name, its patient details and its free-text notes are left out. Only what you type here names the
          export.
        </p>
      )}
      {EXPORT_GROUPS.map((group) => (
        <div key={group.title} className="row export-group">
          <div className="grow">
            <h3>{group.title}</h3>
            <p className="hint">{group.summary}</p>
          </div>
          {group.exporters.map((exporter) => (
            <Button key={exporter.label} icon="download" disabled={!rows} onClick={() => start(exporter)}>
              {exporter.label}
            </Button>
          ))}
        </div>
      ))}
      <div className="export-status" role="status">
        {!rows && <p className="hint">There is no denoised trace to export yet.</p>}
        {job.progress !== undefined && <Progress label="Exporting" fraction={job.progress} onCancel={job.cancel} />}
        {result && <p className={result.isProblem ? 'problem' : 'hint'}>{result.text}</p>}
      </div>
    </Dialog>
  );
}
