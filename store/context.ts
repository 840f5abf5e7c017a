import type { Clock } from '../core/clock.ts';
import type { Config } from '../core/config/model.ts';
import type { Log } from '../core/log.ts';
import type { Defect, Refuelling, Statement, Vehicle } from '../core/model/billing.ts';
import { Alerts } from './alerts.ts';
import type { Database } from './database.ts';
import { Days } from './days.ts';
import { Deliveries } from './deliveries.ts';
import { Documents } from './documents.ts';
import { Ledger } from './ledger.ts';
import { Levels } from './levels.ts';
import { Meta } from './meta.ts';
import { Orders } from './orders.ts';
import { Outbox } from './outbox.ts';
import { Penalties } from './penalties.ts';
import { Prices } from './prices.ts';
import { Readings } from './readings.ts';
import { ServiceDays } from './service-days.ts';
import { Steps } from './steps.ts';
import { Temperatures } from './temperatures.ts';
import { Unmatched } from './unmatched.ts';

/** What every part above the store works with. */
export interface Context {
  /** Replaced on a reload: read it afresh, never keep it. */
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
  readonly defects: Documents<Defect>;
  readonly outbox: Outbox;
  readonly alerts: Alerts;
  readonly prices: Prices;
  readonly statements: Documents<Statement>;
  readonly vehicles: Documents<Vehicle>;
  readonly refuellings: Documents<Refuelling>;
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
    penalties: new Penalties(db, ledger),
    defects: new Documents(db, 'defects'),
    outbox: new Outbox(db),
    alerts: new Alerts(db, clock),
    prices: new Prices(db),
    statements: new Documents(db, 'statements'),
    vehicles: new Documents(db, 'vehicles'),
    refuellings: new Documents(db, 'refuellings'),
  };
}
