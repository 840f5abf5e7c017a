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
import { expectedUseFrom } from './expected-use.ts';
import { heartbeat } from './heartbeat.ts';
import { storeAlarm, warnOfFillingDisk } from './last-resort.ts';
import type { Pipeline } from './pipeline.ts';
import type { Polling } from './polling.ts';
import type { Reloading } from './reloading.ts';
import { startSchedule } from './schedule.ts';
import { doubtInWords, type Timekeeping } from './timekeeping.ts';
import { mailTheWeek } from './weekly-mail.ts';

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
  pagesUrl(): string;
  /** None in the demo, whose data is thrown away. */
  backups: Backups | null;
  timekeeping: Timekeeping;
}

const STALLED_AFTER = 2 * MINUTE;
const TIMERS_EVERY = 5 * SECOND;
const LEVELS_TO_INFLUX_EVERY = 30 * SECOND;

/** One piece of the work that runs by itself. Its loops do not wait for each other. */
interface Step {
  loops(): Loop[];
  /** Asked four times a second on the real clock. */
  isDue(): boolean;
  /** Housekeeping that follows real time, whatever a driven clock says. */
  realTimeOnly?: boolean;
}

/** All the work that runs by itself: when each part is woken, and whether it is well. */
export class Background {
  private readonly weather: OpenMeteo;
  private readonly filing: Loop;
  private readonly keeping: Loop;
  private readonly timers: Loop;
  private readonly trimming: Loop;
  /** In order. The schedule wakes each at its own pace, and a driven clock runs them one after another. */
  private readonly steps: Step[];
  private scheduled = false;
  private stopSchedule = (): void => {};

  constructor(
    private readonly context: Context,
    private readonly workers: Workers,
  ) {
    const { engine, pipeline, forwarder, states, reloading, polling, sending, backups } = workers;
    const loop = (name: string, work: () => unknown): Loop => new Loop(name, work, context.log);
    const always = (): boolean => true;
    const step = (isDue: () => boolean, ...loops: Loop[]): Step => ({ isDue, loops: () => loops });
    const eachSecond = (name: string, work: () => unknown): Step => step(every(SECOND), loop(name, work));
    const influx = loop('The copy to InfluxDB', this.influxCopy());
    const startedAt = performance.now();
    const hourly = every(HOUR);
    const isTrimmingDue = (): boolean => performance.now() - startedAt > MINUTE && hourly();
    const beat = heartbeat(context, () => this.status());

    this.weather = new OpenMeteo(context);
    this.filing = loop('Filing readings', () => this.fileInbox(influx));
    this.keeping = loop('The clock', () => workers.timekeeping.look());
    this.timers = loop('The timers', () => engine.runTimers());
    this.trimming = loop('Trimming', () => trimHistory(context, pipeline.summariser.cursor, forwarder));
    this.steps = [
      step(always, this.filing),
      step(always, this.keeping),
      eachSecond('The weather', () => this.refreshWeather()),
      { isDue: always, loops: () => polling.loops },
      step(() => pipeline.isRested, pipeline.loop),
      step(every(TIMERS_EVERY), this.timers),
      eachSecond('The contracts', contractWatch(context, workers.pagesUrl, expectedUseFrom(context, engine.outlooks))),
      step(
        every(MINUTE),
        loop('The weekly mail', () => mailTheWeek(context, engine.outlooks, workers.pagesUrl())),
      ),
      step(
        every(MINUTE),
        loop('The disk', () => warnOfFillingDisk(context)),
      ),
      step(always, ...sending, influx),
      eachSecond('Publishing states', () => states.publish()),
      eachSecond('The backup', () => backups?.runIfDue()),
      eachSecond('The store', () => this.retryStore()),
      eachSecond(
        'The alarm',
        storeAlarm(context, () => this.status()),
      ),
      { ...eachSecond('Reloading', () => reloading.reloadIfChanged()), realTimeOnly: true },
      { ...eachSecond('The heartbeat', beat), realTimeOnly: true },
      { ...step(isTrimmingDue, this.trimming), realTimeOnly: true },
    ];
  }

