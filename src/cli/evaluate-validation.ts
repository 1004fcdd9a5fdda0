// `ecg-lab evaluate --validation`: the same checks on patients and noise that are set aside for choosing between
// recipes and settings. It writes nothing.
import { createRunner } from '../evaluation/cases.ts';
import { createChecks, runChecks, withDenoiser } from '../evaluation/checks.ts';
import { markdownTable } from '../evaluation/report/markdown.ts';
import { methodTargets, targetLines, togetherTargets } from '../evaluation/report/targets.ts';
import { TOGETHER_PARTS, togetherTables } from '../evaluation/together/study.ts';
import type { RecordSource } from '../formats/record-source.ts';
import { DEFAULT_METHOD_ID, findMethod } from '../methods/registry.ts';
import { InputError } from '../signal/errors.ts';
import { startFastestBackend } from './engine.ts';
import { diskModels } from './models.ts';
import { openPhysionet } from './physionet.ts';

export interface ValidationOptions {
  validation?: boolean;
  /** Ids, with commas between them. */
  checks?: string;
  out?: string;
  ablations?: string;
}

/** The one study that is also scored here. */
const TOGETHER = 'together';

function chooseChecks(known: string[], list: string | undefined): string[] {
  const ids = list?.split(',').map((id) => id.trim()) ?? known;
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) throw new InputError(`There is no check "${unknown}". Choose from: ${known.join(', ')}.`);
  return ids;
}

async function scoreTogether(records: RecordSource, parts: string[]): Promise<void> {
  const tables = await togetherTables({ records, models: diskModels }, 'validation', parts);
  for (const table of tables) if (table.rows.length > 0) console.log(`${markdownTable(table)}\n`);
  console.log(
    ['Leads together, on the validation split, beside their targets', ...targetLines(togetherTargets(tables))].join(
      '\n',
    ),
  );
}

export async function evaluateOnValidation(parts: string[], options: ValidationOptions): Promise<void> {
  if (!options.validation) throw new InputError('--checks needs --validation: a published result holds every check.');
  if (options.out || options.ablations)
    throw new InputError('--validation writes nothing, so it takes neither --out nor --ablations.');
  const ids = parts.length > 0 ? parts : [DEFAULT_METHOD_ID];
  const methods = ids.filter((id) => id !== TOGETHER).map(findMethod);
  const records = openPhysionet();
  const all = createChecks(records, 'validation');
  const known = [...(methods.length > 0 ? Object.keys(all) : []), ...(ids.includes(TOGETHER) ? TOGETHER_PARTS : [])];
  const chosen = chooseChecks([...new Set(known)], options.checks);
  const checks = Object.fromEntries(Object.entries(all).filter(([id]) => chosen.includes(id)));
  await startFastestBackend();
  for (const method of methods) {
    const findings = await withDenoiser(method, diskModels, (denoiser) => runChecks(createRunner(denoiser), checks));
    const lines = targetLines(methodTargets(findings));
    console.log([`${method.name}, on the validation split, beside the flagship’s targets`, ...lines].join('\n'));
  }
  if (ids.includes(TOGETHER)) await scoreTogether(records, chosen);
}
