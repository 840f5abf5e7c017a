import { contractWatch } from '../billing/watch.ts';
import { messageOf } from '../core/errors.ts';
import { every, Loop } from '../core/loop.ts';
import { HOUR, MINUTE, SECOND } from '../core/time.ts';
import type { Part, Status } from '../dashboard/services.ts';
import type { StateTopics } from '../dashboard/state-topics.ts';
import type { Intake } from '../ingest/intake.ts';
import type { Engine } from '../reorder/engine.ts';
import { OpenMeteo } from '../reorder/forecast/open-meteo.ts';
import type { Context } from '../store/context.ts';
import type { Forwarder } from '../store/influx/forwarder.ts';
import { trimHistory } from '../store/journal/retention.ts';
import type { Backups } from './backups.ts';
import type { Brokers } from './brokers.ts';
import { heartbeat } from './heartbeat.ts';
import type { Pipeline } from './pipeline.ts';
import type { Polling } from './polling.ts';
import type { Reloading } from './reloading.ts';
import { startSchedule } from './schedule.ts';

export interface Workers {
  engine: Engine;
  pipeline: Pipeline;
  intake: Intake;
  brokers: Brokers;
  polling: Polling;
  reloading: Reloading;
  states: StateTopics;
  forwarder: Forwarder | null;
  sending: Loop[];
  /** None in the demo, whose data is thrown away. */
  backups: Backups | null;
}

const STALLED_AFTER = 2 * MINUTE;
const TIMERS_EVERY = 5 * SECOND;
const LEVELS_TO_INFLUX_EVERY = 30 * SECOND;

/** All the work that runs by itself: when each part is woken, and whether it is well. */
export class Background {
  private readonly weather: OpenMeteo;
  private readonly loops: Record<
    | 'filing'
    | 'timers'
    | 'contracts'
    | 'backups'
    | 'influx'
    | 'weather'
    | 'trimming'
    | 'states'
    | 'config'
    | 'heartbeat'
    | 'storeCheck',
    Loop
  >;
  private readonly levelsDue = every(LEVELS_TO_INFLUX_EVERY);
  private scheduled = false;
  private stopSchedule = (): void => {};

  constructor(
    private readonly context: Context,
    private readonly workers: Workers,
  ) {
    const { engine, pipeline, forwarder, states, reloading, intake, backups } = workers;
    const loop = (name: string, work: () => unknown): Loop => new Loop(name, work, context.log);
    this.weather = new OpenMeteo(context);
    let sendingLevels = false;
    this.loops = {
      filing: loop('Filing readings', async () => {
        if (context.readings.inbox.isEmpty) return;
        await context.readings.inbox.ripe();
        context.readings.fileInbox();
        if (this.scheduled) this.loops.influx.wake();
      }),
      timers: loop('The timers', () => engine.runTimers()),
      contracts: loop('The contracts', contractWatch(context)),
      backups: loop('The backup', () => backups?.runIfDue()),
      influx: loop('The copy to InfluxDB', async () => {
        sendingLevels ||= !this.scheduled || this.levelsDue();
        const more = await forwarder?.forward(sendingLevels);
        sendingLevels &&= more === true;
        return more;
      }),
      weather: loop('The weather', async () => {
        if (!(await this.weather.refresh())) return;
        engine.outlooks.forecasts.forgetAll();
        pipeline.planFullPass();
      }),
      trimming: loop('Trimming', () => trimHistory(context, pipeline.summariser.cursor, forwarder)),
      states: loop('Publishing states', () => states.publish()),
      config: loop('Reloading', () => reloading.reloadIfChanged()),
      heartbeat: loop(
        'The heartbeat',
        heartbeat(context, () => this.status()),
      ),
      // Notices that a full disk has room again even while no sensor is sending.
      storeCheck: loop(
        'The store',
        () =>
          intake.commits.failure !== null &&
          intake.commits.add({ store: () => void context.meta.increase('recoveries'), done: () => {} }),
      ),
    };
  }

  start(): void {
    const { pipeline, engine, polling, sending } = this.workers;
    const { filing, timers, trimming, influx, ...others } = this.loops;
    const [timersDue, trimmingDue] = [every(TIMERS_EVERY), every(HOUR)];
    const startedAt = performance.now();
    this.scheduled = true;
    this.stopSchedule = startSchedule(this.context.clock, this.context.log, {
      often: () => {
        filing.wake();
        pipeline.wakeIfRested();
        for (const each of [influx, ...sending, ...polling.loops]) each.wake();
      },
      everySecond: () => {
        for (const each of Object.values(others)) each.wake();
        if (timersDue()) timers.wake();
        if (performance.now() - startedAt > MINUTE && trimmingDue()) trimming.wake();
      },
      everyFiveMinutes: () => pipeline.planFullPass(),
      clockJumped: () => {
        engine.clockJumped();
        pipeline.planFullPass();
        timers.wake();
      },
    });
    pipeline.loop.wake();
    timers.wake();
  }

  /** Does, once and to the end, all that is due at the clock's present time. */
  async step(): Promise<void> {
    const { pipeline, polling, sending } = this.workers;
    const { filing, weather, timers, contracts, backups, influx, states } = this.loops;
    pipeline.patient = false;
    await Promise.all([filing, weather, ...polling.loops].map((loop) => loop.run()));
    pipeline.planFullPass();
    await pipeline.loop.run();
    await timers.run();
    await contracts.run();
    await Promise.all([...sending, influx, states, backups].map((loop) => loop.run()));
  }

  trim(): Promise<void> {
    return this.loops.trimming.run();
  }

  /** So that commands find them while the service is stopped. If that fails, the next start files them. */
  fileLastReadings(): void {
    try {
      this.context.readings.fileInbox();
    } catch (error) {
      this.context.log.warn(`The last readings stay in the inbox: ${messageOf(error)}`);
    }
  }

  status(): Status {
    const { engine, pipeline, intake, brokers, forwarder, polling, reloading, sending, backups } = this.workers;
    const age = performance.now() - Math.min(pipeline.loop.lastSuccess, this.loops.timers.lastSuccess);
    const stalled = this.scheduled && age > STALLED_AFTER ? 'it has stalled' : null;
    const part = (name: string, error: string | null | undefined, vital = false): Part => ({
      name,
      error: error ?? null,
      vital,
    });
    const { config } = this.context;
    return {
      parts: [
        part('store', intake.commits.failure ?? this.loops.filing.failure, true),
        part('engine', pipeline.loop.failure ?? this.loops.timers.failure ?? engine.failure ?? stalled, true),
        part('notices', sending.find(({ failure }) => failure)?.failure ?? this.context.outbox.firstError()),
        part('config', reloading.status.errors[0]),
        ...(forwarder ? [part('influx', forwarder.error)] : []),
        ...(config.stations.some(({ openMeteo }) => openMeteo)
          ? [part('weather', [...this.weather.errors.values()][0])]
          : []),
        ...(backups?.error ? [part('backup', backups.error)] : []),
        ...brokers.parts,
        ...polling.parts,
      ],
      engineAgeSeconds: Math.round(age / SECOND),
      connections: brokers.connections,
      readingsStored: intake.stored,
      influxBacklog: forwarder?.backlog ?? null,
    };
  }

  async stop(): Promise<void> {
    const { pipeline, sending, polling } = this.workers;
    this.stopSchedule();
    await Promise.all([
      polling.stop(),
      ...[pipeline.loop, ...sending, ...Object.values(this.loops)].map((loop) => loop.stop()),
    ]);
  }
}
