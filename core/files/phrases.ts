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
