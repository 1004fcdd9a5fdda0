// One window of several leads of one heart: as they were recorded, and as they should come out.
import { standardLeadName } from '../../formats/lead-names.ts';
import { NETWORK_RATE_HZ } from '../../methods/networks/network.ts';
import { removeDrift } from '../../signal/filters.ts';
import { Random } from '../../signal/random.ts';
import { addScaled, subtract } from '../../signal/samples.ts';
import { heightOf, standardDeviation } from '../../signal/statistics.ts';
import { LEAD_WEIGHTS } from '../../simulate/electrodes.ts';
import { type Example } from '../examples.ts';
import { drawHeart, fibrillationWindow, FLAT_MV, windowOf } from '../flagship/draw-heart.ts';
import { canEditBeats, qWaves, stSegments, withDroppedBeats, withEctopicBeats } from '../flagship/edit-beats.ts';
import { lostContact } from '../flagship/equipment.ts';
import { isRegular, type CohortName, type Hearts } from '../flagship/hearts.ts';
import type { Strip } from '../flagship/strips.ts';
import { modulated } from '../lab/noises.ts';

export interface LeadExample extends Example {
  name: string;
}

type Edit = 'grafted' | 'blocked' | 'shifted' | 'qWave';
export type LeadsKind = CohortName | Edit | 'fibrillation' | 'blendedFibrillation' | 'onset';

const isLimbLead = ({ name }: LeadExample): boolean => name in LEAD_WEIGHTS && !name.startsWith('V');
/** Of recordings with many leads, those that keep them all. */
const ALL_LEADS_SHARE = 0.8;

/** The same random draws for every lead. */
export function alike<Lead>(
  random: Random,
  leads: Lead[],
  change: (same: Random, lead: Lead) => Example,
): (Lead & Example)[] {
  const seed = random.integer(2 ** 31);
  return leads.map((lead) => ({ ...lead, ...change(new Random(seed), lead) }));
}

/** No more than two limb leads, since the rest are sums of those. */
function independentLeads(random: Random, { leads }: Strip): LeadExample[] {
  const all = leads.map(({ name, recorded, clean }) => ({
    name: standardLeadName(name) ?? name,
    input: recorded,
    target: clean,
  }));
  const independent = [...all.filter(isLimbLead).slice(0, 2), ...all.filter((lead) => !isLimbLead(lead))];
  if (independent.length <= 2 || random.chance(ALL_LEADS_SHARE)) return independent;
  const share = random.uniform(0.2, 0.7);
  return independent.filter(() => random.chance(share));
}

/** A finding may be in any leads, and is often in one or two alone. */
function gainsOfFinding(random: Random, leads: LeadExample[]): number[] {
  const [first, count] = [random.integer(leads.length), random.pick([1, 2, 2, 3, leads.length])];
  const [sign, size] = [random.sign(), random.logUniform(0.04, 0.35)];
  return leads.map(({ target }, index) => {
    const isShown = (index - first + leads.length) % leads.length < count;
    return isShown ? size * heightOf(target) * (count > 3 ? random.uniform(-1, 1) : sign * random.uniform(0.6, 1)) : 0;
  });
}

function edited(edit: Edit, random: Random, { cohorts }: Hearts): LeadExample[] {
  const strip = random.pick(random.pick(random.pick([cohorts.sinus, cohorts.sinus, cohorts.holter, cohorts.mitdb])));
  if (!isRegular(strip)) return [];
  const beats = strip.beats.all;
  const leads = independentLeads(random, strip).filter(
    ({ target }) => edit === 'shifted' || edit === 'qWave' || canEditBeats(target, beats),
  );
  const gains = leads.length > 0 ? gainsOfFinding(random, leads) : [];
  return alike(random, leads, (same, lead) => {
    const { input, target } = lead;
    const gain = gains[leads.indexOf(lead)];
    const edits = {
      grafted: () => withEctopicBeats(same, target, beats, cohorts, random),
      blocked: () => withDroppedBeats(same, target, beats),
      shifted: () => addScaled(target, stSegments(same, beats, target.length), gain),
      qWave: () => addScaled(target, qWaves(same, beats, target.length), -2 * Math.abs(gain)),
    };
    const changed = removeDrift(edits[edit](), NETWORK_RATE_HZ);
    return { input: addScaled(changed, subtract(input, target), 1), target: changed };
  });
}

/** No recording at hand has fibrillation in more than two leads, so each lead is another view of a few sources. */
function blendedFibrillation(random: Random, hearts: Hearts, length: number, names: string[]): LeadExample[] {
  const sources = Array.from({ length: 4 }, () => drawHeart('blendedFibrillation', random, hearts, length).target);
  return names.map((name) => {
    const target = sources.reduce(
      (sum, source, index) => addScaled(sum, source, random.normal() / (1 + index)),
      new Float32Array(length),
    );
    return { name, input: target, target };
  });
}

function drawOfKind(kind: LeadsKind, random: Random, hearts: Hearts, length: number): LeadExample[] {
  const windows = (leads: LeadExample[]): LeadExample[] =>
    alike(random, leads, (same, lead) => windowOf(same, lead, length));
  switch (kind) {
    case 'fibrillation': {
      const { rateHz, leads } = random.pick(hearts.fibrillation);
      return alike(
        random,
        leads.map((samples) => ({ name: '', samples })),
        (same, { samples }) => fibrillationWindow(same, samples, rateHz, length),
      );
    }
    case 'blendedFibrillation':
      return blendedFibrillation(
        random,
        hearts,
        length,
        drawLeads(random.pick(['hospital', 'holter']), random, hearts, length).map(({ name }) => name),
      );
    case 'onset': {
      const rhythm = drawLeads(random.pick(['hospital', 'holter']), random, hearts, length);
      const waves = blendedFibrillation(
        random,
        hearts,
        length,
        rhythm.map(({ name }) => name),
      );
      const shares = lostContact(random, length);
      return rhythm.map(({ name, target: beats }, lead) => {
        const target = addScaled(
          modulated(beats, (i) => 1 - shares[i]),
          modulated(waves[lead].target, (i) => shares[i]),
          3 * standardDeviation(beats),
        );
        return { name, input: target, target };
      });
    }
    case 'grafted':
    case 'blocked':
    case 'shifted':
    case 'qWave':
      return windows(edited(kind, random, hearts));
    default:
      return windows(independentLeads(random, random.pick(random.pick(hearts.cohorts[kind]))));
  }
}

/** Two leads or more, in mV, and none flat. */
export function drawLeads(kind: LeadsKind, random: Random, hearts: Hearts, length: number): LeadExample[] {
  for (;;) {
    const leads = drawOfKind(kind, random, hearts, length).filter(({ target }) => standardDeviation(target) > FLAT_MV);
    if (leads.length >= 2) return leads;
  }
}