  start(): void {
    const { pipeline, engine } = this.workers;
    this.scheduled = true;
    this.stopSchedule = startSchedule(this.context.clock, this.context.log, {
      often: () => {
        for (const step of this.steps) if (step.isDue()) for (const loop of step.loops()) loop.wake();
      },
      everyFiveMinutes: () => pipeline.planFullPass(),
      clockJumped: () => {
        engine.clockJumped();
        pipeline.planFullPass();
        this.timers.wake();
      },
    });
    pipeline.loop.wake();
    this.timers.wake();
  }

  /** Does, once and to the end, all that is due at the clock's present time. */
  async step(): Promise<void> {
    const { pipeline } = this.workers;
    pipeline.patient = false;
    pipeline.planFullPass();
    for (const step of this.steps) if (!step.realTimeOnly) await Promise.all(step.loops().map((loop) => loop.run()));
  }

  trim(): Promise<void> {
    return this.trimming.run();
  }

  private async fileInbox(influx: Loop): Promise<void> {
    const { readings } = this.context;
    if (readings.inbox.isEmpty) return;
    await readings.inbox.ripe();
    readings.fileInbox();
    if (this.scheduled) influx.wake();
  }

  private influxCopy(): () => Promise<boolean | undefined> {
    const levelsDue = every(LEVELS_TO_INFLUX_EVERY);
    let sendingLevels = false;
    return async () => {
      sendingLevels ||= !this.scheduled || levelsDue();
      const more = await this.workers.forwarder?.forward(sendingLevels);
      sendingLevels &&= more === true;
      return more;
    };
  }

  private async refreshWeather(): Promise<void> {
    if (!(await this.weather.refresh())) return;
    this.workers.engine.outlooks.forecasts.forgetAll();
    this.workers.pipeline.planFullPass();
  }

  /** Notices that a full disk has room again even while no sensor is sending. */
  private retryStore(): void {
    const { commits } = this.workers.intake;
    if (commits.failure !== null)
      commits.add({ store: () => void this.context.meta.increase('recoveries'), done: () => {} });
  }

  /** So that commands find them while the service is stopped. If that fails, the next start files them. */
  fileLastReadings(): void {
    try {
      this.context.readings.fileInbox();
      this.workers.timekeeping.remember();
    } catch (error) {
      this.context.log.warn(`The last readings stay in the inbox: ${messageOf(error)}`);
    }
  }

  status(): Status {
    const { engine, pipeline, intake, brokers, forwarder, polling, reloading, sending, backups } = this.workers;
    const age = performance.now() - Math.min(pipeline.loop.lastSuccess, this.timers.lastSuccess);
    const stalled = this.scheduled && age > STALLED_AFTER ? 'it has stalled' : null;
    const part = (name: string, error: string | null | undefined, vital = false): Part => ({
      name,
      error: error ?? null,
      vital,
    });
    const { config } = this.context;
    const clockDoubt = doubtInWords(this.context);
    return {
      parts: [
        part(
          'store',
          intake.commits.failure ?? intake.commits.stall ?? this.filing.failure ?? this.keeping.failure,
          true,
        ),
        part('engine', pipeline.loop.failure ?? this.timers.failure ?? engine.failure ?? stalled, true),
        part('notices', sending.find(({ failure }) => failure)?.failure ?? this.context.outbox.firstError()),
        part('config', reloading.status.errors[0]),
        ...(clockDoubt ? [part('clock', clockDoubt.en)] : []),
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
    this.stopSchedule();
    const loops = this.steps.flatMap((step) => step.loops());
    await Promise.all([this.workers.polling.stop(), ...loops.map((loop) => loop.stop())]);
  }
}
