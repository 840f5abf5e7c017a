import type { Clock } from '../core/clock.ts';
import type { Config } from '../core/config/model.ts';
import type { Log } from '../core/log.ts';
import { Alerts } from './alerts.ts';
import { Audit } from './audit.ts';
import type { Database } from './database.ts';
import { Days } from './days.ts';
import { Defects } from './defects.ts';
import { Deliveries } from './deliveries.ts';
import { Devices } from './devices.ts';
import { Endpoints } from './endpoints.ts';
import { FleetImports, Refuellings, Vehicles } from './fleet.ts';
import { Imports } from './imports.ts';
import { JointLinks } from './joint-links.ts';
import { Ledger } from './ledger.ts';
import { Levels } from './levels.ts';
import { Meta } from './meta.ts';
import { Orders } from './orders.ts';
import { Outbox } from './outbox.ts';
import { Pauses } from './pauses.ts';
import { Penalties } from './penalties.ts';
import { Prices } from './prices.ts';
import { Readings } from './readings.ts';
import { ServiceDays } from './service-days.ts';
import { SignIns } from './sign-ins.ts';
import { Statements } from './statements.ts';
import { Steps } from './steps.ts';
import { Tallies } from './tallies.ts';
import { Temperatures } from './temperatures.ts';
import { Memberships, TermsRecord } from './terms.ts';
import { Tokens } from './tokens.ts';
import { Unmatched } from './unmatched.ts';
import { Users } from './users.ts';

/** What every part above the store works with. */
export interface Context {
  /** Replaced on a reload, and when a silo's density is learned: read it afresh, never keep it. */
  config: Config;
  readonly clock: Clock;
  readonly log: Log;
  readonly db: Database;
  readonly meta: Meta;
  readonly readings: Readings;
  readonly unmatched: Unmatched;
  readonly levels: Levels;
  readonly days: Days;
  readonly steps: Steps;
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
  readonly terms: TermsRecord;
  readonly memberships: Memberships;
  readonly statements: Statements;
  readonly vehicles: Vehicles;
  readonly refuellings: Refuellings;
  readonly fleetImports: FleetImports;
}

export function createContext(db: Database, config: Config, clock: Clock, log: Log): Context {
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
    steps: new Steps(db),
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
    terms: new TermsRecord(db),
    memberships: new Memberships(db),
    statements: new Statements(db),
    vehicles: new Vehicles(db),
    refuellings: new Refuellings(db),
    fleetImports: new FleetImports(db),
  };
}
