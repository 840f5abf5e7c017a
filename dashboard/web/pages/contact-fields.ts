import type { Contact } from '../../../core/model/people.ts';
import type { Field, Values } from '../ui/form.tsx';
import { t } from '../words/index.ts';

export const emailField = (contact?: Contact): Field => ({
  name: 'email',
  label: t('notify.email'),
  type: 'email',
  optional: true,
  value: contact?.email,
});

export const phoneField = (contact: Contact): Field => ({
  name: 'phone',
  label: t('notify.phone'),
  type: 'tel',
  optional: true,
  value: contact.phone,
});

/** Each language is named in itself. */
export const languageField = (value: string | null | undefined): Field => ({
  name: 'language',
  label: t('notify.language'),
  value,
  options: [
    ['es', 'Español'],
    ['ca', 'Català'],
    ['en', 'English'],
  ],
});

export const choiceFields = ({ severity, digest, awayUntil }: Contact): Field[] => [
  {
    name: 'awayUntil',
    label: t('notify.away'),
    hint: t('notify.awayHint'),
    type: 'date',
    optional: true,
    value: awayUntil,
  },
  {
    name: 'severity',
    label: t('notify.severity'),
    value: severity,
    options: [
      ['warning', t('notify.severity.warning')],
      ['critical', t('notify.severity.critical')],
      ['none', t('notify.severity.none')],
    ],
  },
  {
    name: 'digest',
    label: t('notify.others'),
    value: digest ? 'morning' : 'now',
    options: [
      ['morning', t('notify.others.morning')],
      ['now', t('notify.others.now')],
    ],
  },
];

/** What was entered in those of the fields above that the form has. */
export function contactFrom(fields: Field[], values: Values): object {
  const entered: Record<string, unknown> = {
    email: values.text('email') ?? null,
    phone: values.text('phone') ?? null,
    language: values.text('language'),
    severity: values.text('severity'),
    digest: values.text('digest') === 'morning',
    awayUntil: values.text('awayUntil') ?? null,
    sites: values.all('sites'),
    turn: values.number('turn') ?? null,
  };
  return Object.fromEntries(fields.flatMap(({ name }) => (name in entered ? [[name, entered[name]]] : [])));
}
