import type { VNode } from 'preact';
import type { Change } from '../../../../core/config/editing/data.ts';
import type { CheckView } from '../../../settings/view.ts';
import { ask } from '../../api.ts';
import { goOnFromHere } from '../../navigation.ts';
import { Action } from '../../ui/action.tsx';
import { Warnings } from '../../ui/faults.tsx';
import { t } from '../../words/index.ts';
import { nameAt, type Settings, saveChanges } from './requests.ts';

interface RemoveProps {
  view: Settings;
  name: string;
  changes: Change[];
  next: string;
  note?: string;
}

/** Drawn outside the form, since its dialog holds a form of its own. */
export function RemoveAction({ view, name, changes, next, note = '' }: RemoveProps): VNode {
  /** Throws while something else refers to it. */
  const dependants = async (): Promise<string[]> => {
    const { faults, warnings } = await ask<CheckView>('/settings/check', { changes });
    const users = [...new Set(faults.map(({ path }) => nameAt(view, path) || t('set.title')))];
    if (users.length > 0) throw new Error(t('set.stillUsed', { names: users.join(', ') }));
    return warnings.map(({ text }) => text);
  };
  const preview = async (): Promise<VNode | undefined> => {
    const texts = await dependants();
    return texts.length > 0 ? <Warnings texts={texts} /> : undefined;
  };
  const submit = async (): Promise<string> => {
    const goOn = goOnFromHere();
    await dependants();
    await saveChanges(view, changes);
    goOn(next);
    return t('did.remove', { name });
  };
  const intro = `${t('set.removeIntro', { name })} ${note}`;
  return <Action label={t('remove')} look="quiet" intro={intro} preview={preview} submit={submit} />;
}
