import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import { Fault } from '../../ui/faults.tsx';
import { listIn, textIn, useFormDraft } from './draft.ts';
import { Frame, type Labelled, useFault } from './field.tsx';

export type Option = readonly [value: string, label: string];

interface SelectProps extends Labelled {
  /** An empty value stands for leaving the key out. */
  options: readonly Option[];
  /** What the service takes when the key is left out. */
  otherwise?: string;
  /** Replaces the plain setting of the value, for a choice that changes more than its own key. */
  choose?(value: string): void;
  required?: boolean;
}

export function Select(props: SelectProps): VNode {
  const { path, options, otherwise = '', required } = props;
  const draft = useFormDraft();
  const { choose = (chosen: string) => draft.set(path, chosen || undefined) } = props;
  const value = draft.text(path) || otherwise;
  const unlisted = !options.some(([each]) => each === value);
  return (
    <Frame {...props}>
      {(attributes) => (
        <select
          {...attributes}
          value={value}
          required={required}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          {unlisted && <option value={value}>{value}</option>}
          {options.map(([each, label]) => (
            <option key={each} value={each}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

export function Flag({ path, label, hint, otherwise = false }: Labelled & { otherwise?: boolean }): VNode {
  const draft = useFormDraft();
  const written = draft.text(path);
  return (
    <label class="tick">
      <input
        type="checkbox"
        name={path}
        checked={written === '' ? otherwise : written === 'true'}
        onChange={({ currentTarget: { checked } }) => draft.set(path, checked === otherwise ? undefined : checked)}
      />
      <span>
        {label}
        {hint && <span class="soft small">{hint}</span>}
      </span>
    </label>
  );
}

/** Any number of the options, kept in their order. */
export function Ticks(props: Labelled & { options: readonly Option[]; otherwise?: readonly string[] }): VNode {
  const { path, label, hint, options, otherwise = [] } = props;
  const draft = useFormDraft();
  const chosen = draft.get(path) === undefined ? otherwise : listIn(draft.get(path)).map(textIn);
  const toggle = (value: string, on: boolean): void =>
    draft.set(
      path,
      options.map(([each]) => each).filter((each) => (each === value ? on : chosen.includes(each))),
    );
  return (
    <fieldset class="setting">
      <legend>{label}</legend>
      <div class="ticks">
        {options.map(([value, text]) => (
          <label key={value} class="tick">
            <input
              type="checkbox"
              checked={chosen.includes(value)}
              onChange={(event) => toggle(value, event.currentTarget.checked)}
            />
            <span>{text}</span>
          </label>
        ))}
      </div>
      <Fault text={useFault(path)} />
      {hint && <span class="soft small">{hint}</span>}
    </fieldset>
  );
}

export interface Tile {
  value: string;
  label: string;
  note?: string;
  picture?: ComponentChildren;
}

interface TilesProps {
  label: string;
  tiles: readonly Tile[];
  value: string;
  choose(value: string): void;
  /** `list` gives each a row, for those with a sentence under their name. */
  layout?: 'grid' | 'list';
  required?: boolean;
}

/** One of a few, each large enough for a thumb. */
export function Tiles({ label, tiles, value, choose, layout = 'grid', required }: TilesProps): VNode {
  const name = useId();
  return (
    <fieldset class="setting">
      <legend>{label}</legend>
      <div class={`tiles tiles-${layout}`}>
        {tiles.map((tile) => (
          <label key={tile.value} class="tile">
            <input
              type="radio"
              name={name}
              required={required}
              checked={tile.value === value}
              onChange={() => choose(tile.value)}
            />
            {tile.picture}
            <span>
              <strong>{tile.label}</strong>
              {tile.note && <span class="soft small">{tile.note}</span>}
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
