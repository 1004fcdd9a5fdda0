import { Command, InvalidArgumentError, Option } from 'commander';
import type { DenoiseFlags } from '../denoise-files.ts';
import { addReadFlags, numberBetween } from '../options.ts';

function parseSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME=VALUE. `ecg-lab methods` lists the names.');
  return { ...earlier, [name]: value };
}

export const denoiseCommand = addReadFlags(new Command('denoise'))
  .summary('denoise recordings into a folder')
  .description("Denoises each recording's ECG leads into DIR/<name>.csv, at its own rate and length.")
  .argument('<file...>', 'recordings, folders or zips; companion files are found beside each')
  .requiredOption('--out-dir <dir>', 'where the results go; an input is never overwritten')
  .option('--method <id>', '`ecg-lab methods` lists them, and names the default')
  .addOption(new Option('--model <file>', 'a model tuned in the app and exported from it').conflicts('method'))
  .option('--set <name=value>', "one of the method's parameters; may be repeated", parseSetting)
  .option('--strength <share>', 'from 0, untouched, to 1, fully denoised', numberBetween(0, 1), 1)
  .option('--keep-baseline', 'keep what lies below 0.5 Hz')
  .option('--no-together', 'denoise each lead alone, as every method but the untuned flagship does')
  .option('--doubt', "add each lead's predicted error band, and mark the stretches not to be trusted")
  .option('--report', 'also write DIR/<name>.pdf: the result and the original on ECG paper, and what changed')
  .option('--format <id>', 'csv, edf or wfdb', 'csv')
  .option('--json', 'print the results, the doubt and the evidence as JSON')
  .option('--threads <count>', 'for long recordings (default: the cores, up to 4)', numberBetween(1, 64, 'whole'))
  .action(async (paths: string[], flags: DenoiseFlags) => {
    const { denoiseFiles } = await import('../denoise-files.ts');
    await denoiseFiles(paths, flags);
  });
