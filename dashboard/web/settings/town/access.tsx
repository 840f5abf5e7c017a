import type { VNode } from 'preact';
import { dataAt } from '../../../../core/config/editing/data.ts';
import type { DiscoveryView } from '../../../settings/discovery.ts';
import { useApi } from '../../api.ts';
import { Callout } from '../../ui/parts.tsx';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { Tiles } from '../kit/choices.tsx';
import { useDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { EVERY_ADDRESS, isThisMachine, pagesAddress, THIS_MACHINE } from '../sensors/addresses.ts';

export function AccessPage({ view }: { view: Settings }): VNode {
  const written = dataAt(view.settings, ['http', 'host']);
  const draft = useDraft(() => ({ host: written, publicUrl: dataAt(view.settings, ['http', 'publicUrl']) }));
  const discovery = useApi<DiscoveryView>('/settings/discovery').data;
  const changes = (): FormChange[] =>
    ['host', 'publicUrl'].map((key) => ({ path: ['http', key], value: draft.get(key) ?? null, from: key }));
  const closed = isThisMachine(draft.text('host') || THIS_MACHINE);
  const tiles = [
    { value: THIS_MACHINE, label: t('set.onlyHere'), note: t('set.onlyHereNote') },
    { value: EVERY_ADDRESS, label: t('set.wholeNetwork'), note: t('set.wholeNetworkNote') },
  ];
  const locksOut = closed && discovery?.pages.open && (discovery.inContainer || !isThisMachine(location.hostname));
  const address = discovery?.pages.open && pagesAddress({ ...discovery.pages, publicUrl: null });
  return (
    <Page title={t('set.section.access')} back="#/settings">
      <SettingsForm view={view} draft={draft} changes={changes} next="#/settings">
        <Section>
          <Tiles
            label={t('set.whoOpens')}
            layout="list"
            tiles={tiles}
            value={closed ? THIS_MACHINE : EVERY_ADDRESS}
            choose={(host) => draft.set('host', host)}
          />
          {locksOut && (
            <div class="setting">
              <Callout tone="warn">{t('set.locksOut')}</Callout>
            </div>
          )}
          {!closed && address && (
            <p class="setting">
              {t('set.openOnPhone')} <a href={address}>{address}</a>
            </p>
          )}
          <Field
            path="publicUrl"
            optional
            label={t('set.publicUrl')}
            placeholder="https://"
            hint={t('set.publicUrlHint')}
          />
        </Section>
      </SettingsForm>
    </Page>
  );
}
