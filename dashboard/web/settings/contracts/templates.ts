import type { Entry } from '../../../../core/config/editing/data.ts';
import { t } from '../../words/index.ts';

// Each template sets the kinds of rule that such a contract has. Prices, discounts and penalties come from the tender.

export const TEMPLATES = ['bulletin', 'energy', 'fixed', 'fleet', 'one-off'] as const;
export type Template = (typeof TEMPLATES)[number];

/** Net heat of oven-dry wood, and what evaporating water takes, in MJ/kg. */
const DRY_WOOD = 19;
const EVAPORATION = 2.443;
const MEGAJOULES_PER_KWH = 3.6;
const MOISTURES = [20, 25, 30, 35, 40];

/** A start for the tender's own table: the heat in a tonne of ordinary wood at each moisture. */
function typicalEnergyTable(): Entry[] {
  return MOISTURES.map((moisture) => {
    const megajoules = (DRY_WOOD * (100 - moisture) - EVAPORATION * moisture) / 100;
    return { moisture, kWhPerTonne: Math.round((1000 * megajoules) / MEGAJOULES_PER_KWH) };
  });
}

export type PriceKind = 'bulletin' | 'reference' | 'energy' | 'fixed';

/** `series` names the published prices that the rule follows. */
export function blankPrice(kind: PriceKind, series: string): Entry {
  if (kind === 'energy') return { kind, perMWh: undefined, table: typicalEnergyTable() };
  if (kind === 'fixed') return { kind };
  return { kind, series: kind === 'bulletin' ? series : `${series}-monthly` };
}

const FUEL_NAMES = {
  diesel: ['gasóleo', 'gasóleo A', 'gasoil', 'gasoli'],
  petrol: ['gasolina', 'benzina', 'sin plomo', 'sense plom', 'unleaded'],
};

export function contractFrom(template: Template, vesselUnit: string): Entry {
  const name = template === 'one-off' ? undefined : t(`set.templateName.${template}`);
  const deadlines = { ordinary: { hours: 48 } };
  switch (template) {
    case 'bulletin':
      return {
        name,
        supplier: undefined,
        product: name,
        unit: 'L',
        deadlines,
        price: blankPrice('bulletin', 'heating-oil'),
      };
    case 'energy':
      return { name, supplier: undefined, product: name, unit: 't', deadlines, price: blankPrice('energy', '') };
    case 'fixed':
      return { name, supplier: undefined, unit: vesselUnit, deadlines, price: blankPrice('fixed', '') };
    case 'fleet': {
      const fuels = Object.entries(FUEL_NAMES).map(([fuel, names]) => [
        fuel,
        { names, price: blankPrice('bulletin', fuel) },
      ]);
      return { name, kind: 'fleet', supplier: undefined, unit: 'L', fuels: Object.fromEntries(fuels) };
    }
    case 'one-off':
      return {
        name,
        kind: 'one-off',
        supplier: undefined,
        deadlines: { ordinary: { months: 1 } },
        price: blankPrice('fixed', ''),
      };
  }
}
