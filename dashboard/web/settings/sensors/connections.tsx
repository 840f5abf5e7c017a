import type { VNode } from 'preact';
import { dataAt } from '../../../../core/config/editing/data.ts';
import { withQuery } from '../../api.ts';
import { Card } from '../../ui/parts.tsx';
import { Loading, Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { entriesIn, textIn } from '../kit/draft.ts';
import { RemoveAction } from '../kit/remove-action.tsx';
import { goTo, type Settings } from '../kit/requests.ts';
import { LinkRow } from '../lists.tsx';
import { HowToConnect } from './connect.tsx';
import { HeardList, useDiscovery } from './heard.tsx';

export function ConnectionsPage({ view }: { view: Settings }): VNode {
  const users = entriesIn(dataAt(view.settings, ['mqtt', 'users'])).map(({ username }) => textIn(username));
  const brokers = entriesIn(view.settings.brokers);
  return (
    <Page title={t('set.section.connections')} back="#/settings">
      <Loading of={useDiscovery()}>
        {(discovery) => (
          <>
            <HeardList discovery={discovery} add={({ topic }) => goTo(withQuery('#/settings/discover', { topic }))} />
            <HowToConnect discovery={discovery} />
          </>
        )}
      </Loading>
      {brokers.length > 0 && (
        <Card title={t('set.outsideBrokers')}>
          <ul class="list">
            {brokers.map(({ id, url }) => (
              <LinkRow key={id} href={`#/settings/brokers/${textIn(id)}`} name={textIn(id)} note={textIn(url)} />
            ))}
          </ul>
        </Card>
      )}
      {users.length > 0 && (
        <Card title={t('set.brokerUsers')}>
          <ul class="list dense">
            {users.map((name) => (
              <li key={name}>
                <code class="grow">{name}</code>
                <RemoveAction
                  view={view}
                  name={name}
                  note={t('set.userRemovalNote')}
                  next="#/settings/connections"
                  changes={[{ path: ['mqtt', 'users', name], value: null }]}
                />
              </li>
            ))}
          </ul>
        </Card>
      )}
    </Page>
  );
}
