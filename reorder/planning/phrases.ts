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
export const wouldRunDry = phrase(
  'It could run dry before an ordinary delivery on {arrival:time}.',
  'Podría vaciarse antes de una entrega ordinaria el {arrival:time}.',
  'Es podria buidar abans d’un lliurament ordinari el {arrival:time}.',
);
export const belowMinimumLoad = phrase(
  'Less than the minimum load of {minimum} {unit} fits, and waiting would risk running dry.',
  'Cabe menos que la carga mínima de {minimum} {unit}, y esperar arriesgaría a vaciarlo.',
  'Hi cap menys que la càrrega mínima de {minimum} {unit}, i esperar faria perillar el subministrament.',
);
export const topUp = phrase(
  'Topped up on the trip of order {number}: it would have needed its own by {orderBy:day}.',
  'Se rellena en el viaje del pedido {number}: habría necesitado uno propio antes del {orderBy:day}.',
  'S’omple en el viatge de la comanda {number}: n’hauria necessitat un de propi abans del {orderBy:day}.',
);
export const orderedByHand = phrase('Ordered by {actor}.', 'Pedido por {actor}.', 'Demanada per {actor}.');
export const replacing = phrase(
  'Replaces the load of order {number}, which was sent back.',
  'Sustituye la carga del pedido {number}, que fue rechazada.',
  'Substitueix la càrrega de la comanda {number}, que va ser rebutjada.',
);
export const approveFirst = phrase(
  "This vessel's orders need approval.",
  'Los pedidos de este depósito requieren aprobación.',
  'Les comandes d’aquest dipòsit requereixen aprovació.',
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
export const outsideContract = phrase(
  'An order is needed, but the vessel is outside the dates of contract {contract}.',
  'Hace falta un pedido, pero el depósito está fuera de las fechas del contrato {contract}.',
  'Cal una comanda, però el dipòsit és fora de les dates del contracte {contract}.',
);

export const pausedUntil = phrase(
  'The vessel needs fuel, but nothing is ordered because it is paused until {until:time}: {reason}',
  'El depósito necesita combustible, pero no se pide porque está en pausa hasta el {until:time}: {reason}',
  'El dipòsit necessita combustible, però no se’n demana perquè està en pausa fins al {until:time}: {reason}',
);
export const waitingAfterCancel = phrase(
  'The vessel needs fuel, but order {number} was cancelled, so no other goes out until {until:time}. Order by hand, or pause the vessel.',
  'El depósito necesita combustible, pero se anuló el pedido {number} y no saldrá otro hasta el {until:time}. Pida a mano o ponga el depósito en pausa.',
  'El dipòsit necessita combustible, però es va anul·lar la comanda {number} i no en sortirà cap altra fins al {until:time}. Demaneu-ne a mà o poseu el dipòsit en pausa.',
);
export const roomUnknown = phrase(
  'The vessel may need fuel, but it may also be too full to take a load. Take a dip reading.',
  'Puede que el depósito necesite combustible, pero también que esté demasiado lleno para una carga. Mídalo con varilla.',
  'Pot ser que el dipòsit necessiti combustible, però també que estigui massa ple per a una càrrega. Mesureu-lo amb vareta.',
);
export const whatFitsNow = phrase('That is what fits now.', 'Es lo que cabe ahora.', 'És el que hi cap ara.');
export const noLongerNeeded = phrase(
  'the vessel holds {level} {unit}, so the load is no longer needed',
  'el depósito contiene {level} {unit} y la carga ya no hace falta',
  'el dipòsit conté {level} {unit} i la càrrega ja no cal',
);
export const newOrderFollows = phrase(
  'a new order takes its place',
  'un pedido nuevo lo sustituye',
  'una comanda nova la substitueix',
);
export const renewedForContract = phrase(
  'Replaces order {number}, which was placed under an earlier contract.',
  'Sustituye al pedido {number}, que se hizo con un contrato anterior.',
  'Substitueix la comanda {number}, que es va fer amb un contracte anterior.',
);
export const renewedAfterPart = phrase(
  'Replaces the {rest} {unit} still outstanding on order {number}.',
  'Sustituye a lo que quedaba pendiente del pedido {number} ({rest} {unit}).',
  'Substitueix el que quedava pendent de la comanda {number} ({rest} {unit}).',
);
export const renewedUnconfirmed = phrase(
  'Replaces order {number}, whose delivery could not be confirmed. This load fits whether or not that one came.',
  'Sustituye al pedido {number}, cuya entrega no se pudo confirmar. Esta carga cabe tanto si aquella llegó como si no.',
  'Substitueix la comanda {number}, el lliurament de la qual no s’ha pogut confirmar. Aquesta càrrega hi cap tant si aquella va arribar com si no.',
);
export const renewedLongOverdue = phrase(
  'Replaces order {number}, which is long overdue with no delivery on record.',
  'Sustituye al pedido {number}, vencido hace tiempo sin que conste su entrega.',
  'Substitueix la comanda {number}, vençuda fa temps sense que en consti el lliurament.',
);
