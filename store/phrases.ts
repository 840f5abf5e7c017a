// What can be wrong with the data folder, and what a restore leaves to be done.
import { phrase } from '../core/text.ts';

export const damaged = phrase(
  'The database in {folder} is damaged ({cause}). Put a backup in its place with "silowatch restore"; scheduled ones are in its "backups" folder.',
  'La base de datos de {folder} está dañada ({cause}). Recupere una copia con «silowatch restore»; las programadas están en su carpeta «backups».',
  'La base de dades de {folder} està malmesa ({cause}). Recupereu una còpia amb «silowatch restore»; les programades són a la seva carpeta «backups».',
);
export const notWritable = phrase(
  'The folder {folder} or a file in it cannot be written to ({cause}). Check that it is not read-only, and that it belongs to the user who runs silowatch.',
  'No se puede escribir en la carpeta {folder} o en uno de sus archivos ({cause}). Compruebe que no es de solo lectura y que pertenece al usuario que ejecuta silowatch.',
  'No es pot escriure a la carpeta {folder} o en un dels seus fitxers ({cause}). Comproveu que no és només de lectura i que pertany a l’usuari que executa silowatch.',
);
export const diskTrouble = phrase(
  'The disk that holds {folder} is full or failing ({cause}).',
  'El disco que contiene {folder} está lleno o falla ({cause}).',
  'El disc que conté {folder} és ple o falla ({cause}).',
);
export const databaseGone = phrase(
  'The data folder {folder} has been used before, but its database is missing or empty. Starting anew would repeat order numbers and forget every account. Put a backup in place with "silowatch restore", or move the whole folder away to begin a new installation.',
  'La carpeta de datos {folder} ya se ha usado, pero su base de datos falta o está vacía. Empezar de cero repetiría números de pedido y olvidaría todas las cuentas. Recupere una copia con «silowatch restore» o retire la carpeta entera para iniciar una instalación nueva.',
  'La carpeta de dades {folder} ja s’ha fet servir, però la seva base de dades falta o és buida. Començar de zero repetiria números de comanda i oblidaria tots els comptes. Recupereu una còpia amb «silowatch restore» o retireu la carpeta sencera per iniciar una instal·lació nova.',
);
export const noRoomForBackup = phrase(
  '{folder} has {free} MB free, and a backup needs {needed} MB with room to spare.',
  '{folder} tiene {free} MB libres y una copia necesita {needed} MB, con margen.',
  '{folder} té {free} MB lliures i una còpia necessita {needed} MB, amb marge.',
);
export const backupFailed = phrase(
  'The scheduled backup failed, and is tried again every hour. {cause}',
  'La copia de seguridad programada ha fallado y se reintenta cada hora. {cause}',
  'La còpia de seguretat programada ha fallat i es torna a provar cada hora. {cause}',
);

export const restored = phrase(
  'The database was restored from the backup {file}.',
  'La base de datos se ha restaurado desde la copia {file}.',
  'La base de dades s’ha restaurat des de la còpia {file}.',
);
export const nothingLost = phrase(
  'No order was placed after that backup.',
  'No se hizo ningún pedido después de esa copia.',
  'No es va fer cap comanda després d’aquesta còpia.',
);
export const ordersLost = phrase(
  'These later orders are not in it, although the supplier may have them: {orders}. The next order for their vessels will wait for approval.',
  'No contiene estos pedidos posteriores, aunque el proveedor puede tenerlos: {orders}. El próximo pedido de sus depósitos esperará aprobación.',
  'No conté aquestes comandes posteriors, tot i que el proveïdor les pot tenir: {orders}. La propera comanda dels seus dipòsits esperarà aprovació.',
);
export const ordersOutdated = phrase(
  'These orders have moved on since, so enter again what happened to them: {orders}.',
  'Estos pedidos han avanzado desde entonces, así que vuelva a registrar lo ocurrido: {orders}.',
  'Aquestes comandes han avançat des d’aleshores, així que torneu a registrar què ha passat: {orders}.',
);
export const stillRevoked = phrase(
  'These accounts were removed after the backup and stay removed: {names}.',
  'Estas cuentas se eliminaron después de la copia y siguen eliminadas: {names}.',
  'Aquests comptes es van eliminar després de la còpia i continuen eliminats: {names}.',
);
export const nothingToCompare = phrase(
  'What happened after that backup is unknown. Order numbers skip {gap:exact} so that none is repeated, and each vessel’s next order will wait for approval. Check the users and tokens, since any that were removed later work again.',
  'Se desconoce qué ocurrió después de esa copia. La numeración de pedidos salta {gap:exact} números para no repetir ninguno, y el próximo pedido de cada depósito esperará aprobación. Revise los usuarios y tokens, porque los eliminados después vuelven a funcionar.',
  'No se sap què va passar després d’aquesta còpia. La numeració de comandes salta {gap:exact} números per no repetir-ne cap, i la propera comanda de cada dipòsit esperarà aprovació. Reviseu els usuaris i els tokens, perquè els eliminats després tornen a funcionar.',
);
export const lostOrderHold = phrase(
  'A backup was restored and order {number} was lost with it. Ask the supplier whether it is still coming.',
  'Se restauró una copia de seguridad y se perdió el pedido {number}. Pregunte al proveedor si sigue en camino.',
  'Es va restaurar una còpia de seguretat i es va perdre la comanda {number}. Pregunteu al proveïdor si encara és en camí.',
);
export const unknownOrderHold = phrase(
  'A backup was restored, so an order may have been lost. Ask the supplier whether one is coming.',
  'Se restauró una copia de seguridad, así que puede haberse perdido un pedido. Pregunte al proveedor si hay alguno en camino.',
  'Es va restaurar una còpia de seguretat, així que es pot haver perdut una comanda. Pregunteu al proveïdor si n’hi ha cap en camí.',
);
export const maybeSentHold = phrase(
  'A backup was restored, and this order may have been sent or cancelled since it was made. Ask the supplier before sending it.',
  'Se restauró una copia de seguridad, y este pedido puede haberse enviado o anulado después de hacerla. Pregunte al proveedor antes de enviarlo.',
  'Es va restaurar una còpia de seguretat, i aquesta comanda es pot haver enviat o anul·lat després de fer-la. Pregunteu al proveïdor abans d’enviar-la.',
);
export const eventsLost = phrase(
  'The audit trail lacks {count:plural:# later entry|# later entries}: check for penalty decisions, closed months and dips that must be entered again.',
  'En la auditoría {count:plural:falta # anotación posterior|faltan # anotaciones posteriores}: revise si hay decisiones sobre penalidades, cierres de mes o mediciones manuales que deban repetirse.',
  'A l’auditoria {count:plural:falta # anotació posterior|falten # anotacions posteriors}: reviseu si hi ha decisions sobre penalitats, tancaments de mes o mesures manuals que calgui repetir.',
);
export const endedSince = phrase(
  'It ended after the backup that was restored. If it was delivered, enter its delivery again.',
  'Terminó después de la copia que se ha restaurado. Si se entregó, vuelva a registrar la entrega.',
  'Es va acabar després de la còpia que s’ha restaurat. Si es va lliurar, torneu a registrar el lliurament.',
);
export const endedOrderHold = phrase(
  'A backup was restored, and order {number} was delivered or cancelled after it was made. Check the level first.',
  'Se restauró una copia de seguridad, y el pedido {number} se entregó o se anuló después de hacerla. Compruebe antes el nivel.',
  'Es va restaurar una còpia de seguretat, i la comanda {number} es va lliurar o anul·lar després de fer-la. Comproveu abans el nivell.',
);
