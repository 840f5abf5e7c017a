import type { Command } from 'commander';
import { found } from '../../core/errors.ts';
import { reachableHost } from '../../core/listen.ts';
import type { Penalty } from '../../core/model/penalties.ts';
import { sendWithEvidence } from '../../dashboard/send-penalty.ts';
import { penaltyView } from '../../dashboard/views/penalties.ts';
import { decidePenalty, revokeDecision } from '../../reorder/penalties/decisions.ts';
import type { Context } from '../../store/context.ts';
import { withStore } from '../opening.ts';
import { configured, positive } from '../options.ts';
import { print, table } from '../output.ts';

const DECISIONS = { confirm: 'confirmed', waive: 'waived' } as const;

function pagesUrlOf({ config: { http } }: Context): string {
  return http.publicUrl?.replace(/\/+$/, '') ?? `http://${reachableHost(http.host)}:${http.port}`;
}

/** Runs a change in one transaction and says how the penalty then stands. */
function change(
  command: Command,
  id: number,
  work: (context: Context, known: Penalty, actor: string) => Penalty,
): Promise<void> {
  return withStore(command.opts().config, (context, actor) => {
    const penalty = context.db.transaction(() => work(context, found(context.penalties.get(id), id), actor));
    print(command, penaltyView(context, penalty), () => [
      `Penalty ${penalty.id} of ${penalty.amount} € is ${penalty.state}.`,
    ]);
  });
}

export function penaltyCommands(program: Command): void {
  const penalties = program.command('penalties').description('list, send, confirm, waive and revoke penalties');
  const withId = (name: string, description: string): Command =>
    configured(penalties, name, description).argument('<id>', 'from the list', positive);

  configured(penalties, 'list', 'list penalties').action(({ config }, command) =>
    withStore(config, (context) => {
      const views = context.penalties.all().map((penalty) => penaltyView(context, penalty));
      const rows = views.map(({ id, contract, state, amount, title, marks, doubt }) => {
        const remarks = [title, ...marks, ...(doubt ? [doubt] : [])].map(({ en }) => en);
        return [id, contract, state, amount, remarks.join(' ')];
      });
      print(command, views, () => table([['id', 'contract', 'state', 'amount', ''], ...rows]));
    }),
  );

  withId('send', 'send a penalty to its supplier, who can then answer').action((id, { config }, command) =>
    withStore(config, async (context, actor) => {
      const known = found(context.penalties.get(id), id);
      const { penalty, link, mailed } = await sendWithEvidence(context, known, pagesUrlOf(context), actor);
      print(command, { ...penaltyView(context, penalty), link, mailed }, () => [
        mailed
          ? 'The mail is queued, and goes when the service is running.'
          : 'No mail can be sent. Pass this link on:',
        link,
      ]);
    }),
  );

  for (const [name, state] of Object.entries(DECISIONS)) {
    withId(name, `${name} what a proposed penalty has come to`)
      .requiredOption('--reason <text>', 'for the record')
      .action((id, { reason }, command) =>
        change(command, id, (context, known, actor) => decidePenalty(context, known, { state, reason }, actor)),
      );
  }

  withId('revoke', 'take a decision back')
    .requiredOption('--reason <text>', 'for the record')
    .action((id, { reason }, command) =>
      change(command, id, (context, known, actor) => revokeDecision(context, known, reason, actor)),
    );
}
