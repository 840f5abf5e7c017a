import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Data, isEntry, sameData } from '../../../../core/config/editing/data.ts';
import { tidy } from '../../../../core/numbers.ts';
import { state } from '../../state.ts';
import { Fault } from '../../ui/faults.tsx';
import { t } from '../../words/index.ts';
import { listIn, textIn, useFormDraft } from './draft.ts';
import { type NumberStyle, readNumber, showNumber } from './typed-numbers.ts';

export interface Labelled {
  path: string;
  label: string;
  hint?: string | undefined;
  optional?: boolean | undefined;
  /** Shares its row with a neighbour. */
  half?: boolean | undefined;
}

/** A phone's number pad has no minus, so a `signed` number gets the whole keyboard. `cm` is kept in metres. */
type Kind = 'text' | 'long' | 'email' | 'list' | 'date' | 'time' | 'moment' | 'secret' | 'cm' | 'signed' | NumberStyle;

interface FieldProps extends Labelled {
  kind?: Kind;
  unit?: string | undefined;
  /** Shown while it is empty: the default, or an example. */
  placeholder?: string | undefined;
}

/** Between what is typed and what the file holds. `read` gives undefined for text that means nothing. */
interface Codec {
  show(data: Data | undefined): string;
  read(text: string): Data | undefined;
}

const CENTIMETRES_PER_METRE = 100;

function numberCodec(style: NumberStyle, typedPerStored = 1): Codec {
  return {
    show(data) {
      const stored = textIn(data);
      const known = stored !== '' && Number.isFinite(Number(stored));
      return known ? showNumber(tidy(Number(stored) * typedPerStored), style, state.language) : stored;
    },
    read(text) {
      const digits = readNumber(text, style, state.language);
      return digits === undefined ? undefined : tidy(Number(digits) / typedPerStored);
    },
  };
}

const PLAIN: Codec = { show: textIn, read: (text) => text.trim() };
const CODECS: Record<Kind, Codec> = {
  text: PLAIN,
  long: PLAIN,
  email: PLAIN,
  date: PLAIN,
  moment: PLAIN,
  time: { ...PLAIN, show: (data) => (data === '24:00' ? '' : textIn(data).replace(/^\d:/, '0$&')) },
  secret: { show: textIn, read: (text) => text },
  list: {
    show: (data) => listIn(data).map(textIn).join(', '),
    read: (text) => text.split(/[,;]/).flatMap((part) => part.trim() || []),
  },
  number: numberCodec('number'),
  signed: numberCodec('number'),
  count: numberCodec('count'),
  cm: numberCodec('count', CENTIMETRES_PER_METRE),
};
const INPUT_TYPES: Partial<Record<Kind, string>> = {
  email: 'email',
  date: 'date',
  time: 'time',
  moment: 'datetime-local',
  secret: 'password',
};

/** Says that this path has a place on the page, and gives its fault. */
export function useFault(path: string): string | undefined {
  const { shown, faults } = useFormDraft();
  useEffect(() => {
    shown.add(path);
    return () => void shown.delete(path);
  }, [path]);
  return faults[path];
}

interface ControlAttributes {
  id: string;
  name: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

/** A label, a control, and under it the hint and the fault. */
export function Frame(props: Labelled & { children(attributes: ControlAttributes): ComponentChildren }): VNode {
  const { path, label, hint, optional, half, children } = props;
  const id = useId();
  const fault = useFault(path);
  return (
    <div class={half ? 'setting half' : 'setting'}>
      <label for={id}>
        {label}
        {optional && <span class="soft"> ({t('optional')})</span>}
      </label>
      <div>
        {children({ id, name: path, 'aria-describedby': `${id}-notes`, 'aria-invalid': fault !== undefined })}
        <div id={`${id}-notes`} class="notes">
          <Fault text={fault} />
          {hint && <span class="soft small">{hint}</span>}
        </div>
      </div>
    </div>
  );
}

export function Field(props: FieldProps): VNode {
  const { path, kind = 'text', optional, placeholder } = props;
  const draft = useFormDraft();
  const codec = CODECS[kind];
  const value = draft.get(path);
  const control = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  // A secret that the service holds comes as `{stored: true}`, and stays so unless something is typed.
  const [stored] = useState(isEntry(value) ? value : undefined);
  const [typed, setTyped] = useState({ text: codec.show(value), value, understood: true });
  // The form may also set a value by itself, as when a preset is chosen.
  const current = sameData(typed.value ?? '', value ?? '')
    ? typed
    : { text: codec.show(value), value, understood: true };
  useLayoutEffect(() => control.current?.setCustomValidity(current.understood ? '' : t('numberHint')));

  const onInput = ({ currentTarget: { value: text } }: { currentTarget: { value: string } }): void => {
    const blank = text.trim() === '';
    const read = blank ? stored : codec.read(text);
    setTyped({ text, value: read, understood: blank || read !== undefined });
    draft.set(path, read);
  };
  const numeric = kind === 'number' || kind === 'count' || kind === 'cm';
  const unit = kind === 'cm' ? 'cm' : props.unit;
  const common = {
    ref: control,
    value: current.text,
    onInput,
    required: !optional && !isEntry(value) && placeholder === undefined,
    placeholder: isEntry(value) ? t('set.secretKept') : placeholder,
    autoComplete: kind === 'secret' ? 'new-password' : 'off',
  };
  return (
    <Frame {...props}>
      {(attributes) =>
        kind === 'long' ? (
          <textarea {...attributes} {...common} rows={3} />
        ) : (
          <div class="with-unit">
            <input
              {...attributes}
              {...common}
              type={(INPUT_TYPES[kind] ?? 'text') as 'text'}
              inputMode={numeric ? 'decimal' : undefined}
              autoCapitalize={kind === 'list' ? 'off' : undefined}
            />
            {unit && <span class="soft">{unit}</span>}
          </div>
        )
      }
    </Frame>
  );
}
