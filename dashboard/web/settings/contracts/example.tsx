import type { VNode } from 'preact';
import type { Data } from '../../../../core/config/editing/data.ts';
import type { ContractExample } from '../../../settings/contract-example.ts';
import { deadline, HOUR, money, quantity, span } from '../../format.ts';
import { state } from '../../state.ts';
import { Card, Stat, Steps } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { usePreview } from '../kit/requests.ts';

/** The terms as they stand in the form, tried on an order given now. */
export function WorkedExample({ contract }: { contract: Data }): VNode {
  const example = usePreview<ContractExample>('/settings/preview/contract', { contract });
  const { deadlines = [], price, penalty } = example ?? {};
  const working = [
    ...deadlines.flatMap((each) => each.working),
    ...(price?.working ?? []),
    ...(penalty?.working ?? []),
  ];
  return (
    <Card title={t('set.example')}>
      <div class="stack example" role="status">
        {working.length === 0 && <p class="soft">{t('set.exampleWaits')}</p>}
        {deadlines.map(({ kind, due }) => (
          <Stat
            key={kind}
            label={t(kind === 'urgent' ? 'set.exampleUrgent' : 'set.exampleDue')}
            value={deadline(due, state.session?.timezone ?? 'UTC')}
          />
        ))}
        {price && (
          <Stat
            label={
              price.unit ? t('set.exampleLoad', { load: quantity(price.quantity, price.unit) }) : t('set.examplePrice')
            }
            value={money(price.total)}
            note={price.invented && t('set.inventedPrice')}
          />
        )}
        {penalty && (
          <Stat label={t('set.exampleLate', { late: span(penalty.lateHours * HOUR) })} value={money(penalty.amount)} />
        )}
      </div>
      {working.length > 0 && (
        <details class="more small">
          <summary>{t('set.exampleWorking')}</summary>
          <Steps steps={[...new Set(working)]} />
        </details>
      )}
    </Card>
  );
}
