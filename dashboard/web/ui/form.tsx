import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { t } from '../words/index.ts';
import { Failure, Fault, type FaultPlaces, type Faults, markInvalid, useWork } from './faults.tsx';
import { Callout } from './parts.tsx';
import { Signature } from './signature.tsx';
import './form.css';

export interface Field {
  name: string;
  label: string;
  /** A `count` is a number that is often in the thousands, such as litres. `checks` takes any number of `options`. */
  type?:
    | 'text'
    | 'long'
    | 'number'
    | 'count'
    | 'datetime-local'
    | 'date'
    | 'password'
    | 'email'
    | 'tel'
    | 'file'
    | 'hidden'
    | 'signature'
    | 'checks';
  value?: string | number | null | undefined;
  options?: [value: string, label: string][] | undefined;
  /** The options of `checks` that start ticked. */
  checked?: readonly string[] | undefined;
  optional?: boolean;
  hint?: string | undefined;
  accept?: string;
  autoComplete?: string;
  /** Shares its row with its neighbours. */
  width?: 'half' | 'narrow';
}

/** What was entered, by field name. */
export class Values {
  constructor(private readonly data: FormData) {}

  raw(name: string): string {
    return String(this.data.get(name) ?? '');
  }

  text(name: string): string | undefined {
    return this.raw(name).trim() || undefined;
  }

  /** With a decimal point, whichever mark was typed. */
  decimal(name: string): string | undefined {
    return this.text(name)?.replace(',', '.');
  }

  number(name: string): number | undefined {
    return this.text(name) === undefined ? undefined : Number(this.decimal(name));
  }

  /** The ticked options of `checks`. */
  all(name: string): string[] {
    return this.data.getAll(name).map(String);
  }

  signature(name: string): File | undefined {
    const [, base64] = this.raw(name).split(',');
    if (!base64) return undefined;
    return new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], `${name}.jpg`);
  }

  file(name: string): File | undefined {
    const file = this.data.get(name);
    return file instanceof File && file.name !== '' ? file : undefined;
  }
}

// Three digits after the mark would be thousands to one reader and decimals to another, so a count may not have them.
const PATTERNS: Record<string, string> = {
  number: String.raw`\s*\d+([.,]\d+)?\s*`,
  count: String.raw`\s*\d+([.,]\d{1,2})?\s*`,
};

export const typeForUnit = (unit: string): 'number' | 'count' => (unit === 't' || unit === 'm3' ? 'number' : 'count');

interface FieldProps {
  field: Field;
  fault: string | undefined;
}

function Checks({ field, fault }: FieldProps): VNode {
  const { name, label, options = [], hint } = field;
  const [initial] = useState(field.checked ?? []);
  return (
    <fieldset class="checks">
      <legend>{label}</legend>
      <div>
        {options.map(([value, text]) => (
          <label key={value}>
            <input type="checkbox" name={name} value={value} defaultChecked={initial.includes(value)} />
            {text}
          </label>
        ))}
      </div>
      <Fault text={fault} />
      {hint && <span class="soft small">{hint}</span>}
    </fieldset>
  );
}

