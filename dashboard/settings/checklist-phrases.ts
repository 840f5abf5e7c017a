import { phrase } from '../../core/text.ts';

export const noTown = phrase(
  'Who places the orders, and how cold its winters are.',
  'Quién hace los pedidos y cómo son sus inviernos.',
  'Qui fa les comandes i com són els seus hiverns.',
);
export const noClimate = phrase(
  'The climate is missing. The forecast needs it to see winter coming.',
  'Falta el clima. La previsión lo necesita para anticiparse al invierno.',
  'Falta el clima. La previsió el necessita per anticipar-se a l’hivern.',
);
export const noVessel = phrase(
  'A tank or a silo, with its name and capacity.',
  'Un depósito o un silo, con su nombre y su capacidad.',
  'Un dipòsit o una sitja, amb el nom i la capacitat.',
);
export const vessels = phrase(
  '{count:plural:# tank or silo|# tanks and silos}',
  '{count:plural:# depósito|# depósitos}',
  '{count:plural:# dipòsit|# dipòsits}',
);
export const noLevel = phrase(
  'Connect a sensor, or measure the level by hand.',
  'Conecte un sensor o mida el nivel a mano.',
  'Connecteu un sensor o mesureu el nivell a mà.',
);
export const noLevelFor = phrase(
  '{name} has no level yet. Connect a sensor, or measure it by hand.',
  '{name} aún no tiene nivel. Conecte un sensor o mídalo a mano.',
  '{name} encara no té nivell. Connecteu un sensor o mesureu-lo a mà.',
);
export const sensorUnheard = phrase(
  'The sensor of {name} has not given a level yet.',
  'El sensor de {name} aún no ha dado un nivel.',
  'El sensor de {name} encara no ha donat cap nivell.',
);
export const allHaveLevels = phrase(
  '{count:plural:The tank has its level|All # tanks have their level}.',
  '{count:plural:El depósito ya tiene nivel|Los # depósitos ya tienen nivel}.',
  '{count:plural:El dipòsit ja té nivell|Els # dipòsits ja tenen nivell}.',
);
export const noContract = phrase(
  'Who brings the fuel, how soon and at what price.',
  'Quién trae el combustible, en qué plazo y a qué precio.',
  'Qui porta el combustible, en quin termini i a quin preu.',
);
export const notCovered = phrase(
  '{name} is under no contract, so nothing will be ordered for it.',
  '{name} no está en ningún contrato, así que no se le harán pedidos.',
  '{name} no és a cap contracte, i no se li faran comandes.',
);
export const notInForce = phrase(
  '{name} is not in force today, so nothing will be ordered under it.',
  '{name} no está vigente hoy, así que no se harán pedidos.',
  '{name} no és vigent avui, i no es faran comandes.',
);
export const supplierUnreachable = phrase(
  '{name} has no e-mail address for orders.',
  '{name} no tiene dirección de correo para los pedidos.',
  '{name} no té adreça de correu per a les comandes.',
);
export const contracts = phrase(
  '{count:plural:# contract|# contracts}',
  '{count:plural:# contrato|# contratos}',
  '{count:plural:# contracte|# contractes}',
);
export const noMail = phrase(
  'The mailbox from which orders and alerts go out.',
  'El buzón desde el que salen los pedidos y las alertas.',
  'La bústia des d’on surten les comandes i les alertes.',
);
export const mailUntested = phrase(
  'Saved, but no test message has gone out with these settings.',
  'Guardado, pero no ha salido ningún mensaje de prueba con estos datos.',
  'Desat, però no ha sortit cap missatge de prova amb aquestes dades.',
);
export const mailWorks = phrase('Tested, from {from}', 'Probado, desde {from}', 'Provat, des de {from}');
export const nobodyTold = phrase(
  'Who hears that a tank is low or a truck is late.',
  'Quién se entera si un depósito baja o un camión se retrasa.',
  'Qui se n’assabenta si un dipòsit baixa o un camió fa tard.',
);
export const toldNeedsMail = phrase(
  'Nothing reaches them until mail is set up.',
  'No les llegará nada hasta que se configure el correo.',
  'No els arribarà res fins que es configuri el correu.',
);
export const toldBySite = phrase(
  'Each site has its own addresses.',
  'Cada centro tiene sus propias direcciones.',
  'Cada centre té les seves adreces.',
);
export const noMonitor = phrase(
  'If this machine stops, nobody will be told.',
  'Si este equipo se para, nadie lo sabrá.',
  'Si aquest equip s’atura, ningú no ho sabrà.',
);
export const weeklyOnly = phrase(
  'Only the weekly mail would show, by its absence, that this machine has stopped.',
  'Solo la falta del correo semanal indicaría que este equipo se ha parado.',
  'Només la manca del correu setmanal indicaria que aquest equip s’ha aturat.',
);
export const monitorUntested = phrase(
  'The monitor has not answered yet.',
  'El vigilante aún no ha respondido.',
  'El vigilant encara no ha respost.',
);
