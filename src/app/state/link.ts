// The lab's state, and the link that holds it. One table defines both.
import { PAPERS } from '../../evaluation/papers/papers.ts';
import { LONGEST_SPAN_SECONDS, type Interval } from '../../experiment/setup.ts';
import type { Settings } from '../../methods/method.ts';
import { DEFAULT_METHOD_ID, METHODS } from '../../methods/registry.ts';
import { resolveSettings } from '../../methods/settings.ts';
import { ELECTRODES } from '../../simulate/electrodes.ts';
import { NOISES, type NoiseWeights } from '../../simulate/noise-kinds.ts';
import { GAINS_MM_PER_MV, SPEEDS_MM_PER_SECOND } from '../ui/plots/paper.ts';
import { SHORTEST_SPAN_SECONDS } from '../ui/plots/time-span.ts';
import { flag, listOf, matching, nullable, numberIn, oneOf, pairOf, via, type LinkCodec } from './codecs.ts';
import { LESSON_IDS } from './lessons.ts';

const LINK_VERSION = '1';
export const SNR_RANGE_DB = { min: -12, max: 30 };
export const MOST_BURSTS = 20;
export const MOST_COMPARED = 60;
/** In sizes of the code's largest number. */
export const LARGEST_CODE_EDIT = 2.5;
export const LARGEST_SEED = 999_999;
/** How the id of a method that was added at run time begins. Whether it exists is known only later. */
export const EXTRA_METHOD_PREFIX = 'tuned-';

interface Field<Value> {
  /** Its name in the link. */
  key: string;
  initial: Value;
  codec: LinkCodec<Value>;
  /** Written even at its initial value, which a later release may well change. */
  always?: boolean;
}

function field<Value>(key: string, codec: LinkCodec<Value>, initial: NoInfer<Value>, always = false): Field<Value> {
  return { key, codec, initial, always };
}

const timeSeconds = numberIn(0, 1e8);
const word = matching(/^[\w.+-]{1,60}$/);

export const methodId = via(word, String, (id) =>
  id.startsWith(EXTRA_METHOD_PREFIX) || METHODS.some((method) => method.id === id) ? id : undefined,
);

const weights = via(
  listOf(pairOf(oneOf(NOISES.map(({ id }) => id)), numberIn(0, 1))),
  (noise: NoiseWeights) => NOISES.flatMap(({ id }) => (noise[id] ? [[id, noise[id]] as [typeof id, number]] : [])),
  (pairs) => (pairs.some(([, weight]) => weight > 0) ? Object.fromEntries(pairs) : undefined),
);

const burst = via(
  pairOf(timeSeconds, timeSeconds),
  ({ startSeconds, endSeconds }: Interval) => [startSeconds, endSeconds] as [number, number],
  ([startSeconds, endSeconds]) =>
    endSeconds > startSeconds && endSeconds - startSeconds <= LONGEST_SPAN_SECONDS
      ? { startSeconds, endSeconds }
      : undefined,
);

const settings = via(
  listOf(pairOf(word, word)),
  (values: Settings) => Object.entries(values) as [string, string][],
  Object.fromEntries,
);

const index = numberIn(0, 9999, { whole: true });
const codeEdit = pairOf(index, numberIn(-LARGEST_CODE_EDIT, LARGEST_CODE_EDIT));

/** A phone has room for fewer beats. */
const FIRST_SECONDS = globalThis.innerWidth < 700 ? 4 : 10;

