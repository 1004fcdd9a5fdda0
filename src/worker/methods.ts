// Runs a method on the samples it is handed. The pool calls this, one span at a time, in workers of its own.
import { runBlock, type BlockInput, type DenoisedBlock } from '../experiment/block.ts';
import type { PreparedMethod } from '../experiment/experiment.ts';
import type { Backend, MethodConfig } from '../experiment/setup.ts';
import type { Denoiser } from '../methods/method.ts';
import { resolveSettings } from '../methods/settings.ts';
import type { Span } from '../methods/spans.ts';
import type { OnProgress } from '../signal/progress.ts';
import { findAnyMethod } from '../sources/find-method.ts';
import { siteModels } from '../sources/site.ts';

interface Prepared {
  denoiser: Denoiser;
  /** Absent for a classical method. */
  backend?: Backend;
}

/** The latest settings of each method. */
const prepared = new Map<string, { variant: string; result: Promise<Prepared> }>();

async function load({ methodId, settings, modelFile }: MethodConfig, backend: Backend): Promise<Prepared> {
  const method = await findAnyMethod({ methodId, modelFile });
  const isNetwork = method.family !== 'classical';
  if (isNetwork) await (await import('./engine.ts')).startEngine(backend);
  const denoiser = await method.prepare(resolveSettings(method, settings), siteModels);
  return { denoiser, backend: isNetwork ? backend : undefined };
}

/** A load goes on when its caller gives up, and the next caller joins it. */
function ready(config: MethodConfig, backend: Backend): Promise<Prepared> {
  const { methodId, settings, revision } = config;
  const variant = JSON.stringify([settings, revision]);
  const last = prepared.get(methodId);
  if (last?.variant === variant) return last.result;
  last?.result.then(({ denoiser }) => denoiser.dispose?.()).catch(() => {});

  const entry = { variant, result: load(config, backend) };
  prepared.set(methodId, entry);
  entry.result.catch(() => prepared.get(methodId) === entry && prepared.delete(methodId));
  return entry.result;
}

export async function prepare(config: MethodConfig, backend: Backend): Promise<PreparedMethod & { backend?: Backend }> {
  const { denoiser, backend: used } = await ready(config, backend);
  const { windowSeconds, overlap } = denoiser;
  return { windowSeconds, overlap, takesLeadsTogether: Boolean(denoiser.runTogether), backend: used };
}

export async function run(
  { config, backend, span, input }: { config: MethodConfig; backend: Backend; span: Span; input: BlockInput },
  signal: AbortSignal,
  onProgress?: OnProgress,
): Promise<DenoisedBlock[]> {
  const { denoiser, backend: used } = await ready(config, backend);
  const blocks = await runBlock(denoiser, span, input, { signal, onProgress });
  return blocks.map((block) => ({ ...block, backend: used }));
}
