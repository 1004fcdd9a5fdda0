import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FREE_SCALE, fittingRowPx, layOutPaper, PX_PER_MM } from './paper.ts';
import { confine, zoom } from './time-span.ts';

test('a row grows to the large squares that its beats need at a fixed gain', () => {
  // 1000 px for 10 s at 25 mm/s is 4 px a millimetre, and 3.2 mV at 10 mm/mV needs 35 mm.
  expect(fittingRowPx(1000, 10, 3.2, { mmPerSecond: null, mmPerMv: 10 })).toBe(140);
  // Too dense for square squares, a millimetre is a CSS millimetre: 35 of them are 132 px.
  expect(fittingRowPx(300, 10, 3.2, { mmPerSecond: null, mmPerMv: 10 })).toBe(132);
});

test('at a standard scale a large square is 5 mm on both sides', () => {
  const row = { width: 250 * PX_PER_MM, height: 40 * PX_PER_MM };
  const paper = layOutPaper(row, 5, 9, { mmPerSecond: 50, mmPerMv: 20 });
  expect(paper).toEqual({ rowMv: expect.closeTo(2), squareSeconds: 0.1, squareMv: 0.25 });
});

test('a free scale has room for the signal, and a grid that can be drawn, at any zoom and in any unit', () => {
  const [width, height] = [fc.integer({ min: 250, max: 3000 }), fc.integer({ min: 90, max: 500 })];
  const property = fc.property(
    width,
    height,
    fc.integer({ min: 4, max: 3000 }),
    fc.integer({ min: -60, max: 60 }),
    (w, h, tenths, exponent) => {
      const needed = 10 ** (exponent / 10);
      const { rowMv, squareMv, squareSeconds } = layOutPaper({ width: w, height: h }, tenths / 10, needed, FREE_SCALE);
      expect(needed / rowMv).toBeGreaterThan(0.4);
      expect(needed / rowMv).toBeLessThanOrEqual(1);
      expect(Math.min((h * squareMv) / rowMv, (10 * w * squareSeconds) / tenths)).toBeGreaterThan(6.9);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a zoom keeps the moment under the pointer, and a span stays on the recording', () => {
  expect(zoom({ startSeconds: 10, seconds: 10 }, 0.5, 60, 0.2)).toEqual({ startSeconds: 11, seconds: 5 });
  expect(confine({ startSeconds: 58, seconds: 5 }, 60)).toEqual({ startSeconds: 55, seconds: 5 });
  expect(confine({ startSeconds: 1, seconds: 10 }, 3)).toEqual({ startSeconds: 0, seconds: 10 });
});
