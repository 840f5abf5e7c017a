import { phrase } from '../../core/text.ts';

export const noFile = phrase(
  'This service does not run from a config file, so its settings cannot be changed. "silowatch setup" starts one of your own.',
  'Este servicio no usa un archivo de configuración, así que sus ajustes no se pueden cambiar. «silowatch setup» inicia uno propio.',
  'Aquest servei no fa servir cap fitxer de configuració, i no se’n pot canviar res. «silowatch setup» n’engega un de propi.',
);
export const edited = phrase(
  'Changed the settings: {keys}.',
  'Cambió los ajustes: {keys}.',
  'Ha canviat la configuració: {keys}.',
);
export const undone = phrase(
  'Undid the last change to the settings: {keys}.',
  'Deshizo el último cambio de los ajustes: {keys}.',
  'Ha desfet l’últim canvi de la configuració: {keys}.',
);
export const cannotRestart = phrase(
  'This service cannot restart itself. Stop it and start it again.',
  'Este servicio no puede reiniciarse solo. Deténgalo y vuelva a iniciarlo.',
  'Aquest servei no es pot reiniciar sol. Atureu-lo i torneu-lo a engegar.',
);
export const restarted = phrase('Restarted the service.', 'Reinició el servicio.', 'Ha reiniciat el servei.');
export const noMeasurement = phrase(
  'With these settings the last message gives no measurement: {cause}.',
  'Con estos datos, el último mensaje no da ninguna medida: {cause}.',
  'Amb aquestes dades, l’últim missatge no dona cap mesura: {cause}.',
);
export const noVesselTable = phrase(
  'No list of tanks was found. It needs a row of headings with "Name" and "Capacity", and a row for each tank.',
  'No se ha encontrado una lista de depósitos. Necesita una fila de títulos con «Nombre» y «Capacidad», y una fila por depósito.',
  'No s’ha trobat cap llista de dipòsits. Cal una fila de títols amb «Nom» i «Capacitat», i una fila per dipòsit.',
);
export const tooManyRows = phrase(
  'The list has more than {most} rows. Split it, or name it as vesselsFile in the config.',
  'La lista tiene más de {most} filas. Divídala o indíquela como vesselsFile en la configuración.',
  'La llista té més de {most} files. Dividiu-la o indiqueu-la com a vesselsFile a la configuració.',
);
export const rowWithoutName = phrase(
  'Line {line}: the name is missing.',
  'Línea {line}: falta el nombre.',
  'Línia {line}: falta el nom.',
);
export const rowWithoutCapacity = phrase(
  'Line {line}: the capacity is missing.',
  'Línea {line}: falta la capacidad.',
  'Línia {line}: falta la capacitat.',
);
export const rowWithoutUnit = phrase(
  'Line {line}: a silo needs its unit (m3, t or kg). Add a column "Unit".',
  'Línea {line}: un silo necesita su unidad (m3, t o kg). Añada una columna «Unidad».',
  'Línia {line}: una sitja necessita la unitat (m3, t o kg). Afegiu una columna «Unitat».',
);
export const rowRepeated = phrase(
  'Line {line}: "{value}" is in the list twice. Give each tank a name of its own.',
  'Línea {line}: «{value}» está dos veces en la lista. Dé a cada depósito un nombre distinto.',
  'Línia {line}: «{value}» és dues vegades a la llista. Doneu a cada dipòsit un nom diferent.',
);
export const cellNotUnderstood = phrase(
  'Line {line}: "{value}" under "{heading}" is not understood.',
  'Línea {line}: no se entiende «{value}» en la columna «{heading}».',
  'Línia {line}: no s’entén «{value}» a la columna «{heading}».',
);
export const restartWouldFail = phrase(
  'The config file has errors, so the service would not start again. Mend them first.',
  'El archivo de configuración tiene errores y el servicio no volvería a arrancar. Corríjalos primero.',
  'El fitxer de configuració té errors i el servei no tornaria a arrencar. Corregiu-los primer.',
);
export const noContractToPreview = phrase(
  'This tank is under no contract yet, so there is nobody to order from.',
  'Este depósito aún no está en ningún contrato, así que no hay a quién pedir.',
  'Aquest dipòsit encara no és a cap contracte, i no hi ha a qui demanar.',
);
export const sampleReason = phrase(
  'This is a sample. Nothing has been ordered.',
  'Esto es una muestra. No se ha pedido nada.',
  'Això és una mostra. No s’ha demanat res.',
);
