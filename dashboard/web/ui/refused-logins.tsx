import type { VNode } from 'preact';
import type { DiscoveryView } from '../../settings/discovery.ts';
import type { Wire } from '../../wire.ts';
import { ago } from '../format.ts';
import { t } from '../words/index.ts';
import { Callout } from './parts.tsx';

/** A mistyped password is the commonest reason why a new sensor is never heard. */
export function RefusedLogins({ logins }: { logins: Wire<DiscoveryView['refusedLogins']> }): VNode | null {
  if (logins.length === 0) return null;
  return (
    <Callout tone="warn">
      <strong>{t('set.refusedLogins')}</strong>
      {logins.map(({ address, username, reason, count, time }) => (
        <p key={`${address} ${username}`}>
          {username ? t('set.refusedAs', { address, username, reason }) : `${address}: ${reason}.`}{' '}
          <span class="soft small">{t('set.attempts', { count, ago: ago(time) })}</span>
        </p>
      ))}
    </Callout>
  );
}
