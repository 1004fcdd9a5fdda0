import type { ReactElement } from 'react';
import type { Parameter } from '../../methods/method.ts';
import { formatPercent } from '../../signal/text.ts';
import { change, chooseMethod, useLab } from '../state/lab.ts';
import { FAMILY_NAMES, useMethod, useMethods } from '../state/methods.ts';
import { Button } from '../ui/Button.tsx';
import { Checkbox, Select, Slider } from '../ui/fields.tsx';
import { ControlGroup } from '../ui/Workbench.tsx';
import { TogetherControl } from './TogetherControl.tsx';

function ParameterControl({ parameter }: { parameter: Parameter }): ReactElement {
  const { id, label, help } = parameter;
  const value = useLab((state) => state.settings[id] ?? parameter.default);
  const onChange = (next: number | string): void => change({ settings: { ...useLab.getState().settings, [id]: next } });
  if (parameter.kind === 'choice')
    return <Select {...{ label, help, onChange }} value={String(value)} choices={parameter.choices} />;
  const { min, max, step, unit = '' } = parameter;
  return (
    <Slider
      {...{ label, help, min, max, step, onChange }}
      value={Number(value)}
      format={(number) => `${number} ${unit}`.trim()}
    />
  );
}

function MethodSelect(): ReactElement {
  const id = useLab((state) => state.method);
  const { methods } = useMethods();
  const choices = methods.map(({ id: value, name, family }) => ({ value, label: name, group: FAMILY_NAMES[family] }));
  const absent = methods.some((method) => method.id === id)
    ? []
    : [{ value: id, label: 'A model that is not on this device' }];
  return <Select label="Method" hideLabel value={id} choices={[...absent, ...choices]} onChange={chooseMethod} />;
}

export function MethodControls(): ReactElement {
  const method = useMethod(useLab((state) => state.method));
  const strength = useLab((state) => state.strength);
  const keepBaseline = useLab((state) => state.keepBaseline);
  const isChanged = useLab((state) => Object.keys(state.settings).length > 0);
  return (
    <ControlGroup title="Method">
      <MethodSelect />
      <p className="hint">{method?.summary}</p>
      <TogetherControl />
      <Slider
        label="Strength"
        help="From the untouched signal to the fully denoised one."
        min={0}
        max={1}
        step={0.05}
        value={strength}
        format={formatPercent}
        onChange={(value) => change({ strength: value })}
      />
      <Checkbox
        label="Keep the baseline"
        help="Puts back everything below 0.5 Hz, so that slow changes such as an ST shift are left as recorded, and the drift with them."
        value={keepBaseline}
        onChange={(value) => change({ keepBaseline: value })}
      />
      {method?.parameters.map((parameter) => (
        <ParameterControl key={`${method.id} ${parameter.id}`} parameter={parameter} />
      ))}
      {isChanged && <Button onClick={() => change({ settings: {} })}>Restore the defaults</Button>}
    </ControlGroup>
  );
}
