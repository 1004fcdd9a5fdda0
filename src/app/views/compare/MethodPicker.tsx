import type { ReactElement } from 'react';
import { formatPercent } from '../../../signal/text.ts';
import { TogetherSwitch } from '../../panels/TogetherControl.tsx';
import { change, useLab } from '../../state/lab.ts';
import { MOST_COMPARED } from '../../state/link.ts';
import { FAMILY_NAMES, useMethods, type ListedMethod } from '../../state/methods.ts';
import { useHasSeveralLeads } from '../../state/together.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox } from '../../ui/fields.tsx';
import { ControlGroup } from '../../ui/Workbench.tsx';
import { useComparedMethods } from './compared.ts';

/** What was set in the Lab, and holds here too. */
function CarriedOver(): ReactElement | null {
  const { method, settings, strength, keepBaseline } = useLab();
  const adjusted = useComparedMethods().find(({ id }) => id === method && Object.keys(settings).length > 0);
  const changes = [
    adjusted && `your settings for ${adjusted.name}`,
    strength < 1 && `a strength of ${formatPercent(strength)}`,
    keepBaseline && 'the baseline kept',
  ].filter(Boolean);
  if (changes.length === 0) return null;
  return (
    <>
      <p className="hint warnings">From the Lab: {changes.join(', ')}.</p>
      <Button onClick={() => change({ settings: {}, strength: 1, keepBaseline: false })}>Restore the defaults</Button>
    </>
  );
}

export function MethodPicker(): ReactElement {
  const { methods } = useMethods();
  const compared = useComparedMethods();
  const hasSeveralLeads = useHasSeveralLeads();
  const ids = compared.map(({ id }) => id);
  const absent = compared.filter(({ id }) => !methods.some((method) => method.id === id));
  const choices: Pick<ListedMethod, 'id' | 'name' | 'family'>[] = [
    ...methods,
    ...absent.map(({ id, name }) => ({ id, name, family: 'tuned' as const })),
  ];
  const choose = (compared: string[]): void => change({ compared: compared.slice(0, MOST_COMPARED) });
  const shortcuts = (
    <div className="row picker-shortcuts">
      <Button variant="quiet" onClick={() => choose(methods.map(({ id }) => id))}>
        All
      </Button>
      <Button variant="quiet" onClick={() => choose([])}>
        None
      </Button>
    </div>
  );
  return (
    <ControlGroup title="Methods" aside={shortcuts}>
      <CarriedOver />
      {hasSeveralLeads && <TogetherSwitch />}
      {[...new Set(choices.map(({ family }) => family))].map((family) => (
        <fieldset key={family} className="picker-family">
          <legend className="hint">{FAMILY_NAMES[family]}</legend>
          {choices
            .filter((choice) => choice.family === family)
            .map(({ id, name }) => (
              <Checkbox
                key={id}
                label={name}
                value={ids.includes(id)}
                onChange={(isOn) => choose(isOn ? [...ids, id] : ids.filter((other) => other !== id))}
              />
            ))}
        </fieldset>
      ))}
    </ControlGroup>
  );
}
