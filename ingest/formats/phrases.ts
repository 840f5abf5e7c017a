// Why a message gave no reading, and what a sensor's settings lack.
import { phrase } from '../../core/text.ts';

export const unknownVessel = phrase('unknown vessel', 'depósito desconocido', 'dipòsit desconegut');
export const nobodyListens = phrase(
  'no vessel listens on this topic',
  'ningún depósito escucha en este tema',
  'cap dipòsit no escolta en aquest tema',
);
export const unknownDevice = phrase(
  'no vessel has this device',
  'ningún depósito tiene este dispositivo',
  'cap dipòsit no té aquest dispositiu',
);
export const notForThisSender = phrase(
  'the sender may not report for this vessel',
  'el remitente no puede enviar lecturas de este depósito',
  'el remitent no pot enviar lectures d’aquest dipòsit',
);
export const anotherSensor = phrase(
  'it comes from another sensor on this topic',
  'viene de otro sensor que usa este tema',
  've d’un altre sensor que fa servir aquest tema',
);
export const notATemperature = phrase(
  'not an outdoor temperature in °C',
  'no es una temperatura exterior en °C',
  'no és una temperatura exterior en °C',
);
export const unreadable = phrase(
  'the payload cannot be read: {cause}',
  'el contenido no se puede leer: {cause}',
  'el contingut no es pot llegir: {cause}',
);

export const emptyPayload = phrase('the payload is empty', 'el contenido está vacío', 'el contingut és buit');
export const notJson = phrase(
  'the payload is neither a number nor JSON',
  'el contenido no es un número ni JSON',
  'el contingut no és un número ni JSON',
);
export const notAnObject = phrase(
  'the payload is not a JSON object',
  'el contenido no es un objeto JSON',
  'el contingut no és un objecte JSON',
);
export const missingField = phrase(
  'the payload has no field "{field}"',
  'el contenido no tiene el campo «{field}»',
  'el contingut no té el camp «{field}»',
);
export const valueNotANumber = phrase(
  '"value" must be a number, and is {value}',
  '«value» debe ser un número, y es {value}',
  '«value» ha de ser un número, i és {value}',
);
export const valueMissing = phrase(
  '"value" must be a number, and is missing',
  'falta «value», que debe ser un número',
  'falta «value», que ha de ser un número',
);
export const unknownUnit = phrase(
  'the unit {unit} is not known',
  'no se conoce la unidad {unit}',
  'no es coneix la unitat {unit}',
);
export const lengthNeedsQuantity = phrase(
  'a value in {unit} needs "quantity": distance or fill_height',
  'un valor en {unit} necesita «quantity»: distance o fill_height',
  'un valor en {unit} necessita «quantity»: distance o fill_height',
);
export const meaningNotSet = phrase(
  'the quantity and unit of this value are not set',
  'falta indicar la magnitud y la unidad de este valor',
  'falta indicar la magnitud i la unitat d’aquest valor',
);
export const wrongUnit = phrase(
  '{unit} is not a unit of {quantity}',
  '{unit} no es una unidad de {quantity}',
  '{unit} no és una unitat de {quantity}',
);
export const severalDistances = phrase(
  'several distances ({names}); name one as the field',
  'hay varias distancias ({names}); indique una como campo',
  'hi ha diverses distàncies ({names}); indiqueu-ne una com a camp',
);
export const deviceNotSet = phrase(
  'the device is not set; name one of {devices}, or a field of the decoded object',
  'falta el modelo del dispositivo; indique uno de {devices}, o un campo del objeto decodificado',
  'falta el model del dispositiu; indiqueu-ne un de {devices}, o un camp de l’objecte descodificat',
);

export const needsQuantityAndUnit = phrase(
  'quantity and unit, which a field name does not tell',
  'quantity y unit, que no se deducen del nombre de un campo',
  'quantity i unit, que no es dedueixen del nom d’un camp',
);
export const needsDevice = phrase(
  'a device ({devices}) or a field of the decoded object',
  'un modelo en device ({devices}) o un campo del objeto decodificado en field',
  'un model a device ({devices}) o un camp de l’objecte descodificat a field',
);
export const needsSensorId = phrase(
  "the sensor's id as device, since a neighbour's sensor shares the topic",
  'el identificador del sensor en device, porque el sensor de un vecino comparte el tema',
  'l’identificador del sensor a device, perquè el sensor d’un veí comparteix el tema',
);
export const needs = phrase('needs {what}', 'necesita {what}', 'necessita {what}');
export const chooseFrom = phrase('choose from {names}', 'elija entre {names}', 'trieu entre {names}');
export const unknownFormat = phrase(
  '"{name}" is not a format; choose from {names}',
  '«{name}» no es un formato; elija entre {names}',
  '«{name}» no és un format; trieu entre {names}',
);
export const notAUnitOf = phrase(
  'is not a unit of {quantity}',
  'no es una unidad de {quantity}',
  'no és una unitat de {quantity}',
);
export const shapeRequired = phrase(
  'is required to turn a {quantity} into an amount',
  'hace falta para convertir {quantity} en una cantidad',
  'cal per convertir {quantity} en una quantitat',
);
export const shapeDisagrees = phrase(
  'holds {holds} {unit}, but the capacity is {capacity}; sizes are in metres',
  'da {holds} {unit}, pero la capacidad es {capacity}; las medidas van en metros',
  'dona {holds} {unit}, però la capacitat és {capacity}; les mides van en metres',
);
