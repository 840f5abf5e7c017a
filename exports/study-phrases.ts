import type { YearKind } from '../core/model/study.ts';
import type { Text } from '../core/template.ts';
import { phrase } from '../core/text.ts';

export const title = phrase(
  'Technical annex: remote monitoring and refilling',
  'Anexo técnico: telemetría y reposición automática',
  'Annex tècnic: telemetria i reposició automàtica',
);
export const purpose = phrase('Purpose', 'Objeto', 'Objecte');
export const aim = phrase(
  'This annex estimates the deliveries needed to keep {days:days} of fuel in stock by watching the level remotely and refilling without notice. It compares that with a weekly look by the buyer’s staff.',
  'Este anexo estima las entregas necesarias para mantener {days:days} de autonomía mediante el seguimiento remoto del nivel y la reposición sin aviso previo, y las compara con una revisión semanal a cargo del personal del centro.',
  'Aquest annex estima els lliuraments necessaris per mantenir {days:days} d’autonomia mitjançant el seguiment remot del nivell i la reposició sense avís previ, i els compara amb una revisió setmanal a càrrec del personal del centre.',
);
export const conclusions = phrase('Conclusions', 'Conclusiones', 'Conclusions');
export const results = phrase('Results by kind of year', 'Resultados por tipo de año', 'Resultats per tipus d’any');
export const byMonth = phrase(
  'Deliveries by month, with monitoring',
  'Entregas por mes, con telemetría',
  'Lliuraments per mes, amb telemetria',
);
export const chart = phrase(
  'Mean quantity delivered in a normal year',
  'Cantidad media entregada en un año normal',
  'Quantitat mitjana lliurada en un any normal',
);
export const monthCell = phrase(
  'Each cell gives the mean number of loads, and their quantity.',
  'Cada celda indica el número medio de cargas y su cantidad.',
  'Cada cel·la indica el nombre mitjà de càrregues i la seva quantitat.',
);
export const assumptions = phrase('Assumptions', 'Hipótesis de cálculo', 'Hipòtesis de càlcul');
export const month = phrase('Month', 'Mes', 'Mes');
export const monitored = phrase('Monitoring', 'Telemetría', 'Telemetria');
export const weekly = phrase('Weekly look', 'Revisión semanal', 'Revisió setmanal');
export const use = phrase('Use a year', 'Consumo anual', 'Consum anual');
export const loads = phrase('Loads a year', 'Cargas al año', 'Càrregues l’any');
export const sizes = phrase('Size of loads', 'Tamaño de las cargas', 'Mida de les càrregues');
export const lowest = phrase('Lowest stock, in days', 'Autonomía mínima, en días', 'Autonomia mínima, en dies');
export const under = phrase(
  'Days a year under {days:days}',
  'Días al año con menos de {days:days}',
  'Dies l’any amb menys de {days:days}',
);
export const dry = phrase('Days a year with no fuel', 'Días al año sin combustible', 'Dies l’any sense combustible');
export const bidder = phrase('For the bidder', 'Por la empresa licitadora', 'Per l’empresa licitadora');
export const KINDS: Record<YearKind, () => Text> = {
  mild: phrase('Mild year', 'Año suave', 'Any suau'),
  normal: phrase('Normal year', 'Año normal', 'Any normal'),
  cold: phrase('Cold year', 'Año frío', 'Any fred'),
};
