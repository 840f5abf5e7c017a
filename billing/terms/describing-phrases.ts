import { phrase, type Text } from '../../core/text.ts';

export const NAMES = {
  supplier: { en: 'Supplier', es: 'Proveedor', ca: 'Proveïdor' },
  price: { en: 'Price', es: 'Precio', ca: 'Preu' },
  vat: { en: 'VAT', es: 'IVA', ca: 'IVA' },
  budget: { en: 'Budget', es: 'Presupuesto', ca: 'Pressupost' },
  value: { en: 'Contract price', es: 'Precio del contrato', ca: 'Preu del contracte' },
  stock: { en: 'Stock', es: 'Autonomía', ca: 'Autonomia' },
  ordinary: { en: 'Delivery', es: 'Entrega', ca: 'Lliurament' },
  urgent: { en: 'Urgent delivery', es: 'Entrega urgente', ca: 'Lliurament urgent' },
  replacement: { en: 'Replacing a load', es: 'Sustitución de una carga', ca: 'Substitució d’una càrrega' },
  moisture: { en: 'Moisture', es: 'Humedad', ca: 'Humitat' },
  delay: { en: 'Delay', es: 'Demora', ca: 'Demora' },
  faults: { en: 'Faults', es: 'Faltas', ca: 'Faltes' },
  defects: { en: 'Uncorrected defects', es: 'Defectos sin subsanar', ca: 'Defectes sense esmenar' },
} satisfies Record<string, Text>;
export const priceOf = phrase('Price of {fuel}', 'Precio de {fuel}', 'Preu de {fuel}');

export const withVat = phrase('with VAT', 'con IVA', 'amb IVA');
export const withoutVat = phrase('without VAT', 'sin IVA', 'sense IVA');
export const percent = phrase('{percent:exact}%', '{percent:exact} %', '{percent:exact} %');
export const budget = phrase(
  '{amount:money} a year, {vat}',
  '{amount:money} al año, {vat}',
  '{amount:money} l’any, {vat}',
);
export const value = phrase('{amount:money} without VAT', '{amount:money} sin IVA', '{amount:money} sense IVA');
export const bulletin = phrase(
  'The EU Oil Bulletin of the day, less {discountPercent:exact}%, {vat}.',
  'El Boletín Petrolero de la UE vigente ese día, menos el {discountPercent:exact} %, {vat}.',
  'El Butlletí Petrolier de la UE vigent aquell dia, menys el {discountPercent:exact} %, {vat}.',
);
export const promotion = phrase(
  'A better public price applies instead.',
  'Si el precio al público es mejor, se aplica este.',
  'Si el preu al públic és millor, s’aplica aquest.',
);
export const reference = phrase(
  "{factor:exact} × the month's published mean − {discount:exact} €/{unit}, {vat}.",
  '{factor:exact} × la media publicada del mes − {discount:exact} €/{unit}, {vat}.',
  '{factor:exact} × la mitjana publicada del mes − {discount:exact} €/{unit}, {vat}.',
);
export const yearly = phrase(
  'Provisional prices are settled once a year.',
  'Los precios provisionales se regularizan una vez al año.',
  'Els preus provisionals es regularitzen un cop l’any.',
);
export const byEnergy = phrase(
  '{perMWh:exact} €/MWh {vat}. The energy of each load follows from its weight and moisture.',
  '{perMWh:exact} €/MWh {vat}. La energía de cada carga resulta de su peso y su humedad.',
  '{perMWh:exact} €/MWh {vat}. L’energia de cada càrrega resulta del pes i la humitat.',
);
export const byFactor = phrase(
  '{price:exact} €/t {vat}, corrected for moisture.',
  '{price:exact} €/t {vat}, corregido según la humedad.',
  '{price:exact} €/t {vat}, corregit segons la humitat.',
);
export const fixed = phrase('{price:exact} €{per} {vat}', '{price:exact} €{per} {vat}', '{price:exact} €{per} {vat}');

export const stock = phrase(
  'At least {days:days} at all times',
  'Al menos {days:days} en todo momento',
  'Almenys {days:days} en tot moment',
);
export const atOnce = phrase('At once', 'Inmediata', 'Immediat');
export const withinHours = phrase(
  'Within {hours:plural:# hour|# hours} of notice',
  'En {hours:plural:# hora|# horas} desde el aviso',
  'En {hours:plural:# hora|# hores} des de l’avís',
);
export const sameDay = phrase(
  'The same day, and within {hours:plural:# hour|# hours}',
  'El mismo día, y en {hours:plural:# hora|# horas} como máximo',
  'El mateix dia, i en {hours:plural:# hora|# hores} com a màxim',
);
export const withinDays = phrase(
  'Within {days:plural:# natural day|# natural days} of notice',
  'En {days:plural:# día natural|# días naturales} desde el aviso',
  'En {days:plural:# dia natural|# dies naturals} des de l’avís',
);
export const withinMonths = phrase(
  'Within {months:plural:# month|# months}',
  'En {months:plural:# mes|# meses}',
  'En {months:plural:# mes|# mesos}',
);
export const moisture = phrase(
  'At most {limit:exact}%, by {measures:plural:# measure|# measures} of each load',
  'Como máximo el {limit:exact} %, con {measures:plural:# medida|# medidas} por carga',
  'Com a màxim el {limit:exact} %, amb {measures:plural:# mesura|# mesures} per càrrega',
);

export const PERIODS: Record<'completed' | 'started', Record<'hour' | 'day' | 'week', Text>> = {
  completed: {
    hour: { en: 'completed hour', es: 'hora completa', ca: 'hora completa' },
    day: { en: 'completed day', es: 'día completo', ca: 'dia complet' },
    week: { en: 'completed week', es: 'semana completa', ca: 'setmana completa' },
  },
  started: {
    hour: { en: 'hour or part of one', es: 'hora o fracción', ca: 'hora o fracció' },
    day: { en: 'day or part of one', es: 'día o fracción', ca: 'dia o fracció' },
    week: { en: 'week or part of one', es: 'semana o fracción', ca: 'setmana o fracció' },
  },
};
export const statutory = phrase(
  '{rate:money} a day for each 1,000 € of the contract price.',
  '{rate:money} al día por cada 1000 € del precio del contrato.',
  '{rate:money} al dia per cada 1.000 € del preu del contracte.',
);
export const perPeriod = phrase(
  '{amount:money} for each {period}.',
  '{amount:money} por cada {period}.',
  '{amount:money} per cada {period}.',
);
export const percentPerPeriod = phrase(
  '{percent:exact}% of the contract price for each {period}.',
  'El {percent:exact} % del precio del contrato por cada {period}.',
  'El {percent:exact} % del preu del contracte per cada {period}.',
);
export const fossilFuel = phrase(
  'The fossil fuel burnt meanwhile is deducted.',
  'Se deduce el combustible fósil quemado entretanto.',
  'Es dedueix el combustible fòssil cremat mentrestant.',
);
export const FAULTS = {
  minor: phrase('minor, {amount:money}', 'leve, {amount:money}', 'lleu, {amount:money}'),
  serious: phrase('serious, {amount:money}', 'grave, {amount:money}', 'greu, {amount:money}'),
  'very-serious': phrase('very serious, {amount:money}', 'muy grave, {amount:money}', 'molt greu, {amount:money}'),
};
export const tier = phrase(
  '{perDay:money} a day for {days:days}',
  '{perDay:money} al día durante {days:days}',
  '{perDay:money} al dia durant {days:days}',
);
