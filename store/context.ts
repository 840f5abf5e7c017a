import type { Clock } from '../core/clock.ts';
import type { Config } from '../core/config/model.ts';
import { type ClockMemory, JudgedClock } from '../core/judged-clock.ts';
import type { Log } from '../core/log.ts';
import { Devices } from './accounts/devices.ts';
import { SignIns } from './accounts/sign-ins.ts';
import { Tokens } from './accounts/tokens.ts';
import { Users } from './accounts/users.ts';
import type { Database } from './database.ts';
import { Imports } from './journal/imports.ts';
import { Readings } from './journal/readings.ts';
import { Unmatched } from './journal/unmatched.ts';
import { Audit } from './ledger/audit.ts';
import { Defects } from './ledger/defects.ts';
import { Deliveries } from './ledger/deliveries.ts';
import { FleetImports, Refuellings, Vehicles } from './ledger/fleet.ts';
import { JointLinks } from './ledger/joint-links.ts';
import { Ledger } from './ledger/ledger.ts';
import { Logbook } from './ledger/logbook.ts';
import { Orders } from './ledger/orders.ts';
import { Pauses } from './ledger/pauses.ts';
import { Penalties } from './ledger/penalties.ts';
import { Prices } from './ledger/prices.ts';
import { Statements } from './ledger/statements.ts';
import { Tallies } from './ledger/tallies.ts';
import { Memberships, TermsRecord } from './ledger/terms.ts';
import { Days } from './levels/days.ts';
import { Jumps } from './levels/jumps.ts';
import { Levels } from './levels/levels.ts';
import { ServiceDays } from './levels/service-days.ts';
import { Temperatures } from './levels/temperatures.ts';
import { Meta } from './meta.ts';
import { Alerts } from './notices/alerts.ts';
import { Endpoints } from './notices/endpoints.ts';
import { Outbox } from './notices/outbox.ts';

/** What every part above the store works with. */
export interface Context {
  /** Replaced on a reload, and when a silo's density is learned: read it afresh, never keep it. */
  config: Config;
  readonly clock: JudgedClock;
  readonly log: Log;
  readonly db: Database;
  readonly meta: Meta;
  readonly readings: Readings;
  readonly unmatched: Unmatched;
  readonly levels: Levels;
  readonly days: Days;
  readonly jumps: Jumps;
  readonly temperatures: Temperatures;
  readonly serviceDays: ServiceDays;
  readonly ledger: Ledger;
  readonly orders: Orders;
  readonly deliveries: Deliveries;
  readonly penalties: Penalties;
  readonly outbox: Outbox;
  readonly alerts: Alerts;
  readonly prices: Prices;
  readonly imports: Imports;
  readonly users: Users;
  readonly tokens: Tokens;
  readonly signIns: SignIns;
  readonly devices: Devices;
  readonly endpoints: Endpoints;
  readonly jointLinks: JointLinks;
  readonly audit: Audit;
  readonly tallies: Tallies;
  readonly pauses: Pauses;
  readonly defects: Defects;
  readonly logbook: Logbook;
  readonly terms: TermsRecord;
  readonly memberships: Memberships;
  readonly statements: Statements;
  readonly vehicles: Vehicles;
  readonly refuellings: Refuellings;
  readonly fleetImports: FleetImports;
}

/** `remembered` is what the clock knew when the service last ran. Without it, the machine's time is believed. */
export function createContext(
  db: Database,
  config: Config,
  machine: Clock,
  log: Log,
  remembered: ClockMemory | null = null,
): Context {
  const clock = new JudgedClock(machine, remembered);
  const meta = new Meta(db);
  const ledger = new Ledger(db, clock);
  return {
    config,
    clock,
    log,
    db,
    meta,
    ledger,
    readings: new Readings(db),
    unmatched: new Unmatched(db, meta),
    levels: new Levels(db),
    days: new Days(db),
    jumps: new Jumps(db),
    temperatures: new Temperatures(db),
    serviceDays: new ServiceDays(db),
    orders: new Orders(db),
    deliveries: new Deliveries(db),
    penalties: new Penalties(db),
    outbox: new Outbox(db),
    alerts: new Alerts(db, clock),
    prices: new Prices(db),
    imports: new Imports(db),
    users: new Users(db),
    tokens: new Tokens(db),
    signIns: new SignIns(db),
    devices: new Devices(db),
    endpoints: new Endpoints(db),
    jointLinks: new JointLinks(db),
    audit: new Audit(db),
    tallies: new Tallies(db),
    pauses: new Pauses(db),
    defects: new Defects(db),
    logbook: new Logbook(db),
    terms: new TermsRecord(db),
    memberships: new Memberships(db),
    statements: new Statements(db),
    vehicles: new Vehicles(db),
    refuellings: new Refuellings(db),
    fleetImports: new FleetImports(db),
  };
}
