import type { ReactElement } from 'react';
import { change, useLab, useMethodConfig, useSetup } from '../state/lab.ts';
import { useMethod } from '../state/methods.ts';
import { describeOthers, takesLeadsTogether, useCompany, useHasSeveralLeads } from '../state/together.ts';
import { Checkbox } from '../ui/fields.tsx';

export function TogetherSwitch(): ReactElement {
  return (
    <Checkbox
      label="Denoise the leads together"
      help="The flagship mends a noisy lead from the others, and keeps I + III equal to II where the recording has it so."
      value={useLab((state) => state.together)}
      onChange={(together) => change({ together })}
    />
  );
}

/** The switch, what the method is given with it, and which leads are kept apart. Nothing for a single lead. */
export function TogetherControl(): ReactElement | null {
  const [setup, config] = [useSetup(), useMethodConfig()];
  const method = useMethod(config.methodId);
  const { otherCount = 0, notes = [] } = useCompany(setup, config) ?? {};
  if (!useHasSeveralLeads()) return null;
  if (!takesLeadsTogether(method)) {
    return <p className="hint">It denoises each lead alone. Only the flagship, untuned, takes them together.</p>;
  }
  return (
    <>
      <TogetherSwitch />
      {setup && otherCount > 0 && <p className="hint">It also sees {describeOthers(otherCount, setup)}.</p>}
      {notes.map((note) => (
        <p key={note} className="hint warnings">
          {note}
        </p>
      ))}
    </>
  );
}
