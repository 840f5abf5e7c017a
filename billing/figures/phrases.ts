import { phrase } from '../../core/text.ts';

export const useAndCost = phrase(
  'Quantity, kWh and CO₂ are of the fuel burnt. Euros are accepted loads with VAT, in the month of their delivery.',
  'La cantidad, los kWh y el CO₂ son del combustible quemado. Los euros son las cargas aceptadas, con IVA, en el mes de su entrega.',
  'La quantitat, els kWh i el CO₂ són del combustible cremat. Els euros són les càrregues acceptades, amb IVA, el mes del lliurament.',
);
export const marks = phrase(
  '* Incomplete: some days, or the price of a load, are missing. ~ Estimated from dips, a meter or a provisional price.',
  '* Incompleto: faltan días o el precio de alguna carga. ~ Estimado con varilla, contador o precio provisional.',
  '* Incomplet: falten dies o el preu d’alguna càrrega. ~ Estimat amb vareta, comptador o preu provisional.',
);
export const corrected = phrase(
  'Corrected kWh are what a normal year would have taken, by degree days below {base} °C. A tenth of the use is taken not to depend on the weather.',
  'Los kWh corregidos son los de un año normal, según los grados-día en base {base} °C. Se supone que una décima parte del consumo no depende del clima.',
  'Els kWh corregits són els d’un any normal, segons els graus-dia en base {base} °C. Se suposa que una desena part del consum no depèn del clima.',
);
export const notCorrected = phrase(
  'Nothing is corrected for degree days, since no outdoor temperatures are on record.',
  'No hay corrección por grados-día, porque no constan temperaturas exteriores.',
  'No hi ha correcció per graus-dia, perquè no consten temperatures exteriors.',
);
export const projection = phrase(
  "Next year goes by the use of these two years, at today's price. Its range runs from a year {celsius} °C milder at the lowest price of the last twelve months, to one as much colder at the highest. Use that follows no weather varies by {percent} %.",
  'El próximo año se proyecta con el consumo de estos dos años y el precio de hoy. El intervalo va de un año {celsius} °C más suave, al precio más bajo de los últimos doce meses, a uno {celsius} °C más frío, al más alto. El consumo que no sigue el clima varía un {percent} %.',
  'L’any vinent es projecta amb el consum d’aquests dos anys i el preu d’avui. L’interval va d’un any {celsius} °C més suau, al preu més baix dels últims dotze mesos, a un de {celsius} °C més fred, al més alt. El consum que no segueix el clima varia un {percent} %.',
);
export const noFactor = phrase(
  'There is no emission factor for {names}, so its CO₂ is left out.',
  'No hay factor de emisión para {names}, así que falta su CO₂.',
  'No hi ha factor d’emissió per a {names}, de manera que en falta el CO₂.',
);
export const openMeteo = phrase(
  'Weather data by Open-Meteo.com (CC BY 4.0).',
  'Datos meteorológicos de Open-Meteo.com (CC BY 4.0).',
  'Dades meteorològiques d’Open-Meteo.com (CC BY 4.0).',
);
