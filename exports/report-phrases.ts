import { phrase } from '../core/text.ts';

export const title = phrase('Service report', 'Informe de servicio', 'Informe de servei');
export const period = phrase('Period', 'Periodo', 'Període');
export const indicator = phrase('Indicator', 'Indicador', 'Indicador');
export const result = phrase('Result', 'Resultado', 'Resultat');
export const basis = phrase('Counted', 'Recuento', 'Recompte');
export const outOf = phrase(
  '{count:exact} of {of:exact}',
  '{count:exact} de {of:exact}',
  '{count:exact} de {of:exact}',
);
export const stocked = phrase(
  'Time with at least {days:days} in stock',
  'Tiempo con al menos {days:days} de autonomía',
  'Temps amb almenys {days:days} d’autonomia',
);
export const withoutManualNotice = phrase(
  'Orders that needed no manual notice',
  'Pedidos sin aviso manual',
  'Comandes sense avís manual',
);
export const onTime = phrase(
  'Orders delivered on time',
  'Pedidos entregados en plazo',
  'Comandes lliurades dins del termini',
);
export const uptime = phrase(
  'Time with a working sensor',
  'Tiempo con el sensor en servicio',
  'Temps amb el sensor en servei',
);
export const priorityOrigins = phrase(
  'Wood from priority origins',
  'Madera de origen prioritario',
  'Fusta d’origen prioritari',
);
export const promised = phrase(
  'promised: {percent:exact}%',
  'comprometido: {percent:exact} %',
  'compromès: {percent:exact} %',
);
export const method = phrase(
  'Percentages are rounded down. Days in stock are those forecast at each hour. Hours in which the system was stopped count as time without a sensor.',
  'Los porcentajes se redondean a la baja. Los días de autonomía son los previstos en cada hora. Las horas con el sistema parado cuentan como tiempo sin sensor.',
  'Els percentatges s’arrodoneixen a la baixa. Els dies d’autonomia són els previstos a cada hora. Les hores amb el sistema aturat compten com a temps sense sensor.',
);
export const byVessel = phrase('By tank or silo', 'Por depósito o silo', 'Per dipòsit o sitja');
export const origins = phrase('Origin of the wood', 'Origen de la madera', 'Origen de la fusta');
export const bySite = phrase(
  'Use, stock and cost by site',
  'Consumo, existencias y coste por centro',
  'Consum, existències i cost per centre',
);
export const USE = {
  day: phrase('Use per day', 'Consumo diario', 'Consum diari'),
  week: phrase('Use per week', 'Consumo semanal', 'Consum setmanal'),
  month: phrase('Use per month', 'Consumo mensual', 'Consum mensual'),
};
export const stock = phrase('Stock', 'Existencias', 'Existències');
export const cost = phrase('Cost with VAT', 'Coste con IVA', 'Cost amb IVA');
export const inAll = phrase('{amount} in all', '{amount} en total', '{amount} en total');
export const capacity = phrase('capacity {amount}', 'capacidad {amount}', 'capacitat {amount}');
export const noData = phrase('No measurements', 'Sin mediciones', 'Sense mesures');
export const sitesLeftOut = phrase(
  'The charts of {count:plural:# more site are|# more sites are} left out. Print the report for one site to see them.',
  'Se omiten los gráficos de {count:plural:# centro más|# centros más}. Imprima el informe de un centro para verlos.',
  'S’ometen els gràfics de {count:plural:# centre més|# centres més}. Imprimiu l’informe d’un centre per veure’ls.',
);
