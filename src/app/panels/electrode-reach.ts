// Says which of a recording's leads one electrode's noise reaches, and why.
import type { NoisyElectrode } from '../../experiment/setup.ts';
import { LIMB_ELECTRODES, type Wired } from '../../simulate/electrodes.ts';

const list = new Intl.ListFormat('en-GB');

export function describeReach(electrode: NoisyElectrode, leads: Wired<{ name: string }>[]): string {
  if (electrode === 'every')
    return 'Leads that share an electrode share its noise, so I + III is still II, as in a real recording.';
  const namesAt = (weight: number): string[] =>
    leads.filter(({ weights }) => Math.abs(weights[electrode] ?? 0) === weight).map(({ name }) => name);
  if (!LIMB_ELECTRODES.some((limb) => limb === electrode))
    return `Reaches ${list.format(namesAt(1))} alone: no other lead is measured from that electrode.`;

  const [full, half, chest, spared] = [1, 1 / 2, 1 / 3, 0].map((weight) => list.format(namesAt(weight)));
  const reached = [
    full && `${full} in full`,
    half && `${half} by half`,
    chest && 'each chest lead by a third, as it is measured against the mean of the limbs',
  ].filter(Boolean);
  return `Reaches ${reached.join('; ')}.${spared && ` Not ${spared}, which joins the other two limbs.`}`;
}
