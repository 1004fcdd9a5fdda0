// Installs the package outside the checkout, as a user would, and checks that it serves the app, denoises a file and
// can be imported with its types. Give `pack` (the default), `git` (which installs the last commit), or both.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '../src/cli/package-files.ts';

const SAMPLES = 2500;
const API_USER = `import { denoise, metrics, read } from 'ecg-denoise-lab';
const [lead] = (await read('pulse.csv')).leads;
const { samples } = await denoise(lead.samples, lead.rateHz);
console.log(samples.length, Number.isFinite(metrics(lead.samples, samples).snrDb));
`;

/** `npm run` hands its own settings down, and a user has none of them. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|ECG_LAB_)/.test(name)),
);

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

function pack(folder: string): string {
  const lines = run(PACKAGE_ROOT, 'npm', 'pack', '--loglevel=warn', '--pack-destination', folder).split('\n');
  return join(folder, lines[lines.length - 1]);
}

async function checkServing(command: string, cwd: string): Promise<void> {
  const server = spawn(command, ['--port', '0'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [output] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    const [address] = /http:\S+/.exec(String(output)) ?? assert.fail(`No address in: ${output}`);
    const [, script] =
      /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text()) ?? assert.fail('No script');
    for (const path of [script, 'records/index.json'])
      assert.equal((await fetch(new URL(path, address))).status, 200, path);
  } finally {
    server.kill();
  }
}

async function tryInstall(source: string, folder: string): Promise<void> {
  const spec = source === 'git' ? `git+${pathToFileURL(PACKAGE_ROOT).href.replace(/\/$/, '')}` : pack(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', spec);
  assert(!existsSync(join(folder, 'node_modules/ecg-denoise-lab/public')), 'The models are packed twice');

  const command = join(folder, 'node_modules/.bin/ecg-lab');
  await checkServing(command, folder);
  const rows = Array.from(
    { length: SAMPLES },
    (_, i) => `${i / 250},${Math.exp(-(((i % 200) - 100) ** 2) / 12).toFixed(4)}`,
  );
  writeFileSync(join(folder, 'pulse.csv'), `time (s),II (mV)\n${rows.join('\n')}\n`);
  run(folder, command, 'denoise', 'pulse.csv', '--out-dir', 'out', '--report');
  assert.equal(readFileSync(join(folder, 'out/pulse.pdf'), 'latin1').slice(0, 5), '%PDF-');
  assert.equal(readFileSync(join(folder, 'out/pulse.csv'), 'utf8').match(/^[\d.]+,-?[\d.]+$/gm)?.length, SAMPLES);

  writeFileSync(join(folder, 'user.ts'), API_USER);
  run(
    folder,
    join(PACKAGE_ROOT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'user.ts',
  );
  assert.equal(run(folder, 'node', 'user.js'), `${SAMPLES} true`);
}

for (const source of process.argv.length > 2 ? process.argv.slice(2) : ['pack']) {
  assert(['pack', 'git'].includes(source), `Give pack or git, not ${source}`);
  const folder = mkdtempSync(join(tmpdir(), 'ecg-lab-install-'));
  await tryInstall(source, folder).finally(() => rmSync(folder, { recursive: true, force: true }));
  console.log(`Installed from ${source}: it serves the app, denoises a file and can be imported.`);
}
