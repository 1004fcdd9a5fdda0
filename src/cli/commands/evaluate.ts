import { Command } from 'commander';

export const evaluateCommand = new Command('evaluate')
  .summary('measure the shipped weights and write the published tables')
  .description(
    'Runs the benchmarks on PHYSIONET_DIR, writes results.json beside the models folder, and in a checkout ' +
      'fills in the tables of the README, the docs and the model cards.',
  )
  .argument(
    '[part...]',
    'method ids and studies, such as fcn or fcn-paper (default: all); "docs" and "pictures" only redo those',
  )
  .option('--out <file>', 'write the results here instead, and leave the docs alone')
  .option('--resume', 'keep what the results file holds of methods and weights that have not changed')
  .option('--ablations <dir>', 'measure the weight files that "ecg-lab train ablations" left in this folder')
  .option(
    '--validation',
    'score the named methods, or "together", on the validation split, print the figures and write nothing',
  )
  .option('--checks <ids>', 'with --validation, only these checks, such as wrist,hospital')
  .action(async (parts: string[], options) =>
    options.validation || options.checks
      ? (await import('../evaluate-validation.ts')).evaluateOnValidation(parts, options)
      : (await import('../evaluate.ts')).evaluate(parts, options),
  );
