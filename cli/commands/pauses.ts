import type { Command } from 'commander';
import type { Vessel } from '../../core/config/model.ts';
import { found, invalid } from '../../core/errors.ts';
import type { Pause } from '../../core/model/orders.ts';
import { isoTime, localIso } from '../../core/time.ts';
import { endPause, pauseVessel } from '../../reorder/orders/pauses.ts';
import type { Context } from '../../store/context.ts';
import { withStore } from '../opening.ts';
import { configured, timeIn } from '../options.ts';
import { print } from '../output.ts';

function change(
  command: Command,
  id: string,
  work: (context: Context, vessel: Vessel, actor: string) => Pause,
): Promise<void> {
  return withStore(command.opts().config, (context, actor) => {
    const vessel = found(context.config.vessels.get(id), id);
    const pause = context.db.transaction(() => work(context, vessel, actor));
    const view = { ...pause, from: isoTime(pause.from), until: isoTime(pause.until) };
    print(command, view, () => [`The pause of ${vessel.name} ends at ${localIso(pause.until, vessel.timezone)}.`]);
  });
}

export function pauseCommands(orders: Command): void {
  configured(orders, 'pause <vessel>', 'order nothing for a vessel until a date')
    .requiredOption('--until <date>', 'when ordering resumes')
    .requiredOption('--reason <text>', 'such as "boiler replaced"')
    .option('--from <time>', 'when it begins or began, if not now')
    .option('--cancel-order', 'cancel its open order too')
    .action((id, { until, from, reason, cancelOrder }, command) =>
      change(command, id, (context, vessel, actor) => {
        const at = (text: string): number => timeIn(text, vessel.timezone);
        return pauseVessel(context, vessel, { from: from && at(from), until: at(until), reason, cancelOrder }, actor);
      }),
    );

  configured(orders, 'resume <vessel>', "end a vessel's pause, or call off its next").action((id, _, command) =>
    change(command, id, (context, vessel, actor) => {
      const [pause] = context.pauses.ofVessel(vessel.id, context.clock.now());
      if (!pause) throw invalid(`${vessel.name} is not paused.`);
      return endPause(context, vessel, pause.id, actor);
    }),
  );
}
