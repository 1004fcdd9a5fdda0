// What each lesson sets, says and asks. No figure is written here: an answer measures what is on the screen.
import type { ComponentType } from 'react';
import type { Setup } from '../../../experiment/setup.ts';
import { NOISES } from '../../../simulate/noise-kinds.ts';
import { useLibrary } from '../../features/models/library.ts';
import { useFolderDatabases } from '../../state/catalogue.ts';
import type { LessonId } from '../../state/lessons.ts';
import { INITIAL_STATE, type LabState } from '../../state/link.ts';
import { BottleneckAnswer, FineTuningAnswer, InventedBeatAnswer, ProtocolAnswer } from './network-answers.tsx';
import { ElectrodeMotionAnswer, ElectrodesAnswer, NoisesAnswer, TAUGHT_NOISES } from './noise-answers.tsx';
import { RealNoiseAnswer } from './RealNoiseAnswer.tsx';

export interface LessonStep {
  label: string;
  /** What to look at. */
  text: string;
  /** On top of the lesson's own. */
  controls(): Partial<LabState>;
}

export interface Lesson {
  /** On top of the lab's initial state. */
  controls: Partial<LabState>;
  steps: LessonStep[];
  question: string;
  Answer: ComponentType<{ setup: Setup }>;
}

function step(label: string, controls: Partial<LabState>, text: string): LessonStep {
  return { label, text, controls: () => controls };
}

/** A stretch of the first record with little noise of its own. */
const QUIET_STRETCH = { startSeconds: 225, seconds: 10 };

/** Of a person whom no weights trained on. */
const PAIRED_RECORD = 'ID315_ElectTap';

/** A paired record if the folder has it, else a stretch where the first record is noisy. */
function ownNoise(): Partial<LabState> {
  const folder = useFolderDatabases.getState().find(({ id }) => id === 'ecgnext');
  return folder?.records.includes(PAIRED_RECORD)
    ? { record: `physionet/ecgnext/${PAIRED_RECORD}`, startSeconds: 30 }
    : { startSeconds: 40 };
}

