import type { Command } from 'commander';
import { found } from '../../core/errors.ts';
import type { Order } from '../../core/model/orders.ts';
import { localIso } from '../../core/time.ts';
import { orderView, staffOrderView } from '../../dashboard/views/orders.ts';
import { enterNote } from '../../reorder/deliveries/notes.ts';
import { markNoticeLost, reportMissing } from '../../reorder/orders/actions.ts';
import { orderOneOff } from '../../reorder/orders/create.ts';
import { correctDefect, reportDefect } from '../../reorder/orders/defects.ts';
import type { Context } from '../../store/context.ts';
import { contractIn, withStore } from '../opening.ts';
import { configured, positive, timeIn } from '../options.ts';
import { print, table } from '../output.ts';
import { pauseCommands } from './pauses.ts';

const LISTED = 100;

const rowOf = ({ number, place, state, deadline, terms }: Order): (string | null)[] => [
  number,
  place.name,
  state,
  deadline && `due ${localIso(deadline.due, terms.timezone)}`,
];

/** Runs a change in one transaction and shows the order, with its penalties, as it then stands. */
function change(
  command: Command,
  work: (context: Context, actor: string, at: (text: string) => number) => Order,
): Promise<void> {
  return withStore(command.opts().config, (context, actor) => {
    const { id } = context.db.transaction(() => work(context, actor, (text) => timeIn(text, context.config.timezone)));
    const order = found(context.orders.get(id), id);
    const view = staffOrderView(context, order);
    print(command, view, () => [
      ...table([rowOf(order)]),
      ...view.defects.map(
        (defect) => `Defect ${defect.id}: ${defect.description}${defect.correctedAt ? ' (corrected)' : ''}`,
      ),
      ...view.penalties.flatMap(({ id, amount, state, marks }) => [
        `Penalty ${id}: ${amount} €, ${state}`,
        ...marks.map(({ en }) => `  ${en}`),
      ]),
    ]);
  });
}

export function orderCommands(program: Command): void {
  const orders = program.command('orders').description('list orders, pause a vessel, and follow one-off orders');
  const numbered = (context: Context, number: string): Order => found(context.orders.byNumber(number), number);

  configured(orders, 'list', `list the latest ${LISTED} orders`).action(({ config }, command) =>
    withStore(config, (context) => {
      const latest = context.orders.latest(LISTED);
      print(command, latest.map(orderView), () => table(latest.map(rowOf)));
    }),
  );

  pauseCommands(orders);

  configured(orders, 'not-delivered <number>', 'record that an overdue order has not come')
    .option('--time <time>', 'when that was seen, if not now')
    .action((number, { time }, command) =>
      change(command, (context, actor, at) =>
        reportMissing(context, numbered(context, number), time && at(time), actor),
      ),
    );

  configured(orders, 'notice-lost <number>', 'record that the notice never arrived, which restarts the clock')
    .requiredOption('--reason <text>', 'how that is known')
    .option('--told-at <time>', 'when the supplier did learn of the order; otherwise it is sent again')
    .action((number, { reason, toldAt }, command) =>
      change(command, (context, actor, at) =>
        markNoticeLost(context, numbered(context, number), { reason, toldAt: toldAt ? at(toldAt) : null }, actor),
      ),
    );

  configured(orders, 'add <description>', 'record a one-off order')
    .requiredOption('--contract <id>', 'a one-off contract')
    .requiredOption('--signed <date>', 'when it was signed')
    .option('--quantity <count>', 'how many', positive, 1)
    .action((description, { contract, signed, quantity }, command) =>
      change(command, (context, actor, at) =>
        orderOneOff(
          context,
          contractIn(context.config, contract),
          { description, quantity, signedAt: at(signed) },
          actor,
        ),
      ),
    );

  configured(orders, 'deliver <number>', 'record that a one-off order came whole')
    .requiredOption('--note <number>', "the delivery note's number")
    .requiredOption('--time <time>', 'when it came')
    .action((number, { note, time }, command) =>
      change(command, (context, actor, at) => {
        const order = numbered(context, number);
        enterNote(
          context,
          order,
          { number: note, time: at(time), quantity: order.quantity, moisture: [], fields: {} },
          { actor, atSite: true },
        );
        return order;
      }),
    );

  configured(orders, 'defect <number> <description>', 'report a defect in what came')
    .requiredOption('--since <time>', 'when its penalty starts to run')
    .action((number, description, { since }, command) =>
      change(command, (context, actor, at) =>
        reportDefect(context, numbered(context, number), description, at(since), actor),
      ),
    );

  configured(orders, 'corrected <number>', 'record that a defect was put right')
    .requiredOption('--defect <id>', 'which one', positive)
    .requiredOption('--time <time>', 'when')
    .action((number, { defect, time }, command) =>
      change(command, (context, actor, at) =>
        correctDefect(context, numbered(context, number), defect, at(time), actor),
      ),
    );
}
