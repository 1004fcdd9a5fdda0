import { expect, test } from 'vitest';
import { toFileStem } from './save.ts';

test('a title becomes a plain file name', () => {
  expect(['../=cmd|x', 'Zoë 2', '???'].map(toFileStem)).toEqual(['cmd-x', 'Zoë-2', 'ecg']);
});
