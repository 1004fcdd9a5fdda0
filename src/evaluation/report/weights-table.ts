// What a model card says of its weight files, read from the files themselves.
import { decodeWeights } from '../../engine/weights/file.ts';
import { stagesOf, type Recipe } from '../../training/recipe.ts';
import { figures, type Table } from '../table.ts';

const OPTIMISER_NAMES: Record<string, string> = { adam: 'Adam', muon: 'Muon', soap: 'SOAP' };
const LOSS_NAMES: Record<string, string> = {
  mse: 'squared error',
  rmse: 'RMS error',
  'log-mse': 'error in dB',
  'log-mse-slope': 'error in dB, of the trace and its slope',
};

export function weightsTable(files: { name: string; bytes: Uint8Array }[]): Table {
  return {
    title: 'Weight files',
    rowHeading: 'Command',
    columns: [
      { label: 'Steps', digits: 0 },
      { label: 'Batch', digits: 0 },
      { label: 'Peak learning rate', digits: 5 },
      { label: 'Steps with batch norm frozen, %', digits: 0 },
      { label: 'kB', digits: 0 },
    ],
    remarkHeading: 'Optimiser; loss; storage',
    rows: files.flatMap(({ name, bytes }) => {
      const { recipe, encoding } = decodeWeights(bytes, name).about as { recipe: Recipe; encoding: string };
      const command = `\`ecg-lab train ${name.replace('.weights', '')}\``;
      return stagesOf(recipe).map((stage) => ({
        label: recipe.twin ? `${command}, ${stage === recipe ? 'unrolled' : 'as its twin'}` : command,
        figures: figures([
          stage.steps,
          stage.batchSize,
          stage.learningRate,
          100 * (stage.settledShare ?? 0),
          bytes.length / 1000,
        ]),
        remark: [
          OPTIMISER_NAMES[stage.optimiser] ?? stage.optimiser,
          [
            LOSS_NAMES[stage.loss] ?? stage.loss,
            stage.slopeWeight && 'its slope',
            stage.erasureWeight && 'erased waves',
            stage.smallWaveWeight && 'small waves',
          ]
            .filter(Boolean)
            .join(', '),
          encoding.replace(/^int(\d+)$/, '$1-bit'),
        ].join('; '),
      }));
    }),
  };
}
