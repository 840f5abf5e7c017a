import type { ComponentChildren, VNode } from 'preact';
import { type Change, type Data, dataAt, type Entry } from '../../../../core/config/editing/data.ts';
import { newId } from '../../../../core/config/editing/new-id.ts';
import { Page } from '../../ui/states.tsx';
import { entriesIn, entryIn, idsIn, nameOf, textIn } from './draft.ts';
import type { FormChange } from './form.tsx';
import { RemoveAction } from './remove-action.tsx';
import type { Settings } from './requests.ts';

/** The props of a form for one entry of a list. `id` is undefined for a new one. */
export interface EntryProps {
  view: Settings;
  id: string | undefined;
}

export const entryOf = ({ settings }: Settings, list: string, id: string | undefined): Entry =>
  entryIn(id === undefined ? undefined : dataAt(settings, [list, id]));

/** Its own id, or for a new entry one made from its name. */
export function idFor(view: Settings, list: string, entry: Entry): string {
  const listed = list === 'vessels' ? [...view.listedVessels.map(({ id }) => id), ...view.formerVessels] : [];
  return textIn(entry.id) || newId(textIn(entry.name), [...idsIn(view.settings[list]), ...listed]);
}

export function entryChange(view: Settings, list: string, entry: Entry, from: string): FormChange {
  const id = idFor(view, list, entry);
  const { id: _, ...keys } = entry;
  return { path: [list, id], value: { id, ...keys }, from };
}

interface EntryPageProps extends EntryProps {
  list: string;
  newTitle: string;
  back?: string;
  /** What else goes when the entry does. */
  alsoRemove?: Change[];
  removeNote?: string;
  children: ComponentChildren;
}

export function EntryPage(props: EntryPageProps): VNode {
  const { view, id, list, newTitle, back = `#/settings/${list}`, alsoRemove = [], removeNote, children } = props;
  const name = nameOf(entryOf(view, list, id));
  return (
    <Page title={id === undefined ? newTitle : name} back={back}>
      {children}
      {id !== undefined && (
        <div class="row">
          <RemoveAction
            view={view}
            name={name}
            note={removeNote}
            next={back}
            changes={[{ path: [list, id], value: null }, ...alsoRemove]}
          />
        </div>
      )}
    </Page>
  );
}

/** Points `key` of the chosen entries of a list at `target`, and takes it from those that are no longer chosen. */
export function linkChanges(view: Settings, list: string, key: string, target: string, chosen: Data[]): Change[] {
  return entriesIn(view.settings[list]).flatMap((entry) => {
    const id = textIn(entry.id);
    const wanted = chosen.includes(id);
    return wanted === (textIn(entry[key]) === target) ? [] : [{ path: [list, id, key], value: wanted ? target : null }];
  });
}
