import { phrase } from '../../core/text.ts';

export const unknown = phrase(
  'No level has been measured yet.',
  'Aún no se ha medido ningún nivel.',
  'Encara no s’ha mesurat cap nivell.',
);
export const firstInDoubt = phrase(
  'The first reading says that the vessel is empty, as a sensor often does before it is fitted. A second one is awaited.',
  'La primera lectura indica que el depósito está vacío, como suele pasar antes de instalar el sensor. Se espera una segunda.',
  'La primera lectura indica que el dipòsit és buit, com sol passar abans d’instal·lar el sensor. Se n’espera una segona.',
);
export const trusted = phrase('The sensor is trusted.', 'El sensor es fiable.', 'El sensor és fiable.');
export const byHand = phrase(
  'The level was measured by hand on {time:time}.',
  'El nivel se midió a mano el {time:time}.',
  'El nivell es va mesurar a mà el {time:time}.',
);
export const imported = phrase(
  'The level comes from an imported file that ends on {time:time}. Nothing is ordered until a new reading arrives.',
  'El nivel procede de un archivo importado que termina el {time:time}. No se pide nada hasta que llegue una lectura nueva.',
  'El nivell prové d’un fitxer importat que acaba el {time:time}. No es demana res fins que no arribi una lectura nova.',
);
export const coarse = phrase(
  'The gauge works, but moves in steps of about {step} {unit}. Between them the level follows the forecast.',
  'El indicador funciona, pero avanza a saltos de unos {step} {unit}. Entre uno y otro, el nivel sigue la previsión.',
  'L’indicador funciona, però avança a salts d’uns {step} {unit}. Entre l’un i l’altre, el nivell segueix la previsió.',
);
export const noisy = phrase(
  'The sensor works, but its readings scatter by about {noise} {unit}, so they are smoothed.',
  'El sensor funciona, pero sus lecturas varían unos {noise} {unit}, así que se suavizan.',
  'El sensor funciona, però les lectures varien uns {noise} {unit}, així que se suavitzen.',
);
export const hasMisled = phrase(
  'The sensor has lately shown a false level. Its other readings are believed.',
  'El sensor ha mostrado hace poco un nivel falso. Las demás lecturas se dan por buenas.',
  'El sensor ha mostrat fa poc un nivell fals. Les altres lectures es donen per bones.',
);
export const mayBeEmpty = phrase(
  'The sensor reads nearly empty. That is doubted, but unless somebody checks, a load is ordered that fits either way.',
  'El sensor marca casi vacío. Es dudoso, pero si nadie lo comprueba se pide una carga que quepa en ambos casos.',
  'El sensor marca gairebé buit. És dubtós, però si ningú no ho comprova es demana una càrrega que hi càpiga en tots dos casos.',
);
export const byHeatMeter = phrase(
  'The level is worked out from the heat meter and the delivery notes, starting from {time:time}.',
  'El nivel se calcula con el contador de calor y los albaranes, a partir del {time:time}.',
  'El nivell es calcula amb el comptador de calor i els albarans, a partir del {time:time}.',
);
export const byForecast = phrase(
  'Nothing has been measured since {time:time}, so the level follows the forecast.',
  'No se ha medido nada desde el {time:time}, así que el nivel sigue la previsión.',
  'No s’ha mesurat res des del {time:time}, així que el nivell segueix la previsió.',
);
export const frozenOrIdle = phrase(
  'The reading has not fallen since {time:time}. Either nothing is being used or the sensor is stuck, and only a dip can tell.',
  'La lectura no baja desde el {time:time}. O no hay consumo o el sensor está atascado, y solo una medida con varilla lo aclara.',
  'La lectura no baixa des del {time:time}. O no hi ha consum o el sensor està encallat, i només una mesura amb vareta ho aclareix.',
);
export const distrusted = phrase(
  'The sensor is not believed. The level follows the forecast from the last good measurement, on {time:time}.',
  'El sensor no es fiable. El nivel sigue la previsión desde la última medida buena, del {time:time}.',
  'El sensor no és fiable. El nivell segueix la previsió des de l’última mesura bona, del {time:time}.',
);
export const between = phrase(
  'It may be anywhere from {low} to {high} {unit}: orders are timed on the first figure and sized on the second.',
  'Puede haber entre {low} y {high} {unit}: el momento del pedido se decide con la primera cifra y la cantidad, con la segunda.',
  'N’hi pot haver entre {low} i {high} {unit}: el moment de la comanda es decideix amb la primera xifra i la quantitat, amb la segona.',
);
export const dipWanted = phrase(
  'Please measure the level by hand and enter it. It may be anywhere from {low} to {high} {unit}. {why}',
  'Mida el nivel a mano y anótelo. Puede haber entre {low} y {high} {unit}. {why}',
  'Mesureu el nivell a mà i anoteu-lo. N’hi pot haver entre {low} i {high} {unit}. {why}',
);
export const dipWantedNow = phrase(
  'Please measure the level today: the vessel may be about to run dry, and it is not known how much would fit. {why}',
  'Mida el nivel hoy mismo: el depósito puede estar a punto de vaciarse y no se sabe cuánto cabe. {why}',
  'Mesureu el nivell avui mateix: el dipòsit pot estar a punt de buidar-se i no se sap quant hi cap. {why}',
);

export const dipAfterPause = phrase(
  'Please measure the level by hand. No use is counted during a pause, and if it went on all the same, the vessel needs fuel by now.',
  'Mida el nivel a mano. Durante una pausa no se cuenta consumo y, si aun así lo hubo, el depósito ya necesita combustible.',
  'Mesureu el nivell a mà. Durant una pausa no es compta consum i, si tot i així n’hi ha hagut, el dipòsit ja necessita combustible.',
);

export const learnedEfficiency = phrase(
  'Dips and notes put the boiler’s efficiency at {percent}%.',
  'Según las medidas y los albaranes, el rendimiento de la caldera es del {percent} %.',
  'Segons les mesures i els albarans, el rendiment de la caldera és del {percent} %.',
);
export const suppliersOwn = phrase(
  'That measurement is the supplier’s own.',
  'Esa medición es del propio proveedor.',
  'Aquesta mesura és del mateix proveïdor.',
);
