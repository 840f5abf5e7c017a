import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DipAnswer } from '../../routes/dips.ts';
import type { VesselDetail } from '../../views/vessel-detail.ts';
import type { Wire } from '../../wire.ts';
import { send, useApi } from '../api.ts';
import { amount, exact, unitOf } from '../format.ts';
import { toast } from '../state.ts';
import { t } from '../words/index.ts';
import { DialogButton } from './action.tsx';
import { type Field, Form, typeForUnit, type Values } from './form.tsx';
import { Callout } from './parts.tsx';
import { Loading } from './states.tsx';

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
    const { question, level } = await send<DipAnswer>(`/vessels/${vessel.id}/dips`, {
      ...dip,
      ask: about !== asked?.about,
    });
    if (question) return setAsked({ question, about });
    toast(
      t('did.dip', { name: vessel.name, amount: level === null ? exact(dip.value ?? 0) : amount(level, vessel.unit) }),
    );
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

function LoadedDipForm({ id, close }: { id: string; close(): void }): VNode {
  return (
    <Loading of={useApi<VesselDetail>(`/vessels/${id}`)}>
      {(vessel) => <DipForm vessel={vessel} close={close} />}
    </Loading>
  );
}

/** An alert knows only the vessel's id. */
export function DipAction({ vessel }: { vessel: Props['vessel'] | string }): VNode {
  return (
    <DialogButton label={t('enterDip')} icon="ruler">
      {(close) =>
        typeof vessel === 'string' ? (
          <LoadedDipForm id={vessel} close={close} />
        ) : (
          <DipForm vessel={vessel} close={close} />
        )
      }
    </DialogButton>
  );
}
