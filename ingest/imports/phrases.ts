import { phrase } from '../../core/text.ts';

export const whichColumn = phrase(
  'Say which column holds the level (--column): {choices}.',
  'Indique qué columna contiene el nivel (--column): {choices}.',
  'Indiqueu quina columna conté el nivell (--column): {choices}.',
);
export const whichSeries = phrase(
  'The file holds several series, told apart by "{column}". Say which one is this vessel’s (--series): {choices}.',
  'El archivo contiene varias series, que se distinguen por «{column}». Indique cuál es la de este depósito (--series): {choices}.',
  'El fitxer conté diverses sèries, que es distingeixen per «{column}». Indiqueu quina és la d’aquest dipòsit (--series): {choices}.',
);
export const noSuchSeries = phrase(
  'The file has no series "{name}".',
  'El archivo no tiene ninguna serie «{name}».',
  'El fitxer no té cap sèrie «{name}».',
);
export const unknownUnit = phrase(
  '"{unit}" is not a unit in which levels are measured.',
  '«{unit}» no es una unidad en la que se midan niveles.',
  '«{unit}» no és una unitat en què es mesurin nivells.',
);
export const onLine = phrase(
  'Line {line:exact}: {fault}',
  'Línea {line:exact}: {fault}',
  'Línia {line:exact}: {fault}',
);
export const unitsDisagree = phrase(
  'Line {line:exact} gives its value in {own}, but {stated} was stated. Leave the unit out to use the file’s own.',
  'La línea {line:exact} da su valor en {own}, pero se ha indicado {stated}. No indique la unidad para usar la del archivo.',
  'La línia {line:exact} dona el valor en {own}, però s’ha indicat {stated}. No indiqueu la unitat per fer servir la del fitxer.',
);
export const notOfQuantity = phrase(
  'Say what the values measure (--quantity and --unit); {unit} is not a unit of {quantity}.',
  'Indique qué miden los valores (--quantity y --unit); {unit} no es una unidad de {quantity}.',
  'Indiqueu què mesuren els valors (--quantity i --unit); {unit} no és una unitat de {quantity}.',
);
export const heightOrDistance = phrase(
  'The values are in {unit}. Say whether they are the height of the fuel or the distance down to it (--quantity fill_height or distance).',
  'Los valores están en {unit}. Indique si son la altura del combustible o la distancia hasta él (--quantity fill_height o distance).',
  'Els valors són en {unit}. Indiqueu si són l’alçada del combustible o la distància fins a ell (--quantity fill_height o distance).',
);
export const needsShape = phrase(
  'The values are in {unit}, and only the vessel’s shape can turn them into an amount. Give the vessel a shape in the config and import the file there, or export the levels as amounts or percentages.',
  'Los valores están en {unit} y solo la forma del depósito permite convertirlos en cantidad. Indique su forma en la configuración e importe ahí el archivo, o exporte los niveles como cantidades o porcentajes.',
  'Els valors són en {unit} i només la forma del dipòsit permet convertir-los en quantitat. Indiqueu-ne la forma a la configuració i importeu-hi el fitxer, o exporteu els nivells com a quantitats o percentatges.',
);
export const whichGallon = phrase(
  'The values are in gallons. Say whether they are US gallons of 3.785 L or imperial ones of 4.546 L (--file-unit gal or impgal).',
  'Los valores están en galones. Indique si son estadounidenses, de 3,785 L, o imperiales, de 4,546 L (--file-unit gal o impgal).',
  'Els valors són en galons. Indiqueu si són americans, de 3,785 L, o imperials, de 4,546 L (--file-unit gal o impgal).',
);
export const whichUnit = phrase(
  'The file names no unit, and no value is above {highest}, which is very little for a vessel of {capacity} {unit}. They may be percentages. Say which unit they are in (--file-unit): {choices}.',
  'El archivo no indica la unidad y ningún valor pasa de {highest}, muy poco para un depósito de {capacity} {unit}. Pueden ser porcentajes. Indique en qué unidad están (--file-unit): {choices}.',
  'El fitxer no indica la unitat i cap valor no passa de {highest}, molt poc per a un dipòsit de {capacity} {unit}. Poden ser percentatges. Indiqueu en quina unitat són (--file-unit): {choices}.',
);
export const inTheFuture = phrase(
  'The file has a reading dated {time}, in the future. Nothing was imported.',
  'El archivo tiene una lectura con fecha {time}, en el futuro. No se ha importado nada.',
  'El fitxer té una lectura amb data {time}, en el futur. No s’ha importat res.',
);
export const nothingFits = phrase(
  'No value in the file fits a vessel of {capacity} {unit}. Check the unit. Nothing was imported.',
  'Ningún valor del archivo cabe en un depósito de {capacity} {unit}. Revise la unidad. No se ha importado nada.',
  'Cap valor del fitxer no cap en un dipòsit de {capacity} {unit}. Reviseu la unitat. No s’ha importat res.',
);

export const imported = phrase(
  '{count:plural:# past reading|# past readings} imported.',
  '{count:plural:# lectura anterior importada|# lecturas anteriores importadas}.',
  '{count:plural:# lectura anterior importada|# lectures anteriors importades}.',
);
export const undone = phrase(
  'Import {id} was undone, and {count:plural:# reading was|# readings were} taken out.',
  'Se deshizo la importación {id}: {count:plural:# lectura retirada|# lecturas retiradas}.',
  'S’ha desfet la importació {id}: {count:plural:# lectura retirada|# lectures retirades}.',
);
export const alreadyUndone = phrase(
  'That import has already been undone.',
  'Esa importación ya se ha deshecho.',
  'Aquesta importació ja s’ha desfet.',
);
export const undoneMeanwhile = phrase(
  'The import was undone before it had finished.',
  'La importación se deshizo antes de terminar.',
  'La importació s’ha desfet abans d’acabar.',
);

export const countOrStock = phrase(
  'The values only ever rise. Say whether they are the meter’s count or what the vessel held (--quantity heat, if they are the count).',
  'Los valores solo suben. Indique si son lecturas del contador o lo que había en el depósito (--quantity heat, si son del contador).',
  'Els valors només pugen. Indiqueu si són lectures del comptador o el que hi havia al dipòsit (--quantity heat, si són del comptador).',
);
