import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DipAnswer } from '../../routes/dips.ts';
import type { VesselDetail } from '../../views/vessel-detail.ts';
import type { Wire } from '../../wire.ts';
import { send } from '../api.ts';
import { unitOf } from '../format.ts';
import { toast } from '../state.ts';
import { t } from '../words/index.ts';
import { type Field, Form, typeForUnit, type Values } from './form.tsx';
import { Icon } from './icon.tsx';
import { Modal } from './modal.tsx';
import { Callout } from './parts.tsx';

type Props = { vessel: Wire<VesselDetail> };

function fieldsFor({ unit, hasShape }: Props['vessel']): Field[] {
  const units = [unit, '%', ...(hasShape ? ['cm'] : [])];
  return [
    { name: 'value', label: t('level'), type: typeForUnit(unit), width: 'half' },
    {
      name: 'unit',
      label: t('unit'),
      width: 'half',
      options: units.map((each) => [each, each === 'cm' ? t('cmFromFloor') : unitOf(each)]),
    },
    { name: 'time', label: t('measuredEarlier'), type: 'datetime-local', optional: true },
  ];
}

/** A dip that is far from the sensor or the estimate is only taken when the same figure is sent a second time. */
function DipForm({ vessel, close }: Props & { close(): void }): VNode {
  const [asked, setAsked] = useState<{ question: string; about: string } | null>(null);
  const submit = async (values: Values): Promise<void> => {
    const dip = { value: values.number('value'), unit: values.text('unit'), time: values.text('time') };
    const about = JSON.stringify(dip);
    const { question } = await send<DipAnswer>(`/vessels/${vessel.id}/dips`, { ...dip, ask: about !== asked?.about });
    if (question) return setAsked({ question, about });
    toast(t('done'));
    close();
  };
  return (
    <>
      {asked ? (
        <div role="alert">
          <Callout tone="warn">{asked.question}</Callout>
        </div>
      ) : (
        <p class="soft">{t('enterDipIntro')}</p>
      )}
      <Form fields={fieldsFor(vessel)} label={t(asked ? 'levels.dipIsRight' : 'enterDip')} submit={submit}>
        <button type="button" class="button quiet" onClick={close}>
          {t('dismiss')}
        </button>
      </Form>
    </>
  );
}

export function DipAction({ vessel }: Props): VNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="button" onClick={() => setOpen(true)}>
        <Icon name="ruler" />
        {t('enterDip')}
      </button>
      {open && (
        <Modal title={t('enterDip')} closed={() => setOpen(false)}>
          {(close) => <DipForm vessel={vessel} close={close} />}
        </Modal>
      )}
    </>
  );
}
