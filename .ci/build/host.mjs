import { rm } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { build } from 'esbuild';

/** Libraries that most requests never need. Each is a file of its own, read on first use. */
const LAZY_LIBRARIES = ['commander', 'diff', 'otpauth', 'tldts', 'yaml'];

const ENTRY = 'host/cli/main.ts';
/** What a classic list or show loads on the way, beside what these import statically. */
const HOT_PATH = [
  ENTRY,
  'host/server/serve.ts',
  'host/server/classic/answer.ts',
  'host/store/files/backend.ts',
  'host/gpg/decrypt.ts',
];

/**
 * CommonJS, because Node starts it faster than a module, and the signed add-on starts a host for every request.
 * @type {import('esbuild').BuildOptions}
 */
const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };

/** @type {import('esbuild').BuildOptions} */
const ours = {
  ...common,
  supported: { 'dynamic-import': false },
  // The launcher is written with this path, and must name the entry point.
  define: { 'import.meta.filename': 'process.mainModule.filename', 'import.meta.dirname': '__dirname' },
};

/** @type {import('esbuild').Plugin} */
const lazyLibraries = {
  name: 'lazy-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${LAZY_LIBRARIES.join('|')})$`) }, ({ path }) => ({
      path: `./vendor/${path}.cjs`,
      external: true,
    }));
  },
};

/**
 * Node parses a whole file before it runs any of it, and for all of the host that takes as long as a decryption. So the
 * hot path is one file and the rest another. Every module is in exactly one, and each file lends the other its modules.
 */
export default async function buildHost() {
  await rm('dist/vendor', { recursive: true, force: true });
  const imports = await importGraph();
  const hot = new Set(HOT_PATH);
  for (const module of hot) {
    for (const { path, kind } of imports.get(module) ?? []) if (kind === 'import-statement') hot.add(path);
  }
  /** @type {(module: string) => string} */
  const fileOf = (module) => (hot.has(module) ? 'passff.cjs' : 'passff-rest.cjs');

  await Promise.all([
    buildPart('passff.cjs', imports, fileOf),
    buildPart('passff-rest.cjs', imports, fileOf),
    ...LAZY_LIBRARIES.map((library) =>
      build({
        ...common,
        stdin: { contents: `module.exports = require('${library}');`, resolveDir: '.' },
        outfile: `dist/vendor/${library}.cjs`,
        minify: true,
      }),
    ),
  ]);
}

/** @typedef {Map<string, { path: string, kind: string }[]>} ImportGraph Of our own modules. */

/** @returns {Promise<ImportGraph>} */
async function importGraph() {
  const { metafile } = await build({
    ...common,
    format: 'esm',
    entryPoints: [ENTRY],
    packages: 'external',
    metafile: true,
    write: false,
  });
  const modules = Object.entries(metafile.inputs);
  return new Map(modules.map(([module, { imports }]) => [module, imports.filter(({ path }) => path.endsWith('.ts'))]));
}

/**
 * @param {string} file
 * @param {ImportGraph} imports
 * @param {(module: string) => string} fileOf
 * @returns {Promise<unknown>}
 */
function buildPart(file, imports, fileOf) {
  const wantedElsewhere = [...imports].flatMap(([module, list]) => (fileOf(module) === file ? [] : list));
  const lent = [...new Set(wantedElsewhere.map(({ path }) => path))].filter((module) => fileOf(module) === file);
  const isEntry = fileOf(ENTRY) === file;
  const contents = [
    ...lent.map((module) => `exports['${module}'] = () => require('./${module}');`),
    isEntry ? `require('./${ENTRY}');` : '',
  ].join('\n');

  /** @type {import('esbuild').Plugin} */
  const borrow = {
    name: 'borrow',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/passff(-rest)?\.cjs$/ }, () => ({ external: true }));
      bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => {
        const module = relative('.', join(resolveDir, path)).replaceAll('\\', '/');
        return fileOf(module) === file ? undefined : { path: `${module}#`, namespace: 'borrowed', pluginData: module };
      });
      bundler.onLoad({ filter: /./, namespace: 'borrowed' }, ({ pluginData: module }) => ({
        contents: `module.exports = require('./${fileOf(module)}')['${module}']();`,
      }));
    },
  };
  return build({
    ...ours,
    stdin: { contents, resolveDir: '.' },
    outfile: `dist/${file}`,
    banner: { js: `${isEntry ? '#!/usr/bin/env node\n' : ''}'use strict';` },
    plugins: [lazyLibraries, borrow],
  });
}
