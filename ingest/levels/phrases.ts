import { phrase } from '../../core/text.ts';

export const deviceFault = phrase(
  'The sensor reports a fault: {cause}.',
  'El sensor informa de un fallo: {cause}.',
  "El sensor informa d'una fallada: {cause}.",
);
export const needsShape = phrase(
  'The sensor measures a height, and the vessel has no shape in the config.',
  'El sensor mide una altura y el depósito no tiene forma en la configuración.',
  'El sensor mesura una alçada i el dipòsit no té forma a la configuració.',
);
export const needsHeatMeter = phrase(
  'A heat reading arrived, and the vessel has no heatMeter in the config.',
  'Ha llegado una lectura de calor y el depósito no tiene heatMeter en la configuración.',
  'Ha arribat una lectura de calor i el dipòsit no té heatMeter a la configuració.',
);
export const deadZone = phrase(
  "{value:exact} {unit} is inside the sensor's dead zone.",
  '{value:exact} {unit} queda dentro de la zona muerta del sensor.',
  '{value:exact} {unit} queda dins de la zona morta del sensor.',
);
export const impossible = phrase(
  '{value:exact} {unit} is impossible for this vessel. Check the unit, shape and offset.',
  '{value:exact} {unit} es imposible en este depósito. Revise la unidad, la forma y el desfase.',
  '{value:exact} {unit} és impossible en aquest dipòsit. Reviseu la unitat, la forma i el desplaçament.',
);
export const wrongUnit = phrase(
  '{value:exact} {unit} is impossible for this vessel. The sensor may now be sending {likely}, as after a firmware upgrade.',
  '{value:exact} {unit} es imposible en este depósito. Puede que el sensor envíe ahora {likely}, como tras actualizar el firmware.',
  "{value:exact} {unit} és impossible en aquest dipòsit. Potser el sensor ara envia {likely}, com després d'actualitzar el firmware.",
);
export const dropout = phrase(
  'The reading fell at once from {before} to {after} {unit}. That is more likely the sensor than the vessel; a dip reading settles it.',
  'La lectura cayó de golpe de {before} a {after} {unit}. Es más probable que sea el sensor que el depósito; una medida con varilla lo aclara.',
  'La lectura ha caigut de cop de {before} a {after} {unit}. És més probable que sigui el sensor que el dipòsit; una mesura amb vareta ho aclareix.',
);
export const falseLevel = phrase(
  'The sensor showed a false level from {since:time}, and has come back.',
  'El sensor mostró un nivel falso desde el {since:time} y ha vuelto.',
  'El sensor ha mostrat un nivell fals des del {since:time} i ha tornat.',
);
export const unbelievable = phrase(
  'The readings since {since:time} cannot be believed. A dip reading settles it.',
  'Las lecturas desde el {since:time} no son creíbles. Una medida con varilla lo aclara.',
  'Les lectures des del {since:time} no són creïbles. Una mesura amb vareta ho aclareix.',
);
export const stuck = phrase(
  'The reading has not moved since {since:time}, though use was expected. The sensor may be stuck.',
  'La lectura no cambia desde el {since:time}, aunque se esperaba consumo. El sensor puede estar atascado.',
  "La lectura no canvia des del {since:time}, tot i que s'esperava consum. El sensor pot estar encallat.",
);
export const bridged = phrase(
  'The reading has not moved since {since:time}, though use was expected. The fuel may have bridged, or the sensor is stuck.',
  'La lectura no cambia desde el {since:time}, aunque se esperaba consumo. El combustible puede haber formado bóveda o el sensor está atascado.',
  "La lectura no canvia des del {since:time}, tot i que s'esperava consum. El combustible pot haver fet volta o el sensor està encallat.",
);
export const theft = phrase(
  '{quantity} {unit} went missing after {since:time}: a theft, a burst pipe or very heavy use.',
  'Faltan {quantity} {unit} desde el {since:time}: un robo, una rotura o un consumo muy alto.',
  'Falten {quantity} {unit} des del {since:time}: un robatori, un trencament o un consum molt alt.',
);
export const leak = phrase(
  'Since {since:time} the level has fallen day and night by about {rate} {unit} a day more than usual: a leak, unless something was left running.',
  'Desde el {since:time} el nivel baja día y noche unos {rate} {unit} al día más de lo habitual: una fuga, salvo que algo haya quedado en marcha.',
  'Des del {since:time} el nivell baixa dia i nit uns {rate} {unit} al dia més del que és habitual: una fuita, tret que alguna cosa hagi quedat en marxa.',
);
export const overfill = phrase(
  'The level of {level} {unit} is above the safe fill of {safeFill} {unit}.',
  'El nivel de {level} {unit} supera el llenado seguro de {safeFill} {unit}.',
  "El nivell de {level} {unit} supera l'ompliment segur de {safeFill} {unit}.",
);
export const lowBattery = phrase(
  "The sensor's battery is low ({charge} {unit}).",
  'La batería del sensor está baja ({charge} {unit}).',
  'La bateria del sensor és baixa ({charge} {unit}).',
);
export const voided = phrase(
  'Reading of {time:time} voided.',
  'Lectura del {time:time} anulada.',
  'Lectura del {time:time} anul·lada.',
);
export const restored = phrase(
  'Reading of {time:time} restored.',
  'Lectura del {time:time} restaurada.',
  'Lectura del {time:time} restaurada.',
);

export const meterStopped = phrase(
  'The meter has not counted since {since:time}, though use was expected. Check it, and measure the level by hand.',
  'El contador no avanza desde el {since:time}, aunque se esperaba consumo. Revíselo y mida el nivel a mano.',
  "El comptador no avança des del {since:time}, tot i que s'esperava consum. Reviseu-lo i mesureu el nivell a mà.",
);
export const meterShifted = phrase(
  "The meter's decimal point seems to have moved on {since:time}. That has been allowed for; a dip reading confirms the stock.",
  'La coma decimal del contador parece haberse movido el {since:time}. Ya se tiene en cuenta; una medida a mano confirma las existencias.',
  'La coma decimal del comptador sembla haver-se mogut el {since:time}. Ja es té en compte; una mesura a mà confirma les existències.',
);

export const errorCode = phrase(
  'The sensor sends its error code {code} in place of a reading.',
  'El sensor envía su código de error {code} en lugar de una lectura.',
  "El sensor envia el seu codi d'error {code} en lloc d'una lectura.",
);
export const running = phrase(
  'The generator has been running since {since:time}, or its tank is losing fuel: about {rate} {unit} an hour. What is left lasts {hours} h at that rate.',
  'El generador está en marcha desde el {since:time}, o su depósito pierde combustible: unos {rate} {unit} por hora. A ese ritmo quedan {hours} h.',
  'El generador està en marxa des del {since:time}, o el seu dipòsit perd combustible: uns {rate} {unit} per hora. A aquest ritme queden {hours} h.',
);

export const twinSilent = phrase(
  'One of the two tanks has sent no level since {since:time}. It is taken to stand as high as its twin.',
  'Uno de los dos depósitos no envía su nivel desde el {since:time}. Se supone igual al de su gemelo.',
  'Un dels dos dipòsits no envia el nivell des del {since:time}. Se suposa igual que el del seu bessó.',
);
