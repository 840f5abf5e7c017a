import type { VNode } from 'preact';
import type { PenaltyView } from '../../views/penalties.ts';
import { may, useApi, withQuery } from '../api.ts';
import { useView } from '../navigation.ts';
import { Choices, Pager } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { PenaltyCard } from './penalty-card.tsx';

const PAGE = 20;
const STATES = ['proposed', 'confirmed', 'waived', 'withdrawn'] as const;

export function Penalties(): VNode {
  const [view, change] = useView({ state: 'proposed', offset: 0 });
  const loaded = useApi<PenaltyView[]>(withQuery('/penalties', { ...view, limit: PAGE }));
  return (
    <Page title={t('penalties')} subtitle={t(may('staff') ? 'penaltiesIntro' : 'life.supplierPenalties')}>
      <Choices<string>
        label={t('filter')}
        value={view.state}
        choose={(state) => change({ state, offset: 0 })}
        options={STATES.map((state) => [state, t(`penalty.${state}`)])}
      />
      <Loading of={loaded}>
        {(penalties) =>
          penalties.length === 0 ? (
            <Empty icon="scales" text={t('noPenalties')} />
          ) : (
            <div class="columns">
              {penalties.map((penalty) => (
                <PenaltyCard key={penalty.id} penalty={penalty} />
              ))}
            </div>
          )
        }
      </Loading>
      <Pager offset={view.offset} size={PAGE} total={loaded.total} go={(offset) => change({ offset })} />
    </Page>
  );
}
