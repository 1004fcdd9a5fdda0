// The fonts of a PDF. Inter has Latin, Greek, Cyrillic and Vietnamese; UnifontEX, loaded only when it is needed, has
// Chinese, Japanese, Korean and most else. Only the letters that are used are embedded.
import { create, registerFormat, type Font } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { WOFFFont } from 'fontkit/formats/WOFFFont';
import type { PDFDocument, PDFFont } from 'pdf-lib';

export type FontName = 'regular' | 'bold' | 'fallback';

/** Reads a font's file: over HTTP in the page, from disk under Node. */
export type FontSource = (name: FontName) => Promise<Uint8Array>;

export interface TextRun {
  text: string;
  font: PDFFont;
}

export interface Typesetter {
  runsOf(text: string, isBold?: boolean): TextRun[];
  canPrint(text: string): boolean;
}

export const MISSING_LETTER = '□';

/** Scripts that run from left to right, a sign a letter. Others need joining or reordering, and would print wrong. */
const SIMPLE_SCRIPTS = 'Common Latin Greek Cyrillic Han Hiragana Katakana Bopomofo Hangul Armenian Georgian Ethiopic';
const SIMPLE_LETTER = new RegExp(`[${SIMPLE_SCRIPTS.replaceAll(/(\w+) ?/g, '\\p{Script=$1}')}]`, 'u');
/** Inter would turn a user's `->` into an arrow, and `3x4` into `3×4`. */
const FEATURES = { calt: false, liga: false };

registerFormat(TTFFont);
registerFormat(WOFFFont);

/** pdf-lib reads a subset as a stream, which fontkit gave up in version 2. */
function withStreamedSubsets(font: Font): Font {
  const subset = font.createSubset();
  const stream = {
    on(event: string, listener: (bytes?: Uint8Array) => void): unknown {
      if (event === 'data') listener(subset.encode());
      if (event === 'end') listener();
      return stream;
    },
  };
  return Object.assign(font, { createSubset: () => Object.assign(subset, { encodeStream: () => stream }) });
}

interface EmbeddedFont {
  font: PDFFont;
  has(letter: string): boolean;
}

async function embed(document: PDFDocument, bytes: Uint8Array): Promise<EmbeddedFont> {
  const parsed = withStreamedSubsets(create(bytes) as Font);
  document.registerFontkit({ create: () => parsed as never });
  // Six capitals and a plus tell a reader that this is a subset, and not to be taken for an installed font.
  const customName = `ECGLAB+${parsed.postscriptName}`;
  return {
    font: await document.embedFont(bytes, { subset: true, features: { ...FEATURES }, customName }),
    has: (letter) => parsed.hasGlyphForCodePoint(letter.codePointAt(0)!),
  };
}

/** macOS spells a file name's accents as marks of their own, which are joined to their letters here. */
function lettersOf(text: string): string[] {
  const visible = text.replaceAll(/\p{Default_Ignorable_Code_Point}/gu, '').replaceAll(/[\s\p{Cc}]/gu, ' ');
  return Array.from(visible.normalize());
}

/** `texts` are all that the document will hold. */
export async function embedFonts(document: PDFDocument, source: FontSource, texts: string[]): Promise<Typesetter> {
  const [regularBytes, boldBytes] = await Promise.all([source('regular'), source('bold')]);
  const [regular, bold] = [await embed(document, regularBytes), await embed(document, boldBytes)];
  const needsFallback = texts.flatMap(lettersOf).some((letter) => !regular.has(letter) && SIMPLE_LETTER.test(letter));
  const fallback = needsFallback ? await embed(document, await source('fallback')) : null;

  const fontOf = (letter: string, main: EmbeddedFont): EmbeddedFont | null =>
    main.has(letter) ? main : SIMPLE_LETTER.test(letter) && fallback?.has(letter) ? fallback : null;
  return {
    canPrint: (text) => lettersOf(text).every((letter) => fontOf(letter, regular)),
    runsOf(text, isBold) {
      const main = isBold ? bold : regular;
      const runs: TextRun[] = [];
      for (const letter of lettersOf(text)) {
        const found = fontOf(letter, main);
        const [{ font }, shown] = found ? [found, letter] : [main, MISSING_LETTER];
        const last = runs.at(-1);
        if (last?.font === font) last.text += shown;
        else runs.push({ text: shown, font });
      }
      return runs;
    },
  };
}
