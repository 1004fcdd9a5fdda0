// Names and writes the results of one run, so that none lands on an input or on another result.
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { avoidReservedName } from '../formats/write/file-names.ts';
import type { WriteOptions, Writer } from '../formats/write/writer.ts';
import type { Recording } from '../signal/recording.ts';
import { cannot, type FileToWrite, identityOf, readBytesIfPresent, writeWhole } from './disk.ts';

const LONGEST_STEM_BYTES = 200;

/** A name from inside a zip may hold anything. */
function safeStem(name: string): string {
  const letters = Array.from(name.replace(/[\p{Cc}/\\:*?"<>|]|^\./gu, '_'));
  while (Buffer.byteLength(letters.join('')) > LONGEST_STEM_BYTES)
    letters.length = Math.min(LONGEST_STEM_BYTES, letters.length - 1);
  return avoidReservedName(letters.join('')) || 'recording';
}

/** Names that some file systems take for the same. */
function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** A device often saves its own print beside the recording, under the same name. */
async function isForeignPdf(path: string): Promise<boolean> {
  const bytes = await readBytesIfPresent(path);
  return bytes !== null && !(await (await import('../report/pdf.ts')).isOwnPdf(bytes));
}

export class Outputs {
  private readonly folder: string;
  private readonly writer: Writer;
  private readonly inputIdentities: Set<string>;
  /** The recordings' own names, which a numbered spare name must not take. */
  private readonly reservedStems: Set<string>;
  private readonly written = new Set<string>();

  constructor(folder: string, writer: Writer, inputIdentities: Set<string>, recordingNames: string[]) {
    this.folder = folder;
    this.writer = writer;
    this.inputIdentities = inputIdentities;
    this.reservedStems = new Set(recordingNames.map(folded));
  }

  async makeFolder(): Promise<void> {
    await mkdir(this.folder, { recursive: true }).catch(cannot(`make the folder ${this.folder}`));
  }

  /** An earlier result's annotations would be read as this one's. */
  private async removeLeftover(paths: string[]): Promise<void> {
    const { extension, optionalExtension } = this.writer;
    const leftover = paths[0].slice(0, -extension.length) + optionalExtension;
    if (!optionalExtension || paths.includes(leftover)) return;
    const identity = await identityOf(leftover);
    if (identity && !this.inputIdentities.has(identity)) await rm(leftover).catch(cannot(`replace ${leftover}`));
  }

  /**
   * Gives the paths written. Where `<name>` is taken, it uses `<name>-denoised` beside an input or another program's
   * PDF, or else `<name>-2`.
   */
  async write(recording: Recording, options: Omit<WriteOptions, 'stem'>, report?: Uint8Array): Promise<string[]> {
    let base = safeStem(recording.name);
    for (let copy = 1; ; copy++) {
      const stem = copy === 1 ? base : `${base}-${copy}`;
      if (copy > 1 && this.reservedStems.has(folded(stem))) continue;
      const files: FileToWrite[] = this.writer
        .write(recording, { ...options, stem })
        .map(({ name, chunks }) => ({ path: join(this.folder, name), chunks }));
      const reportPath = join(this.folder, `${stem}.pdf`);
      if (report) files.push({ path: reportPath, chunks: [report] });
      const paths = files.map(({ path }) => path);
      const identities = await Promise.all(paths.map(identityOf));
      const isInput = identities.some((identity) => identity && this.inputIdentities.has(identity));
      if (isInput || (report && (await isForeignPdf(reportPath)))) {
        if (!base.endsWith('-denoised')) [base, copy] = [`${base}-denoised`, 0];
      } else if (!paths.some((path) => this.written.has(folded(path)))) {
        const isReplacing = identities[0] !== null;
        await writeWhole(files);
        if (isReplacing) await this.removeLeftover(paths);
        for (const path of paths) this.written.add(folded(path));
        return paths;
      }
    }
  }
}
