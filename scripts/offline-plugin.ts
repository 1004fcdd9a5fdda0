// The build's part in working offline: it lists and hashes the release's files, and builds the service worker.
import { readdir, readFile } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'vite';
import { hashOf, PAGE_PATH, type Release, type ReleaseFile } from '../src/app/features/offline/release.ts';

const SERVICE_WORKER = fileURLToPath(new URL('../src/app/features/offline/service-worker/main.ts', import.meta.url));
const PUBLIC_FOLDER = fileURLToPath(new URL('../public', import.meta.url));
/** What a host answers for itself or may change, and hidden files, which many hosts do not serve. */
const NEVER_KEPT = /^(sw\.js|lightwave\.json|physionet\/.*)$|(^|\/)\./;
const OPTIONAL = /^models\/(?!flagship(-together)?-lab\.weights$)/;

async function listFiles(folder: string): Promise<ReleaseFile[]> {
  const paths = (await readdir(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)).replaceAll(sep, '/'))
    .filter((path) => !NEVER_KEPT.test(path));
  return Promise.all(
    paths.toSorted().map(async (path) => {
      const contents = await readFile(join(folder, path));
      return { path, hash: await hashOf(contents), bytes: contents.length, isOptional: OPTIONAL.test(path) };
    }),
  );
}

/** Writes `sw.js` for the built app in `folder`, as it stands. */
export async function writeServiceWorker(folder: string): Promise<void> {
  const entry = /<script[^>]* src="\.\/(assets\/[^"]+)"/.exec(await readFile(join(folder, PAGE_PATH), 'utf8'))?.[1];
  if (!entry) throw new Error(`${PAGE_PATH} in ${folder} starts no script.`);
  const release: Release = { entry, files: await listFiles(folder) };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    define: { RELEASE: JSON.stringify(release) },
    build: {
      outDir: folder,
      emptyOutDir: false,
      lib: { entry: SERVICE_WORKER, formats: ['iife'], name: 'offline', fileName: () => 'sw.js' },
    },
  });
}

export function offline(): Plugin {
  let outDir = '';
  return {
    name: 'offline',
    apply: 'build',
    async config() {
      const hashes = (await listFiles(PUBLIC_FOLDER)).map(({ path, hash }) => [path, hash]);
      return { define: { PUBLIC_HASHES: JSON.stringify(Object.fromEntries(hashes)) } };
    },
    configResolved: (config) => void (outDir = resolve(config.root, config.build.outDir)),
    writeBundle: { order: 'post', sequential: true, handler: () => writeServiceWorker(outDir) },
  };
}
