import { deadlineFor } from '../../contract/deadline.ts';
import { delayPenalty } from '../../contract/penalty.ts';
import { priceOf, ruleForFuel } from '../../contract/price.ts';
import { type Contract, contractSchema, type PriceRule } from '../../core/config/contract.ts';
import type { Entry } from '../../core/config/editing/data.ts';
import type { OrderKind, Terms } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import { DAY, dayOf, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { dated } from '../wire.ts';

export interface ContractExample {
  deadlines: { kind: OrderKind; due: Date; working: Text[] }[];
  price: { quantity: number; unit: string; total: string; invented: boolean; working: Text[] } | null;
  penalty: { lateHours: number; amount: string; working: Text[] } | null;
}

/** Round loads, so that the arithmetic can be followed by eye. */
const LOADS: Record<string, number> = { L: 1000, gal: 250, kg: 5000, t: 10, m3: 30, kWh: 10_000 };
const REFUELLING_LITRES = 50;
const MOISTURE_PERCENT = 30;
/** Stand in until a published price has been loaded: € per 1,000 L for the bulletin, € per litre otherwise. */
const INVENTED_REFERENCES = { bulletin: '1000', reference: '1.5' };
const PERIODS_LATE = 3;
const PERIODS = { hour: HOUR, day: DAY, week: 7 * DAY };

/** A form is filled in bit by bit, so each part of the example needs only its own keys to be right. */
function partOf(written: Entry, keys: string[]): Contract | undefined {
  const part = Object.fromEntries(keys.map((key) => [key, written[key] ?? undefined]));
  return contractSchema.safeParse({ ...part, id: 'example', supplier: 'example' }).data;
}

function referenceFor({ prices, clock, config }: Context, rule: PriceRule): { reference?: string; invented: boolean } {
  if (rule.kind !== 'bulletin' && rule.kind !== 'reference') return { invented: false };
  const published = prices.onOrBefore(rule.series, dayOf(clock.now(), config.timezone));
  return { reference: published?.value ?? INVENTED_REFERENCES[rule.kind], invented: !published };
}

function priceExample(context: Context, written: Entry): ContractExample['price'] {
  const contract = partOf(written, ['kind', 'unit', 'vatPercent', 'price', 'fuels']);
  const rule = contract && ruleForFuel(contract, Object.keys(contract.fuels)[0]);
  if (!contract || !rule) return null;
  const unit = contract.kind === 'one-off' ? '' : (contract.unit ?? 'L');
  const quantity = contract.kind === 'fleet' ? REFUELLING_LITRES : (LOADS[unit] ?? 1);
  const { reference, invented } = referenceFor(context, rule);
  const { total, working } = priceOf(contract, rule, { quantity, reference, moisture: [MOISTURE_PERCENT] });
  return { quantity, unit, total, invented, working };
}

function penaltyExample({ config, clock }: Context, written: Entry): ContractExample['penalty'] {
  const contract = partOf(written, ['deadlines', 'value', 'delay']);
  const [first] = contract?.delay ?? [];
  if (!contract || !first) return null;
  if (!contract.value && contract.delay.some(({ kind }) => kind === 'statutory' || kind === 'percent')) return null;
  const terms: Terms = { contract, timezone: config.timezone };
  const { due } = deadlineFor(terms, 'ordinary', clock.now());
  const late = PERIODS_LATE * PERIODS['per' in first ? first.per : 'day'];
  const { amount, working } = delayPenalty(terms, { due, until: due + late, endedBy: 'delivery', fossil: null });
  return { lateHours: late / HOUR, amount, working };
}

/** An order given now under these terms, worked out by the same rules as a real one. */
export function contractExample(context: Context, written: Entry): ContractExample {
  const { config, clock } = context;
  const contract = partOf(written, ['deadlines', 'unloading']);
  const kinds: OrderKind[] = contract?.deadlines.urgent ? ['ordinary', 'urgent'] : ['ordinary'];
  const deadlines = kinds.flatMap((kind) => {
    if (!contract || written.kind === 'fleet') return [];
    const { due, working } = deadlineFor({ contract, timezone: config.timezone }, kind, clock.now());
    return [{ kind, due: dated(due), working }];
  });
  return { deadlines, price: priceExample(context, written), penalty: penaltyExample(context, written) };
}
