import type { VNode } from 'preact';
import { withQuery } from '../../api.ts';
import { useView } from '../../navigation.ts';
import { Icon } from '../../ui/icon.tsx';
import { Card } from '../../ui/parts.tsx';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { entriesIn, entryIn, nameOf, textIn } from '../kit/draft.ts';
import type { Settings } from '../kit/requests.ts';
import { LinkRow } from '../lists.tsx';

/** The step between a message that was heard and the sensor form: in which vessel that sensor is. */
export function WhichVesselPage({ view }: { view: Settings }): VNode {
  const [{ topic }] = useView({ topic: '' });
  const vessels = entriesIn(view.settings.vessels)
    .map((vessel) => ({
      id: textIn(vessel.id),
      name: nameOf(vessel),
      wired: entryIn(vessel.sensor).topic !== undefined,
    }))
    .sort((one, other) => Number(one.wired) - Number(other.wired));
  return (
    <Page title={t('set.whichVessel')} subtitle={<code>{topic}</code>} back="#/sensors">
      <div class="row">
        <a class="button primary" href={withQuery('#/settings/vessels/new', { topic })}>
          <Icon name="plus" />
          {t('set.inNewVessel')}
        </a>
      </div>
      {vessels.length > 0 && (
        <Card>
          <ul class="list">
            {vessels.map(({ id, name, wired }) => (
              <LinkRow
                key={id}
                href={withQuery(`#/settings/sensor/${id}`, { topic })}
                name={name}
                note={wired ? t('set.replacesSensor') : ''}
              />
            ))}
          </ul>
        </Card>
      )}
    </Page>
  );
}
