import type { AddressInfo } from 'node:net';
import { overBudget } from '../billing/budget.ts';
import { recordTerms } from '../billing/terms/record.ts';
import type { Ports } from '../broker/listeners.ts';
import type { Clock, Instant } from '../core/clock.ts';
import type { Config } from '../core/config/model.ts';
import { Refusal } from '../core/errors.ts';
import { cannotListen, reachableHost } from '../core/listen.ts';
import type { Log } from '../core/log.ts';
import { SECOND } from '../core/time.ts';
import { withinTime } from '../core/timeout.ts';
import { Logins } from '../dashboard/accounts/logins.ts';
import { buildServer } from '../dashboard/server.ts';
import type { Services } from '../dashboard/services.ts';
import { settleAudit } from '../dashboard/settings/saving.ts';
import { StateTopics } from '../dashboard/state-topics.ts';
import { Intake } from '../ingest/intake.ts';
import { Engine } from '../reorder/engine.ts';
import type { BudgetCheck } from '../reorder/orders/create.ts';
import { type Context, createContext } from '../store/context.ts';
import { openDatabase } from '../store/database.ts';
import { explained } from '../store/folder.ts';
import { Influx } from '../store/influx/client.ts';
import { Forwarder } from '../store/influx/forwarder.ts';
import { History } from '../store/journal/history.ts';
import { lockFolder } from '../store/lock.ts';
import { Background } from './background.ts';
import { Backups } from './backups.ts';
import { Brokers } from './brokers.ts';
import { Changes } from './changes.ts';
import { expectedUseFrom } from './expected-use.ts';
import { alarmAtStart } from './last-resort.ts';
import { Pipeline } from './pipeline.ts';
import { Polling } from './polling.ts';
import { type ConfigSource, Reloading } from './reloading.ts';
import { sendingLoops } from './sending.ts';
import { clockMemoryIn, Timekeeping } from './timekeeping.ts';

export interface ServiceOptions {
  config: Config;
  clock: Clock;
  log: Log;
  adminToken?: string | undefined;
  source?: ConfigSource;
  /** Nothing runs by itself: whoever moves the clock calls `background.step`. */
  driven?: boolean;
  demo?: boolean;
  /** Lets the pages ask for a restart, for settings that a reload cannot change. */
  restart?: () => void;
}

export interface Service {
  services: Services;
  background: Background;
  logins: Logins;
  url: string;
  mqttPorts: Ports | null;
  stop(): Promise<void>;
}

const CATCH_UP_WAIT = SECOND;
/** Work still waiting on the network after this is abandoned; it is all stored, and resumes at the next start. */
const STOP_WAIT = 5 * SECOND;

const localUrl = ({ http }: Config, port: number): string => `http://${reachableHost(http.host)}:${port}`;

/** The one place where the parts are joined. */
function assemble(
  context: Context,
  options: ServiceOptions,
  httpPort: () => number,
  stoppedAt: Instant | undefined,
): { services: Services; background: Background; brokers: Brokers; polling: Polling; states: StateTopics } {
  const pagesUrl = (): string =>
    context.config.http.publicUrl?.replace(/\/+$/, '') ?? localUrl(context.config, httpPort());
  const influx = context.config.influx ? new Influx(context.config.influx) : null;
  const history = new History(context, influx);
  const changes = new Changes();
  const budgetCheck: BudgetCheck = (contract, quantity) => overBudget(context, contract, quantity);
  const intake = new Intake(context);
  const brokers = new Brokers(context, intake);
  const polling = new Polling(context, intake);
  const engine = new Engine(context, budgetCheck, (vessel) => states.touch(vessel.id));
  const states: StateTopics = new StateTopics(context, engine.outlooks, () => brokers.publishers);
  const pipeline = new Pipeline(context, history, engine, () => changes.announce());
  const changed = (vessel?: string | null): void => {
    if (vessel) engine.touch(vessel);
    changes.announce();
  };
  const applyConfig = async (): Promise<void> => {
    recordTerms(context);
    context.log.configure?.(context.config.log);
    await brokers.reconfigure();
    engine.outlooks.forecasts.forgetAll();
    states.touchAll();
    pipeline.planFullPass(true);
    await polling.configure();
  };
  const reloading = new Reloading(context, options.source, applyConfig, () => changes.announce());
  const sending = sendingLoops(context, brokers, pagesUrl, changed, engine.outlooks);
  const forwarder = influx && new Forwarder(context, influx);
  const background = new Background(context, {
    pagesUrl,
    engine,
    pipeline,
    intake,
    brokers,
    polling,
    reloading,
    states,
    forwarder,
    sending,
    timekeeping: new Timekeeping(context, stoppedAt, () => {
      engine.clockJumped();
      engine.outlooks.forecasts.forgetAll();
      pipeline.planFullPass();
    }),
    backups: options.demo ? null : new Backups(context, options.source?.files[0]),
  });
  const services: Services = {
    context,
    intake,
    history,
    pagesUrl,
    changed,
    outlooks: engine.outlooks,
    overBudget: budgetCheck,
    expectedUse: expectedUseFrom(context, engine.outlooks),
    adminToken: options.adminToken,
    demo: options.demo ?? false,
    configStatus: reloading.status,
    configFile: options.source?.files[0],
    reload: (intent) => reloading.reload(intent),
    restart: options.restart,
    mqttPorts: () => brokers.ports,
    refusedLogins: () => brokers.refusedLogins,
    httpPort,
    status: () => background.status(),
    catchUp: async () => {
      if (pipeline.hasWork) await withinTime(pipeline.loop.run(), CATCH_UP_WAIT, 'The engine').catch(() => {});
    },
    onChange: (listener) => changes.listen(listener),
  };
  return { services, background, brokers, polling, states };
}

export async function startService(options: ServiceOptions): Promise<Service> {
  const { config, clock, log } = options;
  const undo: (() => unknown)[] = [];
  const stop = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    const lock = lockFolder(config.dataDir);
    undo.push(() => lock.release());
    const db = openDatabase(config.dataDir);
    undo.push(() => db.close());
    const remembered = clockMemoryIn(db);
    const stoppedAt = remembered?.seen;
    const context = createContext(db, config, clock, log, remembered);
    context.readings.fileInbox();
    recordTerms(context);
    let httpPort = 0;
    const { services, background, brokers, polling, states } = assemble(context, options, () => httpPort, stoppedAt);
    settleAudit(services);
    const logins = new Logins(context, options.adminToken);
    const app = await buildServer(services, logins);

    undo.push(
      () => background.fileLastReadings(),
      () => services.intake.commits.flush(),
      () => brokers.stop(),
    );
    await brokers.start(() => states.touchAll());
    undo.push(
      () => withinTime(background.stop(), STOP_WAIT, 'Background work').catch(() => {}),
      () => app.close(),
    );
    const { host, port } = config.http;
    await app.listen({ host, port }).catch((error) => Promise.reject(cannotListen(error, host, port, 'http.port')));
    httpPort = (app.server.address() as AddressInfo).port;
    const url = localUrl(config, httpPort);
    await polling.configure();
    if (!options.driven) background.start();
    return { services, background, logins, url, mqttPorts: brokers.ports, stop };
  } catch (error) {
    await stop();
    const fault = explained(error, config.dataDir);
    if (fault instanceof Refusal && fault.code === 'unavailable')
      await alarmAtStart(config, fault.text[config.language], log).catch(() => {});
    throw fault;
  }
}
