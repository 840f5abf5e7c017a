import type { VNode } from 'preact';
import { type Change, dataAt } from '../../../../core/config/editing/data.ts';
import type { CheckView } from '../../../settings/view.ts';
import { send } from '../../api.ts';
import { Action } from '../../ui/action.tsx';
import { t } from '../../words/index.ts';
import { entryIn, nameOf } from './draft.ts';
import { goTo, type Settings, saveChanges } from './requests.ts';

interface RemoveProps {
  view: Settings;
  name: string;
  changes: Change[];
  next: string;
  note?: string;
}

/** Drawn outside the form, since its dialog holds a form of its own. */
export function RemoveAction({ view, name, changes, next, note = '' }: RemoveProps): VNode {
  const submit = async (): Promise<string> => {
    const { faults } = await send<CheckView>('/settings/check', { changes });
    const users = [...new Set(faults.map(({ path }) => nameAt(view, path)))];
    if (users.length > 0) throw new Error(t('set.stillUsed', { names: users.join(', ') }));
    await saveChanges(view, changes);
    goTo(next);
    return t('set.removed');
  };
  return (
    <Action label={t('remove')} look="quiet" intro={`${t('set.removeIntro', { name })} ${note}`} submit={submit} />
  );
}

const nameAt = ({ settings }: Settings, path: string[]): string =>
  nameOf(entryIn(dataAt(settings, path.slice(0, 2)))) || path.join(' › ');
