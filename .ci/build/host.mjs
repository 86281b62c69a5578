import { rm } from 'node:fs/promises';
import { build } from 'esbuild';

/** Libraries that most requests never need. Each is a file of its own, read on first use. */
const LAZY_LIBRARIES = ['commander', 'diff', 'otpauth', 'tldts', 'yaml'];

/**
 * CommonJS, because Node starts it faster than a module, and the signed add-on starts a host for every request.
 * @type {import('esbuild').BuildOptions}
 */
const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };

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

export default async function buildHost() {
  await rm('dist/vendor', { recursive: true, force: true });
  await Promise.all([
    build({
      ...common,
      entryPoints: ['host/cli/main.ts'],
      outfile: 'dist/passff.cjs',
      banner: { js: '#!/usr/bin/env node' },
      supported: { 'dynamic-import': false },
      define: { 'import.meta.filename': '__filename', 'import.meta.dirname': '__dirname' },
      plugins: [lazyLibraries],
    }),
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
