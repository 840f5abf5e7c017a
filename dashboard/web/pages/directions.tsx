import type { VNode } from 'preact';
import type { SupplierOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { unloadingHours } from '../format.ts';
import { Icon } from '../ui/icon.tsx';
import { Card, Facts } from '../ui/parts.tsx';
import { t } from '../words/index.ts';

type Order = Wire<SupplierOrderView>;

const MAP = 'https://www.openstreetmap.org';
/** Close enough to tell one gate from the next. */
const STREET_ZOOM = 18;

/** The map is only asked for anything when the driver opens this link. */
function mapLink({ directions: { coordinates }, site }: Order): string | null {
  if (!coordinates) return site.address && `${MAP}/search?${new URLSearchParams({ query: site.address })}`;
  const { latitude, longitude } = coordinates;
  return `${MAP}/?mlat=${latitude}&mlon=${longitude}#map=${STREET_ZOOM}/${latitude}/${longitude}`;
}

export const phoneLink = (phone: string): string => `tel:${phone.replace(/[^\d+]/g, '')}`;

/** What a driver needs to find the vessel and be let in. */
export function Directions({ order }: { order: Order }): VNode {
  const { contact, phone, access, unloading } = order.directions;
  const map = mapLink(order);
  return (
    <Card title={t('life.directions')}>
      <Facts
        rows={[
          [t('life.vessel'), order.name],
          [t('site'), order.site.name !== order.name && order.site.name],
          [t('life.address'), order.site.address],
          [t('life.access'), access && <span class="lines">{access}</span>],
          [t('life.hours'), unloadingHours(unloading)],
          [t('life.contact'), contact],
        ]}
      />
      {(map || phone) && (
        <div class="row">
          {map && (
            <a class="button" href={map} target="_blank" rel="noreferrer">
              <Icon name="pin" />
              {t('life.openMap')}
            </a>
          )}
          {phone && (
            <a class="button" href={phoneLink(phone)}>
              <Icon name="phone" />
              {phone}
            </a>
          )}
        </div>
      )}
    </Card>
  );
}
