// What is wrong with a config. Most sentences follow the name of a key: "capacity: is required".
import { phrase } from '../text.ts';

export const required = phrase('is required', 'es obligatorio', 'és obligatori');
export const unknownKey = phrase('unknown key', 'clave desconocida', 'clau desconeguda');
export const andMore = phrase('… and {count} more', '… y {count} más', '… i {count} més');
export const noConfig = phrase(
  'no such file; "silowatch init" writes one',
  'el archivo no existe; «silowatch init» crea uno',
  'el fitxer no existeix; «silowatch init» en crea un',
);
export const unreadable = phrase(
  'cannot be read ({cause})',
  'no se puede leer ({cause})',
  'no es pot llegir ({cause})',
);
export const notYaml = phrase(
  'this is not valid YAML; check the indentation, quotes and colons ({cause})',
  'no es YAML válido; revise la sangría, las comillas y los dos puntos ({cause})',
  'no és YAML vàlid; reviseu el sagnat, les cometes i els dos punts ({cause})',
);
export const repeatedKey = phrase(
  'this key is already given above; keys must be unique',
  'esta clave ya aparece más arriba; no puede repetirse',
  'aquesta clau ja apareix més amunt; no es pot repetir',
);
export const aliasesTooLarge = phrase(
  'its aliases expand past the limit',
  'sus alias se expanden más allá del límite',
  'els seus àlies s’expandeixen més enllà del límit',
);
export const unsetVariable = phrase(
  'the environment variable {name} is not set',
  'la variable de entorno {name} no está definida',
  'la variable d’entorn {name} no està definida',
);
export const unwritableSecret = phrase(
  'The value of {name} mixes quotes and other signs in a way that .env cannot hold. Choose another.',
  'El valor de {name} mezcla comillas y otros signos de un modo que .env no admite. Elija otro.',
  'El valor de {name} barreja cometes i altres signes d’una manera que .env no admet. Trieu-ne un altre.',
);
export const notADay = phrase(
  'write a date as YYYY-MM-DD',
  'escriba la fecha como AAAA-MM-DD',
  'escriviu la data com a AAAA-MM-DD',
);
export const noIdColumn = phrase(
  'no heading row with an "id" column was found',
  'no se ha encontrado una fila de encabezados con la columna «id»',
  'no s’ha trobat cap fila de capçaleres amb la columna «id»',
);

export const usedTwice = phrase('"{id}" is used twice', '«{id}» está repetido', '«{id}» està repetit');
export const noSuchEntry = phrase(
  'there is no "{id}" under {list}',
  'no hay ningún «{id}» en {list}',
  'no hi ha cap «{id}» a {list}',
);
export const aboveSafeFill = phrase(
  'must be below the safe fill level',
  'debe ser inferior al nivel de llenado seguro',
  'ha de ser inferior al nivell d’ompliment segur',
);
export const notSupply = phrase(
  '"{id}" is not a supply contract',
  '«{id}» no es un contrato de suministro',
  '«{id}» no és un contracte de subministrament',
);
export const priceNeedsUnit = phrase(
  '"{id}" has a price, so it needs a unit',
  '«{id}» tiene precio, así que necesita una unidad',
  '«{id}» té preu, així que necessita una unitat',
);
export const penaltyNeedsValue = phrase(
  'is required, since a delay penalty is worked out on it',
  'es obligatorio, porque sobre él se calcula una penalidad por demora',
  'és obligatori, perquè s’hi calcula una penalitat per demora',
);
export const minimumAboveMaximum = phrase(
  'the minimum is above the maximum',
  'el mínimo es mayor que el máximo',
  'el mínim és més gran que el màxim',
);
export const beforeStart = phrase('is before the start', 'es anterior al inicio', 'és anterior a l’inici');
export const fleetNeedsFuels = phrase(
  'is required for a fleet',
  'es obligatorio para una flota',
  'és obligatori per a una flota',
);
export const budgetNeedsPrice = phrase(
  'needs a price to be measured against',
  'necesita un precio con el que medirse',
  'necessita un preu amb què mesurar-se',
);
export const bulletinInLitres = phrase(
  'must be L for a bulletin price',
  'debe ser L para un precio según boletín',
  'ha de ser L per a un preu segons butlletí',
);
export const energyInTonnes = phrase(
  'must be t for a price by energy',
  'debe ser t para un precio por energía',
  'ha de ser t per a un preu per energia',
);
export const energyNeedsMoisture = phrase(
  'is required for a price by energy',
  'es obligatorio para un precio por energía',
  'és obligatori per a un preu per energia',
);
export const factorsMissing = phrase(
  'the factor method needs perTonne and a factor in every row',
  'el método factor necesita perTonne y un factor en cada fila',
  'el mètode factor necessita perTonne i un factor a cada fila',
);
export const noFaultAmount = phrase(
  '"faults" gives no amount for {severity}',
  '«faults» no indica ningún importe para {severity}',
  '«faults» no indica cap import per a {severity}',
);
export const deadlinesNeedZone = phrase(
  'is required, since deadlines depend on it',
  'es obligatoria, porque los plazos dependen de ella',
  'és obligatòria, perquè els terminis en depenen',
);
export const needsCertificate = phrase(
  'needs the certificate in mqtt.tls',
  'necesita el certificado de mqtt.tls',
  'necessita el certificat de mqtt.tls',
);
export const notAUnitOf = phrase(
  'is not a unit of {quantity}',
  'no es una unidad de {quantity}',
  'no és una unitat de {quantity}',
);
export const noSuchFuel = phrase(
  'is not one of the contract’s fuels',
  'no es uno de los combustibles del contrato',
  'no és un dels combustibles del contracte',
);
export const extensionNeedsEnd = phrase(
  'is required, since the contract has extensions',
  'es obligatorio, porque el contrato tiene prórrogas',
  'és obligatori, perquè el contracte té pròrrogues',
);
export const notAfterEnd = phrase(
  'must be after the end of the contract',
  'debe ser posterior al fin del contrato',
  'ha de ser posterior al final del contracte',
);
export const notAnImage = phrase(
  'must be a PNG or JPEG file',
  'debe ser un archivo PNG o JPEG',
  'ha de ser un fitxer PNG o JPEG',
);
export const thousandsOrDecimals = phrase(
  'does "{written}" have a thousands mark or decimals? Write {large} or {small}',
  '¿«{written}» lleva separador de miles o decimales? Escriba {large} o {small}',
  '«{written}» porta separador de milers o decimals? Escriviu {large} o {small}',
);
export const columnsPassedOver = phrase(
  '{file}: these columns are not vessel keys and were passed over: {columns}.',
  '{file}: estas columnas no son claves de un depósito y se han pasado por alto: {columns}.',
  '{file}: aquestes columnes no són claus d’un dipòsit i s’han passat per alt: {columns}.',
);
export const emptyList = phrase(
  '{file} has a heading but no vessels.',
  '{file} tiene encabezado, pero ningún depósito.',
  '{file} té capçalera, però cap dipòsit.',
);
