import type { ReactElement } from 'react';
import type { NoisyElectrode } from '../../experiment/setup.ts';
import { noisyElectrodeChoices, wiredLeads } from '../../experiment/wiring.ts';
import { change, useRecord, useSetup } from '../state/lab.ts';
import { Select } from '../ui/fields.tsx';
import { nameOfElectrode } from '../ui/noise-names.ts';
import { describeReach } from './electrode-reach.ts';

const EACH_LEAD = 'lead';

/** Where the noise goes in. Only for a recording whose leads' names tell their electrodes. */
export function ElectrodeControl(): ReactElement | null {
  const leads = useRecord(({ open }) => open?.info.leads) ?? [];
  const electrode = useSetup()?.noise?.electrode;
  const electrodes = noisyElectrodeChoices(leads);
  if (electrodes.length === 0) return null;
  return (
    <div className="stack noise-controls">
      <Select<NoisyElectrode | typeof EACH_LEAD>
        label="Where the noise is"
        hideLabel
        help="Real noise starts at an electrode, and reaches each lead that is measured from it. The SNR is then set over the independent leads together: I, II and V1–V6."
        value={electrode ?? EACH_LEAD}
        choices={[
          { value: EACH_LEAD, label: 'On each lead separately' },
          ...electrodes.map((value) => ({ value, label: `On ${nameOfElectrode(value)}` })),
        ]}
        onChange={(value) => change({ electrode: value === EACH_LEAD ? null : value })}
      />
      {electrode && <p className="hint">{describeReach(electrode, wiredLeads(leads))}</p>}
    </div>
  );
}
