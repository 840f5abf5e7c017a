import { phrase, type Text } from '../../core/text.ts';

export const noReading = phrase(
  'No level has been measured yet.',
  'Aún no se ha medido ningún nivel.',
  'Encara no s’ha mesurat cap nivell.',
);

export const inStock = phrase('{level} {unit} in stock.', 'Quedan {level} {unit}.', 'Queden {level} {unit}.');

export const estimatedStock = phrase(
  'An estimated {level} {unit} in stock; the last measurement was {measured} {unit} on {time:time}.',
  'Quedan unos {level} {unit} estimados; la última medida fue de {measured} {unit} el {time:time}.',
  'Queden uns {level} {unit} estimats; l’última mesura va ser de {measured} {unit} el {time:time}.',
);

export const noForecast = phrase(
  'There is no forecast until a full day of use has been measured.',
  'No hay previsión hasta medir un día completo de consumo.',
  'No hi ha previsió fins que no es mesuri un dia complet de consum.',
);

export const FOLLOWS: Record<'temperatures' | 'normals' | 'earlier-years' | 'recent-use', Text> = {
  temperatures: { en: 'outdoor temperatures', es: 'la temperatura exterior', ca: 'la temperatura exterior' },
  normals: { en: 'normal temperatures', es: 'las temperaturas normales', ca: 'les temperatures normals' },
  'earlier-years': { en: 'earlier years', es: 'los años anteriores', ca: 'els anys anteriors' },
  'recent-use': { en: 'a steady rate', es: 'un ritmo constante', ca: 'un ritme constant' },
};

export const fromHistory = phrase(
  '{days:days} of measured use',
  '{days:days} de consumo medido',
  '{days:days} de consum mesurat',
);

export const fromAnnualUse = phrase('the expected annual use', 'el consumo anual previsto', 'el consum anual previst');

export const comingUse = phrase(
  'Going by {history} and {follows}, the next {days:days} should take {expected} {unit}, or {high} {unit} if use is high.',
  'Según {history} y {follows}, en los próximos {days:days} se gastarán {expected} {unit}, o {high} {unit} si el consumo es alto.',
  'Segons {history} i {follows}, en els propers {days:days} es gastaran {expected} {unit}, o {high} {unit} si el consum és alt.',
);

export const orderLevel = phrase(
  'An order goes out at {threshold} {unit}, so that {days:days} remain when the truck arrives.',
  'El pedido sale a los {threshold} {unit}, para que queden {days:days} cuando llegue el camión.',
  'La comanda surt als {threshold} {unit}, perquè quedin {days:days} quan arribi el camió.',
);

export const orderAtFloor = phrase(
  'An order goes out at {threshold} {unit}, to keep the minimum level of {minimum} {unit}.',
  'El pedido sale a los {threshold} {unit}, para mantener el nivel mínimo de {minimum} {unit}.',
  'La comanda surt als {threshold} {unit}, per mantenir el nivell mínim de {minimum} {unit}.',
);

export const tooSmall = phrase(
  'The vessel is too small to keep {days:days} at this time of year, so an order goes out at {threshold} {unit}, once a useful load fits.',
  'El depósito es demasiado pequeño para mantener {days:days} en esta época, así que el pedido sale a los {threshold} {unit}, cuando cabe una carga útil.',
  'El dipòsit és massa petit per mantenir {days:days} en aquesta època, així que la comanda surt als {threshold} {unit}, quan hi cap una càrrega útil.',
);

export const low = phrase(
  'Stock is low: {level} {unit}, under the {reserve} {unit} to be kept.',
  'Existencias bajas: {level} {unit}, por debajo de los {reserve} {unit} a mantener.',
  'Existències baixes: {level} {unit}, per sota dels {reserve} {unit} a mantenir.',
);

export const empty = phrase(
  'The vessel is empty ({level} {unit}).',
  'El depósito está vacío ({level} {unit}).',
  'El dipòsit és buit ({level} {unit}).',
);

export const probablyEmpty = phrase(
  'By the forecast the vessel is now empty. Take a dip reading.',
  'Según la previsión, el depósito ya está vacío. Mídalo con varilla.',
  'Segons la previsió, el dipòsit ja és buit. Mesureu-lo amb vareta.',
);

export const silent = phrase(
  'The sensor has been silent since {since:time}.',
  'El sensor no da señal desde el {since:time}.',
  'El sensor no dona senyal des del {since:time}.',
);

export const stillNearReserve = phrase(
  'Stock is still low: {level} {unit}, only just over the {reserve} {unit} to be kept.',
  'Las existencias siguen bajas: {level} {unit}, apenas por encima de los {reserve} {unit} a mantener.',
  'Les existències continuen baixes: {level} {unit}, tot just per sobre dels {reserve} {unit} a mantenir.',
);
export const lowUnlessClaimed = phrase(
  'Only {level} {unit} are certain. Another {claimed} {unit} rest on the supplier’s notes alone: accept them, object to them, or take a dip.',
  'Solo hay {level} {unit} seguros. Otros {claimed} {unit} constan solo en albaranes del proveedor: acéptelos, ponga reparos o mida con varilla.',
  'Només hi ha {level} {unit} segurs. Uns altres {claimed} {unit} consten només en albarans del proveïdor: accepteu-los, poseu-hi objeccions o mesureu amb vareta.',
);

export const hoursOfRunning = phrase(
  'That is {hours} h of running.',
  'Son {hours} h de funcionamiento.',
  'Són {hours} h de funcionament.',
);
export const runGoesOn = phrase(
  'It has been taking {perHour} {unit} an hour since {since:time}, and is expected to go on.',
  'Gasta {perHour} {unit} por hora desde el {since:time}, y se cuenta con que siga.',
  'Gasta {perHour} {unit} per hora des del {since:time}, i es compta que continuï.',
);
export const outOfSeason = phrase(
  'It is not used in this month.',
  'En este mes no se usa.',
  'Aquest mes no s’utilitza.',
);
