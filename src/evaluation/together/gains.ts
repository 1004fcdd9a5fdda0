// What denoising leads together adds to denoising each alone, and how often the noisy electrode is named.
import { findBadElectrode } from '../../methods/bad-electrode.ts';
import type { Denoised } from '../../methods/denoise.ts';
import { mse } from '../../signal/metrics.ts';
import { centred, mean, power } from '../../signal/statistics.ts';
import { ELECTRODES } from '../../simulate/electrodes.ts';
import type { RecordedNoise } from '../../simulate/recorded-noise.ts';
import { type Case, CASE_RATE_HZ, type Reference } from '../cases.ts';
import { windowName } from '../report/measures.ts';
import { figures, inTurn, type Row } from '../table.ts';
import { withElectrodeNoise, withLeadNoise } from './lead-sets.ts';
import { type BothWays, bothWays, type SetDenoiser } from './runners.ts';

/** With `onlyOne`, set `i` has noise on its `i`th electrode or lead alone, counting round and round. */
const CONDITIONS = [
  { onlyOne: false, snrDb: 0 },
  { onlyOne: false, snrDb: 6 },
  { onlyOne: true, snrDb: 0 },
];
const VERDICTS = ['right', 'silent', 'wrong'] as const;

interface SetScore extends BothWays<number> {
  name: string;
}

/** Over all the leads together, each output without its mean. */
export function pooledSnrDb(leads: Reference[], outputs: Denoised[]): number {
  const errorPower = mean(leads.map(({ clean }, i) => mse(clean, centred(outputs[i].samples))));
  return 10 * Math.log10(mean(leads.map(({ clean }) => power(clean))) / errorPower);
}

async function scoreSet(leads: Case[], ways: BothWays<SetDenoiser>): Promise<SetScore & { outputs: Denoised[] }> {
  const { alone, together } = await bothWays(ways, (denoiseSet) => denoiseSet(leads));
  return {
    name: windowName({ ...leads[0], lead: undefined }),
    alone: pooledSnrDb(leads, alone),
    together: pooledSnrDb(leads, together),
    outputs: together,
  };
}

function gainRow(label: string, scores: SetScore[]): Row {
  const addedDb = scores.map(({ alone, together }) => together - alone);
  const leastDb = Math.min(...addedDb);
  const [aloneDb, togetherDb] = [mean(scores.map(({ alone }) => alone)), mean(scores.map(({ together }) => together))];
  return {
    label,
    figures: figures([aloneDb, togetherDb, mean(addedDb), leastDb]),
    remark: scores[addedDb.indexOf(leastDb)].name,
  };
}

export async function twelveLeadRows(
  sets: Reference[][],
  recorded: RecordedNoise,
  ways: BothWays<SetDenoiser>,
): Promise<{ gains: Row[]; naming: Row[] }> {
  const rows = await inTurn(CONDITIONS, async ({ onlyOne, snrDb }) => {
    const scores = await inTurn(sets, async (set, index) => {
      const bad = onlyOne ? ELECTRODES[index % ELECTRODES.length] : null;
      const leads = withElectrodeNoise(set, bad ? [bad] : ELECTRODES, { recorded, index, snrDb });
      const { outputs, ...score } = await scoreSet(leads, ways);
      const named = findBadElectrode(
        leads.map(({ lead, noisy }, i) => ({ name: lead!, original: noisy, denoised: outputs[i].samples })),
        CASE_RATE_HZ,
      );
      return { ...score, verdict: named === null ? 'silent' : named === bad ? 'right' : 'wrong' };
    });
    const label = `${onlyOne ? 'One bad electrode' : 'Every electrode'}, ${snrDb} dB`;
    const percents = VERDICTS.map((wanted) =>
      wanted === 'right' && !onlyOne ? null : 100 * mean(scores.map(({ verdict }) => Number(verdict === wanted))),
    );
    return { gain: gainRow(label, scores), naming: { label, figures: figures(percents) } };
  });
  return { gains: rows.map(({ gain }) => gain), naming: rows.map(({ naming }) => naming) };
}

export function holterRows(sets: Reference[][], recorded: RecordedNoise, ways: BothWays<SetDenoiser>): Promise<Row[]> {
  return inTurn(CONDITIONS, async ({ onlyOne, snrDb }) => {
    const scores = await inTurn(sets, (set, index) =>
      scoreSet(withLeadNoise(set, onlyOne ? [index % 2] : [0, 1], { recorded, index, snrDb }), ways),
    );
    return gainRow(`Holter, ${onlyOne ? 'one lead' : 'both leads'}, ${snrDb} dB`, scores);
  });
}