const FIELDS = {
  view: field('view', oneOf(['lab', 'compare', 'train', 'inside', 'papers'] as const), 'lab', true),
  /** An upload's id is random, and means nothing outside its tab. Change it with `openRecord`. */
  record: field('record', matching(/^[a-z]+\/[^\p{Cc}]{1,200}$/u), 'shipped/mitdb-208', true),
  /** Null is the recording's main lead. */
  lead: field('lead', nullable(numberIn(0, 1023, { whole: true })), null),
  /** No noise is added, so there is no clean reference. */
  asRecorded: field('as-recorded', flag, false),
  noise: field('noise', weights, { mix: 1 }, true),
  /** Null, or one that the recording lacks, gives each lead noise of its own. */
  electrode: field('electrode', nullable(oneOf([...ELECTRODES, 'every'] as const)), null),
  /** The recorded noise, fetched from PhysioNet, instead of its imitation. */
  realNoise: field('real-noise', flag, false),
  snrDb: field('snr', numberIn(SNR_RANGE_DB.min, SNR_RANGE_DB.max), 3, true),
  seed: field('seed', numberIn(0, LARGEST_SEED, { whole: true }), 1, true),
  bursts: field('bursts', listOf(burst, MOST_BURSTS), []),
  method: field('method', methodId, DEFAULT_METHOD_ID, true),
  /** Only those that the user has moved. */
  settings: field('settings', settings, {}),
  strength: field('strength', numberIn(0, 1), 1),
  keepBaseline: field('keep-baseline', flag, false),
  together: field('together', flag, true),
  startSeconds: field('start', timeSeconds, 0, true),
  seconds: field('seconds', numberIn(SHORTEST_SPAN_SECONDS, LONGEST_SPAN_SECONDS), FIRST_SECONDS, true),
  mmPerSecond: field('speed', nullable(oneOf<number>(SPEEDS_MM_PER_SECOND)), null),
  mmPerMv: field('gain', nullable(oneOf<number>(GAINS_MM_PER_MV)), null),
  /** Playback in the Lab, the presenter's screen, or its unattended loop. */
  show: field('show', nullable(oneOf(['monitor', 'talk', 'booth'] as const)), null),
  allLeads: field('all-leads', flag, false),
  /** Null is the page that sets all the methods side by side. */
  paper: field('paper', nullable(oneOf(PAPERS.map(({ id }) => id))), null),
  compared: field('compare', listOf(methodId, MOST_COMPARED), [DEFAULT_METHOD_ID, 'fcn', 'wavelet', 'band-pass']),
  comparePanel: field('panel', oneOf(['traces', 'sweep', 'map', 'spectra'] as const), 'traces'),
  overlaid: field('overlay', flag, false),
  /** The id of a table's column, after a minus for descending order. */
  sort: field('sort', nullable(word), null),
  insidePanel: field('inside', oneOf(['layers', 'code', 'parts'] as const), 'layers'),
  /** Null, or a layer that the network lacks, is its first. */
  layer: field('layer', nullable(word), null),
  channel: field('channel', index, 0),
  /** The marked moment, as a share of the network's window. */
  probe: field('probe', numberIn(0, 1), 0.5),
  codeEdits: field('code', listOf(codeEdit, 500), []),
  lesson: field('lesson', nullable(oneOf(LESSON_IDS)), null),
  /** From 1. Null has the lesson set the controls for its first. */
  lessonStep: field('step', nullable(index), null),
};

export type LabState = { [Name in keyof typeof FIELDS]: (typeof FIELDS)[Name]['initial'] };

const ENTRIES = Object.entries(FIELDS) as [keyof LabState, Field<unknown>][];

export const INITIAL_STATE = Object.fromEntries(ENTRIES.map(([name, { initial }]) => [name, initial])) as LabState;

/** Without a link: a stretch of the first record with little noise of its own. */
const WELCOME_STATE: LabState = { ...INITIAL_STATE, startSeconds: 225 };

/** The part of the address from `#` on. */
export function formatLink(state: LabState): string {
  const parameters = new URLSearchParams({ v: LINK_VERSION });
  for (const [name, { key, codec, initial, always }] of ENTRIES) {
    const text = codec.format(state[name]);
    if (always || text !== codec.format(initial)) parameters.set(key, text);
  }
  // These need no escaping here, and a link reads better without it.
  return `#${parameters.toString().replace(/%(2F|3A|2C)/g, (escaped) => decodeURIComponent(escaped))}`;
}

/** The same settings with numbers as numbers, or undefined if the method has no such settings. */
function checkedSettings(state: LabState): Settings | undefined {
  const method = METHODS.find(({ id }) => id === state.method) ?? { name: state.method, parameters: [] };
  try {
    const resolved = resolveSettings(method, state.settings);
    return Object.fromEntries(Object.keys(state.settings).map((id) => [id, resolved[id]]));
  } catch {
    return undefined;
  }
}

/** Whatever cannot be understood takes its initial value, and `problem` says so. */
export function parseLink(hash: string): { state: LabState; problem?: string } {
  const parameters = new URLSearchParams(hash.replace(/^#/, ''));
  if (parameters.size === 0) return { state: WELCOME_STATE };
  const version = parameters.get('v');
  if (version !== LINK_VERSION) {
    const cause =
      Number(version) > Number(LINK_VERSION) ? 'was made by a newer version of the lab' : 'could not be understood';
    return { state: WELCOME_STATE, problem: `This link ${cause}, so the lab starts afresh.` };
  }

  const state = { ...INITIAL_STATE };
  const refused: string[] = [];
  for (const [name, { key, codec }] of ENTRIES) {
    const text = parameters.get(key);
    const value = text === null ? state[name] : codec.parse(text);
    if (value === undefined) refused.push(key);
    else Object.assign(state, { [name]: value });
  }
  const checked = checkedSettings(state);
  if (!checked) refused.push(FIELDS.settings.key);
  state.settings = checked ?? {};
  return {
    state,
    problem:
      refused.length > 0
        ? `Part of this link could not be understood (${refused.join(', ')}), so the default is used.`
        : undefined,
  };
}
