import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { callHost } from '../../shared/call-background.ts';
import { IconButton } from '../../shared/components/icon.tsx';
import { t } from '../../shared/i18n.ts';
import { RANGES } from '../../shared/preference-schema.ts';
import { RevealButton } from '../entry/field.tsx';
import { useSession } from '../session.ts';

/** A password to type or to generate. The generator's settings start from the preferences, and hold for this entry. */
export function PasswordInput({ value, onChange }: { value: string; onChange: (password: string) => void }): VNode {
  const { task, preferences } = useSession();
  const [isRevealed, setRevealed] = useState(false);
  const [options, setOptions] = useState({
    length: preferences.generatorLength,
    symbols: preferences.generatorSymbols,
  });

  function generate(changes: Partial<typeof options> = {}): void {
    const next = { ...options, ...changes };
    setOptions(next);
    task.run(async () => onChange((await callHost('generate', next)).password));
  }

  return (
    <div class="password-input">
      <label>
        {t('password')}
        <input
          name="password"
          {...(isRevealed ? { type: 'text' } : { type: 'password' })}
          required
          value={value}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </label>
      <RevealButton isRevealed={isRevealed} onChange={setRevealed} />
      <IconButton icon="refresh" label={t('generatePassword')} onClick={() => generate()} />
      <div class="generator">
        <label>
          {t('option_generatorLength')}
          <input
            name="length"
            type="number"
            required
            {...RANGES.generatorLength}
            defaultValue={preferences.generatorLength}
            onChange={({ currentTarget }) =>
              currentTarget.reportValidity() && generate({ length: currentTarget.valueAsNumber })
            }
          />
        </label>
        <label>
          <input
            name="symbols"
            type="checkbox"
            checked={options.symbols}
            onChange={({ currentTarget }) => generate({ symbols: currentTarget.checked })}
          />
          {t('option_generatorSymbols')}
        </label>
      </div>
    </div>
  );
}
