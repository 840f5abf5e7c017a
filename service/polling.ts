import { Loop } from '../core/loop.ts';
import type { Part } from '../dashboard/services.ts';
import type { Intake } from '../ingest/intake.ts';
import { Poller } from '../ingest/polling/poller.ts';
import { sourcesOf } from '../ingest/polling/sources.ts';
import type { Context } from '../store/context.ts';

/** The Modbus lines and JSON addresses that the service polls itself. */
export class Polling {
  private lines: { part: string; poller: Poller; loop: Loop }[] = [];
  private settings = '';

  constructor(
    private readonly context: Context,
    private readonly intake: Intake,
  ) {}

  get loops(): Loop[] {
    return this.lines.map(({ loop }) => loop);
  }

  get parts(): Part[] {
    return this.lines.map(({ part, poller }) => ({
      name: part,
      error: [...poller.errors.values()][0] ?? null,
      vital: false,
    }));
  }

  async configure(): Promise<void> {
    const { config, clock, log } = this.context;
    const settings = JSON.stringify([config.modbus, config.jsonAddresses]);
    if (settings === this.settings) return;
    this.settings = settings;
    await this.stop();
    this.lines = sourcesOf(config).map(({ part, source, readings }) => {
      const poller = new Poller(source, clock, log, (point, meaning) => {
        const vessel = this.context.config.vessels.get(point.vessel);
        return vessel && this.intake.submit(vessel, meaning, readings);
      });
      return { part, poller, loop: new Loop(source.name, () => poller.pollIfDue(), log) };
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.lines.splice(0).map(({ loop, poller }) => loop.stop().then(() => poller.source.close())));
  }
}
