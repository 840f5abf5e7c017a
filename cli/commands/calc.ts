import type { Command } from 'commander';
import { moistureRejection } from '../../contract/acceptance.ts';
import { readBids } from '../../contract/bids/bid-file.ts';
import { type ScoredBid, tenderOf } from '../../contract/bids/score.ts';
import { deadlineFor } from '../../contract/deadline.ts';
import { defectPenalty, delayPenalty, marksOf } from '../../contract/penalty.ts';
import { priceOf, ruleForFuel } from '../../contract/price.ts';
import { invalid } from '../../core/errors.ts';
import { readFileWithin } from '../../core/files/sheets.ts';
import type { FileHints } from '../../core/files/table.ts';
import type { OrderKind, Terms } from '../../core/model/orders.ts';
import { strictNumber } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import { isoTime, localIso } from '../../core/time.ts';
import { tenderView } from '../../dashboard/views/bids.ts';
import { contractIn, loadConfig } from '../opening.ts';
import { choice, configured, decimal, notNegative, timeIn, withFileHints } from '../options.ts';
import { print, table } from '../output.ts';

interface Chosen {
  config: string;
  contract: string;
}

interface Noticed extends Chosen {
  kind: OrderKind;
  notified: string;
}

const steps = (texts: readonly Text[]): string[] => texts.map((text) => `  ${text.en}`);

async function termsOf({ config: file, contract }: Chosen): Promise<Terms> {
  const config = await loadConfig(file);
  return { contract: contractIn(config, contract), timezone: config.timezone };
}

async function deadline(options: Noticed, command: Command): Promise<void> {
  const terms = await termsOf(options);
  const { due, lastSlotEnd, working } = deadlineFor(terms, options.kind, timeIn(options.notified, terms.timezone));
  const json = {
    due: isoTime(due),
    lastSlotEnd: lastSlotEnd && isoTime(lastSlotEnd),
    noSlot: lastSlotEnd === null,
    working,
  };
  print(command, json, () => [`Due ${localIso(due, terms.timezone)}`, ...steps(working)]);
}

async function penalty(
  options: Noticed & { delivered: string; fossilLitres?: number; fossilPrice?: string },
  command: Command,
): Promise<void> {
  const terms = await termsOf(options);
  const [notified, until] = [timeIn(options.notified, terms.timezone), timeIn(options.delivered, terms.timezone)];
  if (until < notified) throw invalid('--delivered is before --notified.');
  const { fossilLitres: litres, fossilPrice: pricePerLitre } = options;
  if ((litres === undefined) !== (pricePerLitre === undefined))
    throw invalid('Give both --fossil-litres and --fossil-price.');
  const { due, working: timing } = deadlineFor(terms, options.kind, notified);
  const { amount, working } = delayPenalty(terms, {
    due,
    until,
    endedBy: 'delivery',
    fossil: litres && pricePerLitre ? { litres, pricePerLitre } : null,
  });
  const marks = marksOf(terms.contract, { kind: 'delay', amount }, []);
  print(command, { due: isoTime(due), amount, working: [...timing, ...working], marks }, () => [
    `Penalty ${amount} €`,
    ...steps([...timing, ...working, ...marks]),
  ]);
}

async function defect(options: Chosen & { since: string; corrected: string }, command: Command): Promise<void> {
  const terms = await termsOf(options);
  if (!terms.contract.defect) throw invalid(`"${options.contract}" has no penalty for defects.`);
  const result = defectPenalty(terms, timeIn(options.since, terms.timezone), timeIn(options.corrected, terms.timezone));
  const marks = marksOf(terms.contract, { kind: 'defect', amount: result.amount }, []);
  print(command, { ...result, marks }, () => [`Penalty ${result.amount} €`, ...steps([...result.working, ...marks])]);
}

