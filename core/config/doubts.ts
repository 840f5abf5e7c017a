// Values that the schema takes, but that are probably a slip. A file that holds one still loads, with a warning.
import { phrase, type Text } from '../text.ts';
import type { Contract } from './contract.ts';
import type { Path } from './problems.ts';
import type { ConfigFile } from './schema.ts';
import { FUELS, fuelIn, type VesselEntry } from './vessel.ts';

export interface Doubt {
  path: Path;
  text: Text;
  /** It cannot be meant, so the pages and the API refuse to write it. */
  isNonsense: boolean;
}

interface Bounds {
  usual: number;
  possible: number;
}

/** No country of the EU charges more than 27%. */
const VAT_PERCENT: Bounds = { usual: 27, possible: 100 };
const DISCOUNT_PERCENT: Bounds = { usual: 50, possible: 100 };
/** A litre or a kilo of any of these fuels costs under 2 €. */
const EUROS_OFF_A_LITRE: Bounds = { usual: 0.5, possible: 2 };
const EUROS_A_LITRE: Bounds = { usual: 5, possible: Number.POSITIVE_INFINITY };
/** A load every week is a lot. One every day means that the two figures are in different units. */
const FILLS_A_YEAR: Bounds = { usual: 52, possible: 365 };

const oddVat = phrase(
  'A VAT of {value}% is higher than any in force.',
  'Un IVA del {value} % es más alto que cualquiera en vigor.',
  'Un IVA del {value} % és més alt que cap dels vigents.',
);
const oddPercent = phrase(
  'A discount of {value}% leaves little or nothing to pay.',
  'Un descuento del {value} % deja poco o nada que pagar.',
  'Un descompte del {value} % deixa poc o res a pagar.',
);
const oddDiscount = phrase(
  '{value} € off each litre or kilo may take the price below zero. This discount is in euros, not in cents or per cent.',
  '{value} € menos por litro o kilo pueden dejar el precio bajo cero. Este descuento va en euros, no en céntimos ni en porcentaje.',
  '{value} € menys per litre o quilo poden deixar el preu sota zero. Aquest descompte va en euros, no en cèntims ni en percentatge.',
);
const oddPrice = phrase(
  '{value} € is a great deal for one litre or kilo.',
  '{value} € es mucho para un litro o un kilo.',
  '{value} € és molt per a un litre o un quilo.',
);
const oddUse = phrase(
  'With this yearly use, {name} would be filled {value} times a year. Are the use and the capacity in the same unit?',
  'Con este consumo anual, {name} se llenaría {value} veces al año. ¿Están el consumo y la capacidad en la misma unidad?',
  'Amb aquest consum anual, {name} s’ompliria {value} cops l’any. El consum i la capacitat són en la mateixa unitat?',
);
const solidUnderLiquid = phrase(
  '{name} holds wood, but the contract {contract} buys a liquid fuel by the litre.',
  '{name} contiene madera, pero el contrato {contract} compra un combustible líquido por litros.',
  '{name} conté fusta, però el contracte {contract} compra un combustible líquid per litres.',
);
const liquidUnderSolid = phrase(
  '{name} holds a liquid fuel, but the contract {contract} buys wood by its moisture.',
  '{name} contiene un combustible líquido, pero el contrato {contract} compra madera según su humedad.',
  '{name} conté un combustible líquid, però el contracte {contract} compra fusta segons la humitat.',
);
const otherFuel = phrase(
  '{name} holds another fuel than {other}, though the contract {contract} would order the same product for both.',
  '{name} contiene otro combustible que {other}, aunque el contrato {contract} pediría el mismo producto para ambos.',
  '{name} conté un altre combustible que {other}, tot i que el contracte {contract} demanaria el mateix producte per a tots dos.',
);

function beyond(bounds: Bounds, path: Path, figure: unknown, say: (values: { value: number }) => Text): Doubt[] {
  const value = Number(figure);
  return value > bounds.usual ? [{ path, text: say({ value }), isNonsense: value >= bounds.possible }] : [];
}

type Figures = Readonly<Record<string, unknown>>;

/** A contract's terms, or those of them that a change names. */
interface Terms {
  vatPercent?: string | undefined;
  price?: Figures | undefined;
  fuels?: Record<string, { price?: Figures | undefined }> | undefined;
}

export function doubtsAboutTerms({ vatPercent, price, fuels = {} }: Terms, contract: Contract, at: Path): Doubt[] {
  const isByLitreOrKilo = contract.kind === 'fleet' || contract.unit === 'L' || contract.unit === 'kg';
  const ofPrice = (rule: Figures = {}, ...path: Path): Doubt[] => [
    ...beyond(DISCOUNT_PERCENT, [...path, 'discountPercent'], rule.discountPercent, oddPercent),
    ...(isByLitreOrKilo ? beyond(EUROS_OFF_A_LITRE, [...path, 'discount'], rule.discount, oddDiscount) : []),
    ...(isByLitreOrKilo ? beyond(EUROS_A_LITRE, [...path, 'unitPrice'], rule.unitPrice, oddPrice) : []),
  ];
  return [
    ...beyond(VAT_PERCENT, [...at, 'vatPercent'], vatPercent, oddVat),
    ...ofPrice(price, ...at, 'price'),
    ...Object.entries(fuels).flatMap(([fuel, own]) => ofPrice(own.price, ...at, 'fuels', fuel, 'price')),
  ];
}

const nameOf = ({ name, id }: VesselEntry | Contract): string => name ?? id;

/** `first` is the contract's first vessel. */
function doubtsAboutFuel(vessel: VesselEntry, contract: Contract, first: VesselEntry, path: Path): Doubt[] {
  const names = { name: nameOf(vessel), contract: nameOf(contract) };
  const { solid } = FUELS[fuelIn(vessel)];
  const rule = contract.price?.kind;
  if (solid && (contract.unit === 'L' || rule === 'bulletin'))
    return [{ path, text: solidUnderLiquid(names), isNonsense: true }];
  // Cubic metres with no fuel named count as oil, and may still be meant for chips.
  if (!solid && rule === 'energy') return [{ path, text: liquidUnderSolid(names), isNonsense: vessel.unit === 'L' }];
  if (fuelIn(vessel) === fuelIn(first)) return [];
  return [{ path, text: otherFuel({ ...names, other: nameOf(first) }), isNonsense: false }];
}

export function doubtsIn({ contracts, vessels }: ConfigFile): Doubt[] {
  const firsts = new Map(vessels.toReversed().map((vessel) => [vessel.contract, vessel]));
  const ofContracts = contracts.flatMap((contract, index) => [
    ...doubtsAboutTerms(contract, contract, ['contracts', index]),
    ...(contract.changes ?? []).flatMap((change, position) =>
      doubtsAboutTerms(change, contract, ['contracts', index, 'changes', position]),
    ),
  ]);
  const ofVessels = vessels.flatMap((vessel, index) => {
    const contract = contracts.find(({ id }) => id === vessel.contract);
    const first = firsts.get(vessel.contract) ?? vessel;
    const fills = Math.round((vessel.annualUse ?? 0) / vessel.capacity);
    const say = (values: { value: number }): Text => oddUse({ ...values, name: nameOf(vessel) });
    return [
      ...beyond(FILLS_A_YEAR, ['vessels', index, 'annualUse'], fills, say),
      ...(contract ? doubtsAboutFuel(vessel, contract, first, ['vessels', index, 'contract']) : []),
    ];
  });
  return [...ofContracts, ...ofVessels];
}
