import type { ReactElement } from 'react';
import { NETWORKS } from '../../../methods/registry.ts';
import { formatNumber } from '../../../signal/text.ts';
import { weightedLayers, type FineTuneSettings } from '../../../training/fine-tune/settings.ts';
import type { LossKind } from '../../../training/recipe.ts';
import { useLibrary } from '../../features/models/library.ts';
import { baseOf, settingsOf, useTuningOptions, type TuningOptions } from '../../features/tuning/options.ts';
import { useLab } from '../../state/lab.ts';
import { FAMILY_NAMES } from '../../state/methods.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox, Select, Slider, type Choice } from '../../ui/fields.tsx';
import { ControlGroup } from '../../ui/Workbench.tsx';

const LOSSES: Choice<LossKind>[] = [
  { value: 'log-mse', label: 'Log of squared error (SNR)' },
  { value: 'log-mse-slope', label: 'The same, with slopes' },
  { value: 'rmse', label: 'Root mean squared error' },
  { value: 'mse', label: 'Mean squared error' },
];

const LEARNING_RATES = [1e-5, 3e-5, 1e-4, 3e-4, 5e-4, 0.001, 0.0015, 0.002, 0.004, 0.01, 0.03, 0.1, 1];

/** The options' defaults follow the Lab and the library too. */
function useAllOptions(): TuningOptions {
  useLab();
  useLibrary();
  return useTuningOptions();
}

export function NetworkControls(): ReactElement {
  const options = useAllOptions();
  const models = useLibrary((library) => library.models);
  const choices = [
    ...NETWORKS.map(({ id, name }) => ({ value: id, label: name })),
    ...models.map(({ id, name }) => ({ value: id, label: name, group: FAMILY_NAMES.tuned })),
  ];
  return (
    <ControlGroup title="Network">
      <Select
        label="Network"
        hideLabel
        value={baseOf(options).id}
        choices={choices}
        onChange={(base) => useTuningOptions.setState({ base, settings: {} })}
      />
      <Checkbox
        label="Start from scratch"
        help="Begins with random weights instead of trained ones, to watch a network learn from nothing."
        value={options.fromScratch}
        onChange={(fromScratch) => useTuningOptions.setState({ fromScratch })}
      />
    </ControlGroup>
  );
}

export function AdvancedControls(): ReactElement {
  const options = useAllOptions();
  const settings = settingsOf(options);
  const layerCount = weightedLayers(baseOf(options).network).length;
  // Holding the network still keeps a moved setting with the network that it was meant for.
  const set = (changes: Partial<FineTuneSettings>): void =>
    useTuningOptions.setState({ base: baseOf(options).id, settings: { ...options.settings, ...changes } });
  return (
    <details className="control-group advanced">
      <summary>Advanced settings</summary>
      <div className="stack">
        <Slider
          label="Steps"
          help="More steps learn more, and take longer."
          min={20}
          max={5000}
          step={20}
          value={settings.steps}
          onChange={(steps) => set({ steps })}
        />
        <Slider
          label="Batch size"
          help="Windows in each step. More make each step steadier and slower."
          min={1}
          max={48}
          step={1}
          value={settings.batchSize}
          onChange={(batchSize) => set({ batchSize })}
        />
        <Select
          label="Learning rate"
          help="The size of a step, at its peak. Too small learns little; too large diverges."
          value={settings.learningRate}
          choices={LEARNING_RATES.map((value) => ({ value, label: String(value) }))}
          onChange={(learningRate) => set({ learningRate })}
        />
        <Slider
          label="SNR range"
          help="Each example gets an SNR from this range. Scores are taken at its middle."
          min={0}
          max={15}
          step={1}
          value={settings.snrSpreadDb}
          format={(spread) => `${formatNumber(settings.snrDb - spread)} to ${formatNumber(settings.snrDb + spread)} dB`}
          onChange={(snrSpreadDb) => set({ snrSpreadDb })}
        />
        <Select
          label="Loss"
          help="What each step tries to make smaller."
          value={settings.loss}
          choices={LOSSES}
          onChange={(loss) => set({ loss })}
        />
        <Slider
          label="Frozen layers"
          help="Counted from the input. They stay as they are, so steps are quicker and less is learnt."
          min={0}
          max={layerCount - 1}
          step={1}
          disabled={options.fromScratch}
          value={settings.frozenLayers}
          format={(count) => `${count} of ${layerCount}`}
          onChange={(frozenLayers) => set({ frozenLayers })}
        />
        {Object.keys(options.settings).length > 0 && (
          <Button onClick={() => useTuningOptions.setState({ settings: {} })}>Restore the defaults</Button>
        )}
      </div>
    </details>
  );
}
