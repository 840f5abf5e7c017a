import type { VNode } from 'preact';
import { locale } from '../../format.ts';
import { t } from '../../words/index.ts';
import { type Option, Ticks } from '../kit/choices.tsx';
import { Field } from '../kit/field.tsx';

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

export function UnloadingFields({ path, hint }: { path: string; hint: string }): VNode {
  // The year 2001 began on a Monday.
  const days = WEEKDAYS.map(
    (day, index): Option => [
      day,
      new Date(Date.UTC(2001, 0, index + 1)).toLocaleDateString(locale(), { weekday: 'short', timeZone: 'UTC' }),
    ],
  );
  return (
    <>
      <Ticks path={`${path}.days`} label={t('set.unloadingDays')} options={days} hint={hint} />
      <Field path={`${path}.from`} kind="time" half optional label={t('set.fromHour')} />
      <Field path={`${path}.to`} kind="time" half optional label={t('set.toHour')} />
    </>
  );
}
