import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../shared/i18n.ts';
import { cleanLines, type Preferences, RANGES } from '../shared/preference-schema.ts';
import type { Setting } from './sections.ts';

type Value = Preferences[keyof Preferences];

interface Props {
  setting: Setting;
  preferences: Preferences;
  onChange: (changes: Partial<Preferences>) => void;
}

export function SettingRow({ setting, preferences, onChange }: Props): VNode {
  const { key, hint, needs } = setting;
  const disabled = needs !== undefined && !preferences[needs];
  return (
    <div class={disabled ? 'setting disabled' : 'setting'}>
      <div>
        <label for={key}>{t(`option_${key}`)}</label>
        {hint && (
          <p class="muted" id={`${key}-hint`}>
            {t(hint)}
          </p>
        )}
      </div>
      <Control
        setting={setting}
        value={preferences[key]}
        disabled={disabled}
        save={(value) => onChange({ [key]: value })}
      />
    </div>
  );
}

function Control(props: { setting: Setting; value: Value; disabled: boolean; save: (value: Value) => void }): VNode {
  const { setting, value, disabled, save } = props;
  const { key, hint, choices, example, isMultiline } = setting;
  // What is being typed is saved as it goes, and is tidied only when the input is left.
  const [typed, setTyped] = useState<string>();
  const common = { id: key, disabled, 'aria-describedby': hint && `${key}-hint`, onBlur: () => setTyped(undefined) };

  if (typeof value === 'boolean') {
    const toggle = (): void => save(!value);
    return <input {...common} type="checkbox" role="switch" checked={value} aria-checked={value} onChange={toggle} />;
  }
  if (typeof value === 'string') {
    return (
      <select {...common} value={value} onChange={({ currentTarget }) => save(currentTarget.value as Value)}>
        {choices?.map((choice) => (
          <option key={choice} value={choice}>
            {t(choice)}
          </option>
        ))}
      </select>
    );
  }
  const onInput = (event: Event): void => {
    const input = event.currentTarget as HTMLInputElement;
    setTyped(input.value);
    if (typeof value !== 'number') save(cleanLines(input.value.split(isMultiline ? '\n' : ',')));
    else if (input.validity.valid) save(input.valueAsNumber);
  };
  if (typeof value === 'number') {
    const range = RANGES[key as keyof typeof RANGES];
    return <input {...common} {...range} type="number" required value={typed ?? value} onInput={onInput} />;
  }
  const list = { ...common, spellcheck: false, placeholder: example, onInput };
  if (isMultiline) return <textarea {...list} rows={3} value={typed ?? value.join('\n')} />;
  return <input {...list} type="text" value={typed ?? value.join(', ')} />;
}
