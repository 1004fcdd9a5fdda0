import { fileURLToPath } from 'node:url';
import { build, type Rolldown } from 'vite';
import { expect, test } from 'vitest';
import { denoise, denoiseLeads, InputError } from './index.ts';

test('the entry for bundlers reaches nothing of Node', async () => {
  const input = fileURLToPath(new URL('index.ts', import.meta.url));
  const rolldownOptions = { input, external: /^[^./]/, preserveEntrySignatures: 'strict' as const };
  const result = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { write: false, minify: false, modulePreload: false, rolldownOptions },
  });
  const imports = (result as Rolldown.RolldownOutput).output.flatMap((chunk) =>
    chunk.type === 'chunk' ? [...chunk.imports, ...chunk.dynamicImports] : [],
  );
  expect(imports).toContain('fflate');
  expect(imports.filter((name) => name.startsWith('node:'))).toEqual([]);
});

test('the leads of a recording come back by name, without its other signals', async () => {
  const samples = Array.from({ length: 720 }, (_, i) => Math.sin(i / 5));
  const given = [
    { name: 'Resp', isEcg: false, rateHz: null, samples },
    { rateHz: 360, samples },
  ];
  const options = { method: 'band-pass' };
  expect(await denoiseLeads(given, options)).toEqual({
    leads: [{ name: 'lead 2', rateHz: 360, ...(await denoise(samples, 360, options)) }],
    notes: [],
  });
  await expect(denoiseLeads(given.slice(0, 1))).rejects.toThrow(/no ECG lead/);
});

test('it says what it lacks', async () => {
  await expect(denoise([1, 2, 3], null)).rejects.toThrow(InputError);
  await expect(denoise([1, 2, 3], 360, { method: 'fcn' })).rejects.toThrow(/`models` option/);
});