async function price(
  options: Chosen & { quantity: string; reference?: string; moisture?: string; fuel?: string; promotion?: string },
  command: Command,
): Promise<void> {
  const { contract } = await termsOf(options);
  const fuels = Object.keys(contract.fuels);
  if (options.fuel && !fuels.includes(options.fuel))
    throw invalid(`--fuel must be one of: ${fuels.join(', ') || 'none'}.`);
  const rule = ruleForFuel(contract, options.fuel ?? fuels[0]);
  if (!rule) throw invalid(`"${contract.id}" has no price rule for this.`);
  if ('series' in rule && !options.reference) throw invalid('Give --reference: the price as its source publishes it.');
  if (rule.kind === 'bulletin' && Number(options.reference) < 100)
    throw invalid('The Oil Bulletin gives € per 1,000 L: write --reference as it does, such as 935.53.');
  if (rule.kind === 'energy' && !options.moisture)
    throw invalid('Give --moisture: the measures in percent, separated by commas.');
  const moisture = options.moisture?.split(',').map((measure) => strictNumber(measure) ?? Number.NaN);
  const rejection = moisture && moistureRejection(contract, moisture);
  if (rejection) return print(command, { rejected: true, reason: rejection }, () => [rejection.en]);
  const priced = priceOf(contract, rule, { ...options, moisture });
  print(command, priced, () => [
    `Total ${priced.total} € (${priced.net} + ${priced.vat} VAT), at ${priced.unitPrice} €/${priced.priceUnit}`,
    ...steps(priced.working),
  ]);
}

async function bids(file: string, options: Chosen & FileHints, command: Command): Promise<void> {
  const tender = tenderOf((await termsOf(options)).contract);
  const view = tenderView(tender, await readBids(readFileWithin(file), tender, options));
  const worths = view.criteria.flatMap(({ worthWorking }) => worthWorking ?? []);
  const linesOf = ({ bidder, points, rank, abnormal, working }: ScoredBid): string[] => [
    ...table([[rank && `${rank}.`, bidder, points?.toFixed(2) ?? 'excluded', abnormal ? 'presumed abnormal' : '']]),
    ...steps(working),
  ];
  const bestFirst = view.bids.toSorted((a, b) => (b.points ?? -1) - (a.points ?? -1));
  print(command, view.bids, () => [
    ...bestFirst.flatMap(linesOf),
    worths.length > 0 && '\nWhat each criterion is worth',
    ...steps(worths),
  ]);
}

export function calcCommands(program: Command): void {
  const calc = program.command('calc').description("try a contract's rules, with the working shown");
  const chosen = (name: string, description: string): Command =>
    configured(calc, name, description).requiredOption('--contract <id>', 'the contract');
  const noticed = (name: string, description: string): Command =>
    chosen(name, description)
      .addOption(
        choice('--kind <kind>', 'the kind of order', ['ordinary', 'urgent', 'replacement']).default('ordinary'),
      )
      .requiredOption('--notified <time>', 'when notice was given, such as 2026-01-16T10:00');

  noticed('deadline', 'when an order is due').action(deadline);
  noticed('penalty', 'what a late delivery costs')
    .requiredOption('--delivered <time>', 'when it came')
    .option('--fossil-litres <litres>', 'backup fuel burnt meanwhile', notNegative)
    .option('--fossil-price <euros>', 'its price per litre', decimal)
    .action(penalty);
  chosen('defect', 'what an uncorrected defect costs')
    .requiredOption('--since <time>', 'when it began')
    .requiredOption('--corrected <time>', 'when it was put right')
    .action(defect);
  chosen('price', 'what a delivery costs')
    .requiredOption('--quantity <amount>', "in the contract's unit", decimal)
    .option('--reference <price>', 'the reference price, as its source publishes it', decimal)
    .option('--moisture <measures>', 'such as 27,28,27,26,27')
    .option('--fuel <fuel>', "for a fleet; default: the contract's first")
    .option('--promotion <price>', 'the public price per litre, where a better one applies', decimal)
    .action(price);
  withFileHints(chosen('bids <file>', "score a tender's bids, and show what each criterion is worth in price")).action(
    bids,
  );
}
