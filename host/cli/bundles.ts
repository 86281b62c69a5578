import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Require = (id: string) => unknown;

/** Like `require`, with the bytecode that the build left. An id that begins with `./` is a bundle in `folder`. */
export function bundleLoader(folder: string, requireBuiltin: Require): Require {
  const loaded = new Map<string, { exports: unknown }>();
  const load: Require = (id) => {
    if (!id.startsWith('./')) return requireBuiltin(id);
    let module = loaded.get(id);
    if (!module) {
      const file = join(folder, id);
      const run = compileBundle(file, bytecodeOf(file)).runInThisContext();
      module = { exports: {} };
      // Before it runs, since the bundles load each other.
      loaded.set(id, module);
      run(module.exports, load, module, folder);
    }
    return module.exports;
  };
  return load;
}

/** V8 compiles the source if it has no use for the bytecode, as under other flags. */
export function compileBundle(file: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  return new Script(source, { filename: file, cachedData });
}

/** V8 cannot tell apart the patched copies of itself in Node's releases, so the name does. */
export function bytecodeFile(file: string): string {
  return `${file}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

/** V8 compares only the source's length, and would run the old code of an edited bundle. */
function bytecodeOf(file: string): Buffer | undefined {
  const bytecode = bytecodeFile(file);
  try {
    const stats = statSync(bytecode, { throwIfNoEntry: false });
    return stats && stats.mtimeMs >= statSync(file).mtimeMs ? readFileSync(bytecode) : undefined;
  } catch {
    return undefined;
  }
}
