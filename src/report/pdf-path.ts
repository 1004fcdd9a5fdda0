// SVG path data as PDF operators. pdf-lib's own `drawSvgPath` takes time with the square of a path's length, which
// for a sheet of traces is many seconds.
import { closePath, lineTo, moveTo, type PDFOperator } from 'pdf-lib';
import { mm } from './drawing.ts';

/** Only straight lines, each with a letter of its own: M, L, H, V and Z, in capitals or relative. */
export function* pathOperators(path: string): Generator<PDFOperator> {
  let [x, y] = [0, 0];
  for (const [, letter, numbers] of path.matchAll(/([MLHVZ])([^MLHVZ]*)/gi)) {
    const command = letter.toUpperCase();
    const [first, second] = numbers.split(' ').map(Number);
    const [fromX, fromY] = letter === command ? [0, 0] : [x, y];
    if (command === 'Z') yield closePath();
    else {
      if (command !== 'V') x = fromX + first;
      if (command !== 'H') y = fromY + (command === 'V' ? first : second);
      yield (command === 'M' ? moveTo : lineTo)(mm(x), mm(y));
    }
  }
}
