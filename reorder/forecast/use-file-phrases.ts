import { phrase } from '../../core/text.ts';

export const noColumn = phrase(
  'The file has no column of consumption.',
  'El archivo no tiene una columna de consumo.',
  'El fitxer no té cap columna de consum.',
);
export const notATemperature = phrase(
  'Line {line}: {celsius} is not a daily mean temperature in °C.',
  'Línea {line}: {celsius} no es una temperatura media diaria en °C.',
  'Línia {line}: {celsius} no és una temperatura mitjana diària en °C.',
);
export const dayTwice = phrase(
  'Line {line}: {day} appears twice with different use. The file needs one row a day.',
  'Línea {line}: {day} aparece dos veces con distinto consumo. El archivo debe tener una fila por día.',
  'Línia {line}: {day} apareix dues vegades amb un consum diferent. El fitxer ha de tenir una fila per dia.',
);
export const noDay = phrase(
  'The file has no day with a consumption.',
  'El archivo no tiene ningún día con consumo.',
  'El fitxer no té cap dia amb consum.',
);
export const tooLong = phrase(
  'The dates run from {first} to {last}, over the limit of 100 years.',
  'Las fechas van de {first} a {last}, más del límite de 100 años.',
  'Les dates van de {first} a {last}, més del límit de 100 anys.',
);