function Input({ field, fault }: FieldProps): VNode {
  const { name, label, type = 'text', options, optional, hint, accept, autoComplete = 'off', width } = field;
  const id = useId();
  // Live updates redraw the page, and must not touch what somebody is typing.
  const [initial] = useState(String(field.value ?? ''));
  if (type === 'hidden') return <input type="hidden" name={name} value={initial} />;
  if (type === 'signature') return <Signature name={name} label={label} />;
  const common = {
    id,
    name,
    required: !optional,
    'aria-describedby': `${id}-notes`,
    'aria-invalid': fault !== undefined,
  };
  const numeric = PATTERNS[type] && { pattern: PATTERNS[type], inputMode: 'decimal' as const, title: t('numberHint') };
  let control: VNode;
  if (options)
    control = (
      <select
        {...common}
        ref={(select) => {
          if (select && !select.dataset.set) {
            select.dataset.set = 'yes';
            if (initial) select.value = initial;
          }
        }}
      >
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    );
  else if (type === 'long') control = <textarea {...common} rows={3} defaultValue={initial} />;
  else if (type === 'file') control = <input {...common} type="file" accept={accept} />;
  else
    control = (
      <input
        {...common}
        {...numeric}
        type={(numeric ? 'text' : type) as 'text'}
        defaultValue={initial}
        autoComplete={autoComplete}
      />
    );
  return (
    <div class={`field ${width ?? ''}`}>
      <label for={id}>
        {label}
        {optional && !options && <span class="soft"> ({t('optional')})</span>}
      </label>
      {control}
      <div id={`${id}-notes`} class="notes">
        <Fault text={fault} />
        {hint && <span class="soft small">{hint}</span>}
      </div>
    </div>
  );
}

interface FormProps {
  fields: Field[];
  label: string;

  preview?: ((values: Values) => Promise<VNode | undefined>) | undefined;
  submit(values: Values): Promise<unknown>;
  children?: ComponentChildren;
}

function usePreviewed(
  form: RefObject<HTMLFormElement | null>,
  preview: FormProps['preview'],
): [VNode | undefined, () => void] {
  const [shown, setShown] = useState<VNode>();
  const asked = useRef(0);
  const ask = async (): Promise<void> => {
    const ticket = ++asked.current;
    if (!preview || !form.current || form.current.matches(':invalid')) return setShown(undefined);
    const answer = await preview(new Values(new FormData(form.current))).catch((error: Error) => (
      <Callout tone="warn">{error.message}</Callout>
    ));
    if (ticket === asked.current) setShown(answer);
  };
  useEffect(() => void ask(), []);
  return [shown, ask];
}

/** A field's name is the end of the path that the request has it under, or the start of its key: `moisture0`, `arrival`. */
function fieldFor(fields: Field[], path: string[]): string | undefined {
  const bare = (name: string): string => name.replace(/[./]/g, '');
  const names = fields.filter(({ type }) => type !== 'hidden' && type !== 'signature').map(({ name }) => name);
  const endings = path.map((_, index) => bare(path.slice(index).join('')));
  return (
    endings.flatMap((ending) => names.filter((name) => bare(name) === ending))[0] ??
    names.find((name) => path[0]?.startsWith(name))
  );
}

/** A refusal is shown beside its field, and what was typed stays. */
export function Form({ fields, label, preview, submit, children }: FormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [previewed, showPreview] = usePreviewed(form, preview);
  const [faults, setFaults] = useState<Faults>({});
  const places: FaultPlaces = { fieldFor: (path) => fieldFor(fields, path), setFaults };
  const { busy, error, run } = useWork(places);
  useEffect(() => form.current?.querySelector('.fault')?.scrollIntoView({ block: 'center' }), [error]);
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const values = new Values(new FormData(event.currentTarget as HTMLFormElement));
    void run(() => submit(values));
  };
  const clearFault = ({ target }: Event): void =>
    setFaults(({ [(target as HTMLInputElement).name]: _, ...others }) => others);
  return (
    <form
      ref={form}
      onSubmit={onSubmit}
      onChange={showPreview}
      onInput={clearFault}
      onInvalidCapture={(event) => markInvalid(event, places)}
    >
      {fields.map((field) => {
        const Control = field.type === 'checks' ? Checks : Input;
        return <Control key={field.name} field={field} fault={faults[field.name]} />;
      })}
      {previewed && (
        <div class="stack tight previewed" role="status">
          {previewed}
        </div>
      )}
      <Failure text={error} />
      <div class="row end">
        {children}
        <button type="submit" class="button primary" aria-busy={busy}>
          {label}
        </button>
      </div>
    </form>
  );
}
