import type { EmissionFactor } from '../config/catalogues.ts';
import type { Text } from '../template.ts';

/** `estimated`: from dips or a meter. `incomplete`: some days, or a load's price, are missing. */
export type Basis = 'measured' | 'estimated' | 'incomplete' | 'none';

/** What was burnt, and what was bought. The two differ by what the vessels hold. */
export interface Amounts {
  kWh: number;
  /** As it would have been in a normal year's weather. The same as `kWh` where the weather is not known. */
  correctedKWh: number;
  /** kg of CO2e. */
  co2: number;
  /** Accepted loads with VAT, by the day of delivery. */
  euros: number;
  basis: Basis;
}

export interface YearOf<Figures> {
  months: Figures[];
  total: Figures;
}

/** One building's use of one fuel. */
export interface BuildingFigures {
  site: string;
  name: string;
  fuel: EmissionFactor['fuel'];
  unit: string;
  year: YearOf<Amounts & { quantity: number }>;
  lastYear: YearOf<Amounts & { quantity: number }>;
}

export interface Spread {
  low: number;
  expected: number;
  high: number;
}

/** A row of the next tender's table. */
export interface VesselProjection {
  vessel: string;
  name: string;
  site: string;
  address: string | null;
  fuel: EmissionFactor['fuel'];
  capacity: number;
  capacityUnit: string;
  unit: string;
  /** `configured`: too little was measured, so it goes by the vessel's yearly use in the settings. */
  basis: 'measured' | 'configured' | 'none';
  quantity: Spread | null;
  /** With VAT. Null with no price to go by. */
  euros: Spread | null;
}

export interface YearlyFigures {
  year: number;
  buildings: BuildingFigures[];
  all: { year: YearOf<Amounts>; lastYear: YearOf<Amounts> };
  /** Whether any month had the temperatures to be corrected with. */
  corrected: boolean;
  nextYear: { vessels: VesselProjection[]; euros: Spread; withoutCost: number };
  factors: EmissionFactor[];
  /** How the figures were reached. */
  notes: Text[];
}

/** What follows a figure that is not fully measured. */
export const BASIS_MARKS: Record<Basis, string> = {
  measured: '',
  estimated: '\u00a0~',
  incomplete: '\u00a0*',
  none: '',
};