export const LESSONS: Record<LessonId, Lesson> = {
  noises: {
    controls: { ...QUIET_STRETCH, view: 'lab', method: 'band-pass', snrDb: 3 },
    steps: [
      ...TAUGHT_NOISES.flatMap((id) => NOISES.filter((noise) => noise.id === id)).map(({ id, name, summary }) =>
        step(
          name,
          { noise: { [id]: 1 } },
          `${summary} Every noise here has the same power. See what the filter leaves of it.`,
        ),
      ),
      step(
        'By frequency',
        { view: 'compare', comparePanel: 'spectra', noise: { bw: 1 } },
        'The dashed line is the noise alone. Choose each noise in turn, and see where it rises above the clean ECG.',
      ),
    ],
    question: 'All are equally strong. Which is the easiest to filter out, and which the hardest?',
    Answer: NoisesAnswer,
  },
  'electrode-motion': {
    controls: {
      ...QUIET_STRETCH,
      view: 'compare',
      comparePanel: 'spectra',
      method: 'band-pass',
      noise: { em: 1 },
      snrDb: 0,
    },
    steps: [
      step(
        'Mains hum',
        { noise: { mains60: 1 } },
        'Hum is one spike in the spectrum, far from the ECG. The filter cuts it out.',
      ),
      step(
        'Electrode motion',
        {},
        'The same filter, and noise of the same power. The dashed line now runs along the clean one.',
      ),
      step(
        'A harsher filter',
        { settings: { lowHz: 2, highHz: 15 } },
        'A narrower band removes more. Look at the averaged beat, and for stripes under “Removed”. Try the edges yourself.',
      ),
      step('A network', { method: 'flagship' }, 'The flagship on the very same signal.'),
    ],
    question: 'Could some better choice of frequencies remove electrode motion?',
    Answer: ElectrodeMotionAnswer,
  },
  bottleneck: {
    controls: { ...QUIET_STRETCH, view: 'inside', insidePanel: 'code', method: 'fcn', noise: { white: 1 }, snrDb: 0 },
    steps: [
      step(
        'Almost clean',
        { snrDb: 30 },
        'The whole window has to pass through the bars below the traces. Find the beats among them.',
      ),
      step(
        'Heavy noise',
        {},
        'Now the noise is as strong as the ECG. The bars shrink, but do they keep the pattern of the ticks? Press Re-roll a few times.',
      ),
      step(
        'Edit the code',
        { snrDb: 30, codeEdits: [[16, 1]] },
        'One number has been changed. Drag the bars yourself. Can you draw a beat, or take one away?',
      ),
    ],
    question: 'So few numbers cannot hold everything. What gets through, and what is left behind?',
    Answer: BottleneckAnswer,
  },
  protocol: {
    controls: { ...QUIET_STRETCH, view: 'papers', paper: 'fcn', method: 'fcn' },
    steps: [
      step(
        'The paper’s score',
        {},
        'Find the table “What the protocol gives away”, and read its second row. Then run the protocol on the open record.',
      ),
      step(
        'The same design in the Lab',
        { view: 'lab', snrDb: -1 },
        'The same architecture and the same kind of noise, with no favours. Read the gain.',
      ),
      step('Side by side', { paper: null }, 'One architecture, scored in several ways.'),
    ],
    question: 'How well does a “denoiser” that only ever draws a flat line score under the paper’s rules?',
    Answer: ProtocolAnswer,
  },
  'invented-beat': {
    controls: {
      view: 'lab',
      record: 'simulated/heart-block',
      method: 'fcn',
      noise: { em: 1 },
      snrDb: -12,
      seed: 7,
      seconds: 10,
    },
    steps: [
      step(
        'Light noise',
        { snrDb: 18 },
        'This heart drops beats, and the pauses are the diagnosis. Find them in the clean trace.',
      ),
      step(
        'A tug in the pause',
        // Most seeds give a false beat. This one gives a single, lifelike one.
        { snrDb: 6, seed: 14, bursts: [{ startSeconds: 5.5, endSeconds: 7 }] },
        'An electrode is tugged during the long pause. See what the network draws there, and press Re-roll a few times.',
      ),
      step(
        'Heavy noise',
        {},
        'Now the noise is far stronger than the heart. Cover the clean trace, and try to find the pauses.',
      ),
      step(
        'A network that doubts',
        { method: 'flagship' },
        'The flagship on the same signal. It shades in amber what it is unsure of. Look at each +: a beat, or a blip that fooled the detector?',
      ),
    ],
    question: 'Is every beat in the denoised trace real? Could you tell without the clean one?',
    Answer: InventedBeatAnswer,
  },
  'fine-tuning': {
    controls: { ...QUIET_STRETCH, view: 'lab', method: 'flagship', noise: { tremor: 1 }, snrDb: 0 },
    steps: [
      step('Before', {}, 'The flagship, as shipped, on one patient with a tremor. Note the gain.'),
      step('Fine-tune', { view: 'train' }, 'Press “Start fine-tuning”, and watch it learn this heart and this noise.'),
      {
        label: 'After',
        text: 'The shipped network beside your newest one, on every noise. This window may be one that it trained on.',
        controls: () => ({
          view: 'compare',
          comparePanel: 'map',
          compared: [
            INITIAL_STATE.method,
            ...useLibrary
              .getState()
              .models.slice(0, 1)
              .map(({ id }) => id),
          ],
        }),
      },
    ],
    question: 'What does a little training on one patient gain, and what does it cost?',
    Answer: FineTuningAnswer,
  },
  'real-noise': {
    controls: { ...QUIET_STRETCH, view: 'lab', method: 'cdae', noise: { tap: 1 }, snrDb: 0 },
    steps: [
      step(
        'The benchmark’s noise',
        { noise: { mix: 1 } },
        'Most papers train and test on one half-hour recording of noise. So did this network. Note the gain.',
      ),
      step(
        'Tapping',
        {},
        'The same network and the same SNR, but now a finger taps an electrode. What is left of the taps?',
      ),
      step(
        'Trained on real noise',
        { method: 'flagship' },
        'The flagship has met wrists, hospital wards and hand-held recorders too. Try “Arm movement” with each network.',
      ),
      {
        label: 'Nothing added',
        text: 'A recording with its own noise. Switch between the flagship and the CDAE. After “ecg-lab records ecgnext” this is a wrist, scored against a collar-bone lead.',
        controls: () => ({ method: 'flagship', asRecorded: true, ...ownNoise() }),
      },
    ],
    question: 'Does a high gain on a benchmark mean that a method will clean your recording?',
    Answer: RealNoiseAnswer,
  },
  electrodes: {
    controls: {
      view: 'lab',
      record: 'shipped/twelve-lead',
      allLeads: true,
      seconds: 10,
      method: 'flagship',
      noise: { ma: 1 },
      snrDb: 9,
    },
    steps: [
      step(
        'A chest electrode',
        { electrode: 'V2', lead: 7 },
        'The noisy leads are drawn faintly behind the denoised ones. One electrode is loose, and one lead shows it.',
      ),
      step(
        'The left arm',
        { electrode: 'LA', lead: 0 },
        'Still one electrode, but now most leads show it. One limb lead is spared: which? Try the other two limbs.',
      ),
      step(
        'Every electrode',
        { electrode: 'every' },
        'The same total noise, spread over all nine. No lead is spared, and no one electrode is to blame.',
      ),
    ],
    question: 'From the twelve leads alone, how can you tell which electrode to press back on?',
    Answer: ElectrodesAnswer,
  },
};
