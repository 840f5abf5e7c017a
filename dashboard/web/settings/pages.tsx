import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { dataAt } from '../../../core/config/editing/data.ts';
import { Empty, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { ContractPage } from './contracts/contract.tsx';
import { SupplierPage } from './contracts/supplier.tsx';
import { Home } from './home.tsx';
import type { Settings } from './kit/requests.ts';
import { isListName, ListPage } from './lists.tsx';
import { BrokerPage } from './sensors/broker.tsx';
import { MeterPage } from './sensors/meter.tsx';
import { SensorPage } from './sensors/sensor.tsx';
import { WhichVesselPage } from './sensors/which-vessel.tsx';
import { AccessPage } from './town/access.tsx';
import { CalendarPage } from './town/calendar.tsx';
import { HeartbeatPage } from './town/heartbeat.tsx';
import { MailPage } from './town/mail.tsx';
import { SitePage } from './town/site.tsx';
import { TownPage } from './town/town.tsx';
import { FirstOrderPage } from './vessels/first-order.tsx';
import { SheetPage } from './vessels/sheet.tsx';
import { VesselPage } from './vessels/vessel.tsx';
import { WithSettings } from './with-settings.tsx';

type PageOf<Props> = (props: Props) => VNode;

/** These follow the file as it changes. A form keeps the file as it was when it opened, to notice a conflict. */
const LIVE: Record<string, PageOf<{ view: Settings }>> = {
  '': Home,
  discover: WhichVesselPage,
};
const FORMS: Record<string, PageOf<{ view: Settings }>> = {
  town: TownPage,
  mail: MailPage,
  heartbeat: HeartbeatPage,
  access: AccessPage,
  'vessels/sheet': SheetPage,
};
/** `id` is undefined for a new entry. */
const ENTRY_FORMS: Record<string, PageOf<{ view: Settings; id: string | undefined }>> = {
  vessels: VesselPage,
  sites: SitePage,
  calendars: CalendarPage,
  suppliers: SupplierPage,
  contracts: ContractPage,
  brokers: BrokerPage,
};

const pick = <T,>(pages: Record<string, T>, name: string): T | undefined =>
  Object.hasOwn(pages, name) ? pages[name] : undefined;

function Chosen({ route, view }: { route: string[]; view: Settings }): VNode {
  const opened = useRef(view).current;
  const [section = '', id] = route;
  const Live = pick(LIVE, section);
  const Form = pick(FORMS, route.join('/'));
  const EntryForm = pick(ENTRY_FORMS, section);
  const inFile = (list: string): boolean => id !== undefined && dataAt(opened.settings, [list, id]) !== undefined;
  if (Live) return <Live view={view} />;
  if (Form) return <Form view={opened} />;
  if (!id && isListName(section)) return <ListPage view={view} list={section} />;
  if (EntryForm && inFile(section)) return <EntryForm view={opened} id={id} />;
  if (EntryForm && id === 'new') return <EntryForm view={opened} id={undefined} />;
  if (section === 'sensor' && id && inFile('vessels')) return <SensorPage view={opened} id={id} />;
  if (section === 'meter' && id && inFile('vessels')) return <MeterPage view={opened} id={id} />;
  if (section === 'order' && id) return <FirstOrderPage id={id} />;
  const listed = view.listedVessels.some((vessel) => vessel.id === id);
  return (
    <Page title={t(listed ? 'set.title' : 'notFound')} back="#/settings">
      <Empty icon="question" text={t(listed ? 'set.listedVessel' : 'notFoundHint')} />
    </Page>
  );
}

export function SettingsPages({ route }: { route: string[] }): VNode {
  return <WithSettings>{(view) => <Chosen route={route} view={view} />}</WithSettings>;
}
