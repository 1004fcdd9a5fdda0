import { expect, test } from 'vitest';
import { amplitude, formatClock, formatNumber, spell } from './text.ts';

test('a number has a true minus sign, and zero has none', () => {
  expect([-1.26, -0.04, NaN, Infinity].map((value) => formatNumber(value, 1))).toEqual(['−1.3', '0.0', '–', '∞']);
});

test('rounding carries into the next unit', () => {
  expect([formatClock(59.96, 1), formatClock(3599.6), formatClock(65.25, 2)]).toEqual(['1:00.0', '1:00:00', '1:05.25']);
  expect([amplitude(0.9996, 'mV'), amplitude(0.061, 'mV'), amplitude(1234.5, null)].map(spell)).toEqual([
    '1.00 mV',
    '61 µV',
    '1235 units',
  ]);
});
