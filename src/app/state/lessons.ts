// The lessons by name, in order. Light enough for the page's first load.

export const LESSON_TITLES = {
  noises: 'What each noise is',
  'electrode-motion': 'Why no filter removes electrode motion',
  bottleneck: 'What a bottleneck keeps',
  protocol: 'How a protocol flatters',
  'invented-beat': 'When a network invents a beat',
  'fine-tuning': 'What fine-tuning buys',
  'real-noise': 'Why a benchmark’s noise flatters',
  electrodes: 'Which leads a loose electrode reaches',
};

export type LessonId = keyof typeof LESSON_TITLES;

export const LESSON_IDS = Object.keys(LESSON_TITLES) as LessonId[];
