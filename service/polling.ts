import { Loop } from '../core/loop.ts';
import type { Part } from '../dashboard/services.ts';
import type { Intake } from '../ingest/intake.ts';
import { Poller } from '../ingest/polling/poller.ts';
import type { Context } from '../store/context.ts';

/** The Modbus lines that the service polls itself. */
export class Polling {
  private lines: { poller: Poller; loop: Loop }[] = [];
  private settings = '[]';

  constructor(
    private readonly context: Context,
    private readonly intake: Intake,
  ) {}

  get loops(): Loop[] {
    return this.lines.map(({ loop }) => loop);
  }

  get parts(): Part[] {
    return this.lines.map(({ poller }) => ({
      name: `modbus:${poller.line.settings.id}`,
      error: [...poller.errors.values()][0] ?? null,
      vital: false,
    }));
  }

  async configure(): Promise<void> {
    const { config, clock, log } = this.context;
    if (JSON.stringify(config.modbus) === this.settings) return;
    this.settings = JSON.stringify(config.modbus);
    await this.stop();
    this.lines = config.modbus.map((line) => {
      const poller = new Poller(line, clock, log, (point, meaning) => {
        const vessel = this.context.config.vessels.get(point.vessel);
        return vessel && this.intake.submit(vessel, meaning, 'modbus');
      });
      return { poller, loop: new Loop(`Modbus line "${line.id}"`, () => poller.pollIfDue(), log) };
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.lines.splice(0).map(({ loop, poller }) => loop.stop().then(() => poller.line.close())));
  }
}
