import { phrase } from '../../core/text.ts';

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
export const cutToBudget = phrase(
  'More would fit, but this is what is left of the year’s budget.',
  'Cabría más, pero esto es lo que queda del presupuesto del año.',
  'N’hi cabria més, però això és el que queda del pressupost de l’any.',
);
export const sentUnapproved = phrase(
  'Order {number} went out without approval, since waiting any longer would have run the vessel dry.',
  'El pedido {number} salió sin aprobación, porque esperar más habría dejado el depósito vacío.',
  'La comanda {number} ha sortit sense aprovació, perquè esperar més hauria deixat el dipòsit buit.',
);
