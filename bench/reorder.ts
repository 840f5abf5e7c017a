import { resolveConfig } from '../core/config/model.ts';
import { configSchema } from '../core/config/schema.ts';
import { rounded } from '../core/numbers.ts';
import { DAY, HOUR, weekdayIndex } from '../core/time.ts';
import { HORIZON_DAYS } from '../reorder/forecast/cache.ts';
import { forecastFile } from '../reorder/forecast/use-file.ts';
import { arrivalUnder, highPaths, needAt } from '../reorder/stock/policy.ts';
import {
  type Building,
  FIRST_YEAR,
  knownAt,
  options,
  readBuildings,
  readCalendar,
  recentMean,
  sumOf,
} from './heat-files.ts';

const CAPACITY_SHARE = 0.236;
const FILLED_TO = 0.95;
const RESERVE_DAYS = 15;

/** Asked each morning while no order is open. */
type Rule = (level: number, origin: number) => boolean;

const deliveryDay = (first: number, ordered: number): number => {
  let day = ordered + 2;
  while (weekdayIndex(first + day) > 4) day++;
  return day;
};

/** A day with no figure burns the mean of the days around it, and stays unknown to the rules. */
const trueUse = ({ use }: Building): Float64Array =>
  use.map((value, index) => (Number.isNaN(value) ? recentMean(use, Math.min(use.length, index + 7)) || 0 : value));

/** Each day: the truck unloads, the stock is judged, the rule decides, and then the day's fuel is burnt. */
function run(building: Building, capacity: number, rule: Rule) {
  const use = trueUse(building);
  let level = FILLED_TO * capacity;
  let [arrives, dry, short, judged, deliveries] = [-1, 0, 0, 0, 0];
  for (let day = FIRST_YEAR; day < use.length - RESERVE_DAYS; day++) {
    if (day === arrives) [level, deliveries] = [FILLED_TO * capacity, deliveries + 1];
    [judged, short] = [judged + 1, short + Number(level < sumOf(use.subarray(day, day + RESERVE_DAYS)))];
    if (day >= arrives && rule(level, day)) arrives = deliveryDay(building.first, day);
    dry += Number(level < (use[day] ?? 0));
    level = Math.max(0, level - (use[day] ?? 0));
  }
  return { dry, short, judged, deliveries };
}

/** The service's own forecast and policy, under a contract that describes the benchmark's supplier. */
function silowatch(building: Building, capacity: number, weatherDays: number, closedDays: Set<number>): Rule {
  const config = resolveConfig(
    configSchema.parse({
      timezone: 'UTC',
      forecast: { reservePercent: options.reserve },
      contracts: [
        {
          id: 'c',
          supplier: 's',
          deadlines: { ordinary: { naturalDays: 2, rollOver: true } },
          unloading: { days: ['mon', 'tue', 'wed', 'thu', 'fri'], to: '00:01' },
        },
      ],
      vessels: [{ id: 'v', unit: 'kWh', capacity, contract: 'c' }],
    }),
  );
  const [vessel, contract] = [config.vessels.get('v'), config.contracts.get('c')];
  if (!vessel || !contract) throw new Error('The benchmark config is broken');
  const terms = { contract, timezone: 'UTC' };
  const arrival = arrivalUnder(terms, 0);
  return (level, origin) => {
    const forecast = forecastFile(knownAt(building, origin, weatherDays), HORIZON_DAYS, closedDays);
    return (
      needAt(
        { vessel, terms, arrival, ...highPaths(forecast, config.forecast, 'UTC'), nextLook: 24 * HOUR },
        level,
        (building.first + origin) * DAY,
      ) !== null
    );
  };
}

const calendar = await readCalendar();
const results = (await readBuildings()).map((building) => {
  const capacity = CAPACITY_SHARE * sumOf(trueUse(building).subarray(0, FIRST_YEAR));
  const rules: Record<string, Rule> = {
    'order at 30%': (level) => level <= 0.3 * capacity,
    'order at 35%': (level) => level <= 0.35 * capacity,
    'order at 50%': (level) => level <= 0.5 * capacity,
    '14-day mean': (level, origin) =>
      level <= recentMean(building.use, origin) * (RESERVE_DAYS + deliveryDay(building.first, origin) - origin),
    silowatch: silowatch(building, capacity, 0, calendar),
    'silowatch, 7 days of weather': silowatch(building, capacity, 7, calendar),
  };
  return {
    name: building.name,
    rules: Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, run(building, capacity, rule)])),
  };
});

type Tally = ReturnType<typeof run>;

/** Days are pooled, so a building with a longer record weighs more. */
function score(tallies: Tally[]) {
  const sum = (key: keyof Tally) => sumOf(tallies.map((tally) => tally[key]));
  return {
    dryDays: sum('dry'),
    percentUnder15Days: rounded((100 * sum('short')) / sum('judged'), 2),
    deliveriesAYear: rounded((365 * sum('deliveries')) / sum('judged'), 2),
  };
}

const tableOf = (some: typeof results) =>
  Object.fromEntries(
    Object.keys(some[0]?.rules ?? {}).map((rule) => [rule, score(some.flatMap(({ rules }) => rules[rule] ?? []))]),
  );
const tables = {
  ...Object.fromEntries(results.map((result) => [result.name, tableOf([result])])),
  all: tableOf(results),
};
if (options.json) console.log(JSON.stringify(tables));
else {
  for (const [name, table] of Object.entries(tables)) {
    console.log(name);
    console.table(table);
  }
}
