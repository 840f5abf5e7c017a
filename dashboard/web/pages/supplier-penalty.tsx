import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { LinkedPenaltyView } from '../../views/penalties.ts';
import { useApi } from '../api.ts';
import { chosenLanguage, update } from '../state.ts';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { PenaltyCard } from './penalty-card.tsx';

/** The page behind the link in a penalty's mail. */
export function SupplierPenalty({ token }: { token: string }): VNode {
  const link = `/link/penalty/${token}`;
  const loaded = useApi<LinkedPenaltyView>(link);
  const language = loaded.data?.language;
  useEffect(() => {
    if (language && !chosenLanguage()) update({ language });
  }, [language]);
  return (
    <Loading of={loaded}>
      {(penalty) => (
        <Page
          title={penalty.buyer ?? t('penalty')}
          subtitle={penalty.state === 'proposed' && t('life.supplierPenalties')}
        >
          <PenaltyCard penalty={penalty} link={link} zone={penalty.timezone} />
        </Page>
      )}
    </Loading>
  );
}
