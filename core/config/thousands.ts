import * as say from './phrases.ts';
import { type Path, type Problem, valueAt } from './problems.ts';

/** Two thousand to a Spanish reader, and two to YAML. */
const GROUPED = /^[1-9]\d{0,2}\.\d{3}$/;

// Keys are matched with their list positions left out. Sizes in metres, unit prices and factors do have three decimals.
const VESSEL_AMOUNT = /^vessels\.(capacity|annualUse|unusable|minimumLevel)$/;
const LOAD_AMOUNT = /^contracts\.load\.(minimum|maximum|step)$/;
const WHOLE_OR_MONEY =
  /^(vessels\.density|mqtt\.limits\.\w+|retention\.\w+|contracts\.(.*\.)?(value|amount|perDay|kWhPerTonne|faults\.[\w-]+))$/;

/** Three decimals of a tonne or a cubic metre are kilograms or litres, which people do write. */
const isLargeUnit = (unit: unknown): boolean => /^(t|tn|tonnes?|m3|m³)$/i.test(String(unit));

function loadsAreInLargeUnits(data: unknown, contract: unknown): boolean {
  const vessels = valueAt(data, ['vessels']);
  const own = Array.isArray(vessels) ? vessels.find((each) => each?.contract === valueAt(contract, ['id'])) : undefined;
  return isLargeUnit(valueAt(contract, ['unit']) ?? valueAt(own, ['unit']));
}

function isInDoubt(data: unknown, path: Path, value: number): boolean {
  const key = path.filter((step) => typeof step === 'string').join('.');
  const entry = valueAt(data, path.slice(0, 2));
  if (VESSEL_AMOUNT.test(key)) {
    const usesLessThanItHolds = key === 'vessels.annualUse' && value < Number(valueAt(entry, ['capacity']));
    return !isLargeUnit(valueAt(entry, ['unit'])) || usesLessThanItHolds;
  }
  if (key === 'vessels.shape.rows') return path.at(-1) === 1 && !isLargeUnit(valueAt(entry, ['shape', 'unit']));
  if (key === 'contracts.tender.price') return valueAt(entry, ['tender', 'per']) === undefined;
  return LOAD_AMOUNT.test(key) ? !loadsAreInLargeUnits(data, entry) : WHOLE_OR_MONEY.test(key);
}

/** Finds amounts such as `capacity: 2.000`, which would be taken without complaint and be a thousand times too small. */
export function doubtfulThousands(data: unknown): Problem[] {
  const problems: Problem[] = [];
  const visit = (value: unknown, path: Path): void => {
    if (typeof value === 'object' && value !== null) {
      for (const [key, item] of Object.entries(value)) visit(item, [...path, Array.isArray(value) ? Number(key) : key]);
      return;
    }
    const written = String(value);
    if (!GROUPED.test(written) || !isInDoubt(data, path, Number(written))) return;
    // A fourth decimal shows that three were meant.
    const small = written.endsWith('0') ? String(Number(written)) : `${written}0`;
    problems.push({ path, message: say.thousandsOrDecimals({ written, large: written.replace('.', ''), small }) });
  };
  visit(data, []);
  return problems;
}
