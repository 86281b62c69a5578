import { execa } from 'execa';
import { Unbuildable } from './unbuildable.ts';
import type { World } from './world.ts';

/** For each language, what shows that gpg spoke it. */
export const LANGUAGES = {
  es: /clave|cifrad|Sintaxis|opciones/i,
  ja: /[ぁ-んァ-ン]/,
} as const;

export type Language = keyof typeof LANGUAGES;

let locales: Promise<string[]> | undefined;

/** Makes every program of the world speak this language. */
export async function speak(world: World, language: Language): Promise<void> {
  locales ??= execa('locale', ['-a'], { reject: false }).then(({ stdout }) => stdout?.split('\n') ?? []);
  const utf8 = (await locales).filter((name) => /utf-?8$/i.test(name));
  // LANGUAGE picks the messages, but newer C libraries heed it only in a locale other than C.
  const locale = utf8.find((name) => name.startsWith(language)) ?? utf8.find((name) => !name.startsWith('C.'));
  Object.assign(world.env, { LANG: locale ?? 'C.UTF-8', LANGUAGE: language });
  const { stdout } = await world.run(world.gpg.program, ['--help']);
  if (LANGUAGES[language].test(stdout)) return;
  if (world.gpg.sequoia) throw new Unbuildable('gpg-sq speaks only English');
  throw new Unbuildable(`gpg's "${language}" messages, or a locale for them, are not installed`, { missingTool: true });
}
