import { type Command, Option } from 'commander';
import { type Amendment, previewAmendment } from '../../billing/terms/amend.ts';
import { recordTerms } from '../../billing/terms/record.ts';
import { invalid } from '../../core/errors.ts';
import { RECORDED_KEYS } from '../../core/model/terms.ts';
import { amendContract, extendContract, setWarranty } from '../../dashboard/contract-edits.ts';
import type { SettingsHost } from '../../dashboard/settings/saving.ts';
import { type TermsView, termsView } from '../../dashboard/views/terms.ts';
import type { Context } from '../../store/context.ts';
import { contractIn, loadConfig, withStore } from '../opening.ts';
import { configured, day, positive } from '../options.ts';
import { print, table } from '../output.ts';

const SETTING = /^(supplier|vatPercent|value|(budget|price|fuels\.[\w-]+\.price)\.\w+)=(.+)$/;

/** `price.discount=0.08` becomes `{ price: { discount: '0.08' } }`. */
function termsIn(settings: readonly string[]): Amendment['terms'] {
  const terms: Record<string, unknown> = {};
  for (const setting of settings) {
    const match = SETTING.exec(setting);
    if (!match) throw invalid(`"${setting}" is not a term. Write one such as vatPercent=10 or price.discount=0.08.`);
    const path = (match[1] ?? '').split('.');
    let entry = terms;
    for (const key of path.slice(0, -1)) {
      if (!Object.hasOwn(entry, key)) entry[key] = Object.create(null);
      entry = entry[key] as Record<string, unknown>;
    }
    entry[path.at(-1) ?? ''] = match[3];
  }
  return terms;
}

/** A running service notices the changed file by itself; this command takes it into use for its own last steps. */
function hostFor(context: Context, configFile: string): SettingsHost {
  const reload = async (): Promise<void> => {
    context.config = await loadConfig(configFile);
    recordTerms(context);
  };
  return { context, configFile, reload };
}

function termsLines(view: TermsView): (string | null | false)[] {
  const { start, end, noticeBy, periods, warranties, differsFromConfig } = view;
  const changes = periods.flatMap(({ from, clauses }) =>
    clauses.map(({ name, text }) => [from ?? 'first', name.en, text.en]),
  );
  const differing = differsFromConfig.map(({ key }) => key).join(' ');
  return [
    ...table(view.clauses.map(({ name, text }) => [name.en, text.en])),
    (start ?? end) && `It runs from ${start ?? 'any day'} to ${end ?? 'any day'}.`,
    noticeBy && `Notice of an extension is due by ${noticeBy}.`,
    ...warranties.map(({ subject, until }) => `The warranty of ${subject} lasts until ${until}.`),
    ...(periods.length > 1 ? ['', ...table([['from', 'term', ''], ...changes])] : []),
    ...view.warnings.map(({ en }) => `Warning: ${en}`),
    differing !== '' &&
      `The past was billed on other terms than the config now gives. If it was a mistake, run: terms change --from-config ${differing}`,
  ];
}

export function termsCommands(terms: Command): void {
  const chosen = (name: string, description: string): Command =>
    configured(terms, name, description).requiredOption('--contract <id>', 'the contract');
  const show = (command: Command, context: Context, id: string): void => {
    const view = termsView(context, contractIn(context.config, id));
    print(command, view, () => termsLines(view));
  };

  chosen('show', 'show the terms, the dates and how they have changed').action(({ config, contract }, command) =>
    withStore(config, (context) => show(command, context, contract)),
  );

  chosen('change [settings...]', 'preview new or corrected terms, such as vatPercent=10 or price.discount=0.08')
    .option('--from <date>', "the first day; without it, a correction from the contract's start", day)
    .option('--until <date>', 'the last day of a correction that only concerns the past', day)
    .addOption(new Option('--from-config <terms...>', "terms that take the config's values").choices(RECORDED_KEYS))
    .requiredOption('--reason <text>', 'for the record')
    .option('--apply', 'make the change; without it nothing is stored')
    .action((settings, { config, contract: id, from, until, fromConfig, reason, apply = false }, command) =>
      withStore(config, async (context, actor) => {
        const contract = contractIn(context.config, id);
        const amendment = { from, until, fromConfig, reason, terms: termsIn(settings) };
        const effects = apply
          ? await amendContract(hostFor(context, config), contract, amendment, actor)
          : await previewAmendment(context, contract, amendment);
        print(command, { applied: apply, ...effects }, () => [
          ...effects.summary.map(({ en }) => en),
          apply ? 'The change is made.' : 'This is a preview. Add --apply to make the change.',
        ]);
      }),
    );

  chosen('extend', 'record an extension')
    .requiredOption('--until <date>', 'the new last day', day)
    .option('--notice-on <date>', 'when the supplier was given notice', day)
    .option('--bridge', 'it only runs until a new contract is let')
    .requiredOption('--reason <text>', 'for the record')
    .action(({ config, contract, until, noticeOn, bridge = false, reason }, command) =>
      withStore(config, async (context, actor) => {
        const extension = { until, noticeOn, bridge, reason };
        await extendContract(hostFor(context, config), contractIn(context.config, contract), extension, actor);
        show(command, context, contract);
      }),
    );

  chosen('warranty', 'record the length of the warranty')
    .requiredOption('--months <count>', 'as the bid offered', positive)
    .action(({ config, contract, months }, command) =>
      withStore(config, async (context, actor) => {
        await setWarranty(hostFor(context, config), contractIn(context.config, contract), months, actor);
        show(command, context, contract);
      }),
    );
}
