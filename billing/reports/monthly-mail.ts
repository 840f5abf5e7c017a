import { monthInWords } from '../../core/calendar-words.ts';
import { groupBy } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import { isSupplierManaged } from '../../core/config/contract-on.ts';
import { contractName } from '../../core/config/model.ts';
import { isWithin } from '../../core/model/limits.ts';
import { standingNote } from '../../core/model/loads.ts';
import type { ServiceReport } from '../../core/model/report.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Language, Text } from '../../core/template.ts';
import { joinTexts } from '../../core/text.ts';
import { type Day, firstDayOf, type Month, monthOf, shiftMonth } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import * as say from './monthly-phrases.ts';
import { notedDeliveries, serviceReport } from './report.ts';
import { spellsUnder } from './service-hours.ts';

// Where the supplier manages the vessels, this mail is how the town learns how the service went.

function stockLines(context: Context, contract: Contract, report: ServiceReport, from: Day, until: Day): Text[] {
  const days = report.autonomyDays;
  const spells = spellsUnder(context, contract, from, until).map((spell) =>
    say.spell({ ...spell, length: spell.to - spell.from }),
  );
  return [
    report.stocked.of > 0 ? say.stocked({ ...report.stocked, days }) : say.stockUnknown(),
    ...(spells.length > 0 ? [say.spells({ days }), ...spells] : []),
    ...(report.uptime.of > 0 ? [say.uptime(report.uptime)] : []),
  ];
}

function loadLines(context: Context, contract: Contract, { onTime }: ServiceReport, from: Day, until: Day): Text[] {
  const loads = notedDeliveries(context, contract, from, until).flatMap((delivery) => {
    const note = standingNote(delivery);
    const { place, unit, terms } = delivery;
    return note ? [say.load({ ...note, name: place.name, unit: unitLabel(unit), zone: terms.timezone })] : [];
  });
  return [
    loads.length > 0 ? say.loads() : say.noLoads(),
    ...loads,
    ...(onTime.of > onTime.count ? [say.late({ count: onTime.of - onTime.count })] : []),
  ];
}

/** The town's `maintenance` addresses and those who manage the contract, by language. */
function readersOf({ config, users }: Context, contract: Contract): Map<Language, string[]> {
  const languages = new Map(config.maintenance.map((address) => [address, config.language]));
  for (const { role, limits, contact } of users.all()) {
    const manages = (role === 'manager' || role === 'admin') && isWithin(limits, { site: null, contract: contract.id });
    if (manages && contact.email) languages.set(contact.email, contact.language ?? config.language);
  }
  return groupBy([...languages.keys()], (address) => languages.get(address) ?? config.language);
}

async function mailMonth(context: Context, contract: Contract, month: Month, pagesUrl: string): Promise<void> {
  const { deliveries, outbox, meta, clock, db } = context;
  const [from, until] = [firstDayOf(month), firstDayOf(shiftMonth(month, 1)) - 1];
  const report = await serviceReport(context, contract, from, until);
  const waiting = deliveries.list({ contract: contract.id, pending: true }, { limit: 0, offset: 0 }).total;
  const paragraphs = [
    [waiting > 0 ? say.toAccept({ count: waiting, link: `${pagesUrl}/#/orders?state=pending` }) : say.nothingToDo()],
    stockLines(context, contract, report, from, until),
    loadLines(context, contract, report, from, until),
    [say.report({ link: `${pagesUrl}/#/contracts/${contract.id}/report` })],
  ];
  const body = joinTexts(
    paragraphs.map((lines) => joinTexts(lines, '\n')),
    '\n\n',
  );
  const subject = say.subject({ contract: contractName(contract), month: monthInWords(month) });
  db.transaction(() => {
    meta.set(`mailed-month:${contract.id}`, month);
    if (report.vessels.length === 0) return;
    for (const [language, to] of readersOf(context, contract))
      outbox.queueMail({ to, language, subject, body }, clock.now());
  });
}

/** Mails each month that has ended, once. After an outage that may be several. */
export async function mailEndedMonths(context: Context, pagesUrl: string): Promise<void> {
  const { config, meta, clock } = context;
  const lastEnded = shiftMonth(monthOf(clock.now(), config.timezone), -1);
  for (const contract of config.contracts.values()) {
    const key = `mailed-month:${contract.id}`;
    const mailed = meta.get<Month | null>(key, null);
    if (!isSupplierManaged(contract) || !config.mail || mailed === null) {
      if (mailed !== lastEnded) meta.set(key, lastEnded);
      continue;
    }
    for (let month = shiftMonth(mailed, 1); month <= lastEnded; month = shiftMonth(month, 1))
      await mailMonth(context, contract, month, pagesUrl);
  }
}
