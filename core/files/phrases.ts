import { phrase } from '../text.ts';

export const tooLarge = phrase(
  'The file is larger than the limit of {megabytes} MB.',
  'El archivo supera el límite de {megabytes} MB.',
  'El fitxer supera el límit de {megabytes} MB.',
);
export const expandsTooFar = phrase(
  'The workbook expands past the limit of {megabytes} MB or {cells} cells. Save the sheet as CSV.',
  'El libro supera el límite de {megabytes} MB o {cells} celdas al abrirlo. Guarde la hoja como CSV.',
  'El llibre supera el límit de {megabytes} MB o {cells} cel·les en obrir-lo. Deseu el full com a CSV.',
);
export const notATable = phrase(
  'The file is not a CSV or xlsx table ({cause}).',
  'El archivo no es una tabla CSV o xlsx ({cause}).',
  'El fitxer no és una taula CSV o xlsx ({cause}).',
);
export const oldExcel = phrase(
  'This is an old or password-protected Excel file. Save it as xlsx or CSV.',
  'Es un archivo de Excel antiguo o protegido con contraseña. Guárdelo como xlsx o CSV.',
  "És un fitxer d'Excel antic o protegit amb contrasenya. Deseu-lo com a xlsx o CSV.",
);
export const ambiguousNumber = phrase(
  'Line {line:exact}: "{value}" could have decimals or thousands. Say which mark is the decimal one (--decimal point or comma).',
  'Línea {line:exact}: «{value}» puede llevar decimales o miles. Indique cuál es el separador decimal (--decimal point o comma).',
  'Línia {line:exact}: «{value}» pot dur decimals o milers. Indiqueu quin és el separador decimal (--decimal point o comma).',
);
export const ambiguousDate = phrase(
  'Line {line:exact}: "{value}" could be day first or month first. Say which (--dates dmy or mdy), or write YYYY-MM-DD.',
  'Línea {line:exact}: «{value}» puede empezar por el día o por el mes. Indique el orden (--dates dmy o mdy) o escriba AAAA-MM-DD.',
  "Línia {line:exact}: «{value}» pot començar pel dia o pel mes. Indiqueu l'ordre (--dates dmy o mdy) o escriviu AAAA-MM-DD.",
);
export const notADate = phrase(
  'Line {line:exact}: "{value}" is not a date.',
  'Línea {line:exact}: «{value}» no es una fecha.',
  'Línia {line:exact}: «{value}» no és una data.',
);
export const notANumber = phrase(
  'Line {line:exact}: "{value}" is not a number.',
  'Línea {line:exact}: «{value}» no es un número.',
  'Línia {line:exact}: «{value}» no és un nombre.',
);
export const extraCells = phrase(
  'Line {line:exact} has more cells than the heading. If its numbers have decimal commas, save the file with ";" between cells.',
  'La línea {line:exact} tiene más celdas que la cabecera. Si sus números llevan coma decimal, guarde el archivo con «;» entre celdas.',
  'La línia {line:exact} té més cel·les que la capçalera. Si els nombres duen coma decimal, deseu el fitxer amb «;» entre cel·les.',
);
export const andMore = phrase('… and {count} more.', '… y {count} más.', '… i {count} més.');
export const unknownEncoding = phrase(
  'Line {line:exact} is in an encoding that cannot be recognised. Save the file as UTF-8.',
  'La línea {line:exact} tiene una codificación que no se reconoce. Guarde el archivo como UTF-8.',
  'La línia {line:exact} té una codificació que no es reconeix. Deseu el fitxer com a UTF-8.',
);
export const closureOutOfOrder = phrase(
  'Line {line:exact}: a closure must end after it starts, within a year.',
  'Línea {line:exact}: un cierre debe terminar después de empezar, y antes de un año.',
  'Línia {line:exact}: un tancament ha d’acabar després de començar, i abans d’un any.',
);
export const noDatedRow = phrase(
  'no row with a date was found',
  'no se ha encontrado ninguna fila con una fecha',
  'no s’ha trobat cap fila amb una data',
);
export const notACalendar = phrase(
  'The file is not a valid .ics calendar ({cause}).',
  'El archivo no es un calendario .ics válido ({cause}).',
  'El fitxer no és un calendari .ics vàlid ({cause}).',
);
export const noAllDayEvent = phrase(
  'The calendar has no event that lasts a whole day. Closures must be all-day events.',
  'El calendario no tiene ningún evento de un día entero. Los cierres deben ser eventos de todo el día.',
  'El calendari no té cap esdeveniment d’un dia sencer. Els tancaments han de ser esdeveniments de tot el dia.',
);
export const eventTooLong = phrase(
  'The event "{name}" has no valid dates or lasts more than a year, so it cannot be a closure.',
  'El evento «{name}» no tiene fechas válidas o dura más de un año, así que no puede ser un cierre.',
  'L’esdeveniment «{name}» no té dates vàlides o dura més d’un any, així que no pot ser un tancament.',
);
export const tooManyEvents = phrase(
  'The calendar has more than {most} closures, counting repeats.',
  'El calendario tiene más de {most} cierres, contando las repeticiones.',
  'El calendari té més de {most} tancaments, comptant les repeticions.',
);
export const noSuchFile = phrase(
  '{file}: no such file',
  '{file}: el archivo no existe',
  '{file}: el fitxer no existeix',
);
export const andManyMore = phrase('… and many more.', '… y muchas más.', '… i moltes més.');
export const binaryData = phrase('binary data', 'datos binarios', 'dades binàries');
export const endlessLine = phrase('a line of over 1 MB', 'una línea de más de 1 MB', 'una línia de més d’1 MB');
export const openQuote = phrase(
  'a quote is never closed',
  'hay unas comillas sin cerrar',
  'hi ha unes cometes sense tancar',
);
export const otherFormat = phrase(
  'This file is in {kind} format, and no table can be read from it. Save or export the table as CSV or xlsx.',
  'Este archivo tiene formato {kind} y de él no se puede leer ninguna tabla. Guarde o exporte la tabla como CSV o xlsx.',
  'Aquest fitxer té format {kind} i no se’n pot llegir cap taula. Deseu o exporteu la taula com a CSV o xlsx.',
);
export const tooManyCells = phrase(
  'The table has more than the limit of {cells} cells. Save it as CSV.',
  'La tabla supera el límite de {cells} celdas. Guárdela como CSV.',
  'La taula supera el límit de {cells} cel·les. Deseu-la com a CSV.',
);
export const noSeries = phrase(
  'No rows with a date and a number were found. The file needs a time column and a value column.',
  'No se han encontrado filas con una fecha y un número. El archivo necesita una columna de fechas y otra de valores.',
  'No s’han trobat files amb una data i un número. El fitxer necessita una columna de dates i una de valors.',
);
export const whichTimeColumn = phrase(
  'Say which column holds the time (--time-column): {choices}.',
  'Indique qué columna contiene la fecha (--time-column): {choices}.',
  'Indiqueu quina columna conté la data (--time-column): {choices}.',
);
export const endlessRule = phrase(
  'A repeating event in the calendar cannot be worked out. Check that its days exist: there is no 30 February.',
  'No se puede calcular un evento periódico del calendario. Compruebe que sus días existen: no hay 30 de febrero.',
  'No es pot calcular un esdeveniment periòdic del calendari. Comproveu que els seus dies existeixen: no hi ha 30 de febrer.',
);
export const whichSheet = phrase(
  'Several sheets could be the one: {choices}. Say which, or save that one alone.',
  'Hay varias hojas que podrían servir: {choices}. Indique cuál, o guarde solo esa.',
  'Hi ha diversos fulls que podrien servir: {choices}. Indiqueu quin, o deseu només aquell.',
);
export const severalTables = phrase(
  'Several sheets hold such a table: {choices}. Save the right one alone, or join them.',
  'Varias hojas tienen una tabla así: {choices}. Guarde solo la correcta, o únalas.',
  'Diversos fulls tenen una taula així: {choices}. Deseu només el correcte, o uniu-los.',
);
export const whichDates = phrase(
  'The list has more than two columns of dates. Head the right ones "From" and "Until", or take the others out.',
  'La lista tiene más de dos columnas de fechas. Titule las correctas «Desde» y «Hasta», o quite las demás.',
  'La llista té més de dues columnes de dates. Tituleu les correctes «Des de» i «Fins a», o traieu-ne les altres.',
);
