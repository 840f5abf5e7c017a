import { phrase, type Text } from '../core/text.ts';

export const dueInHours = phrase(
  'Notice on {notified:time} + {hours:exact} hours = {due:deadline}.',
  'Aviso el {notified:time} + {hours:exact} horas = {due:deadline}.',
  'Avís el {notified:time} + {hours:exact} hores = {due:deadline}.',
);
export const dueSameDay = phrase(
  'It must come the same day, so it is due at the end of {day:day}.',
  'Debe llegar el mismo día, así que vence al final del {day:day}.',
  'Ha d’arribar el mateix dia, així que venç al final del {day:day}.',
);
export const dueInDays = phrase(
  'Notice on {notified:time} + {days:exact} natural days, from the next day = the end of {day:day}.',
  'Aviso el {notified:time} + {days:exact} días naturales, desde el día siguiente = final del {day:day}.',
  'Avís el {notified:time} + {days:exact} dies naturals, des de l’endemà = final del {day:day}.',
);
export const dueInMonths = phrase(
  '{from:day} + {months:exact} months = the end of {day:day}.',
  '{from:day} + {months:exact} meses = final del {day:day}.',
  '{from:day} + {months:exact} mesos = final del {day:day}.',
);
export const rolledOver = phrase(
  'That day is closed, so it moves to the end of {day:day}.',
  'Ese día está cerrado, así que pasa al final del {day:day}.',
  'Aquell dia és tancat, així que passa al final del {day:day}.',
);
export const lastSlot = phrase(
  'The last unloading slot ends on {end:time}.',
  'La última franja de descarga termina el {end:time}.',
  'L’última franja de descàrrega acaba el {end:time}.',
);
export const noSlot = phrase(
  'Warning: no unloading slot falls inside the deadline.',
  'Atención: ninguna franja de descarga cae dentro del plazo.',
  'Atenció: cap franja de descàrrega cau dins del termini.',
);
export const excused = phrase(
  '{lost:span} excused (LCSP 195.2) moves the deadline to {due:deadline}.',
  '{lost:span} justificados (LCSP 195.2) llevan el plazo al {due:deadline}.',
  '{lost:span} justificats (LCSP 195.2) porten el termini al {due:deadline}.',
);
export const madeUrgent = phrase(
  'Made urgent later; the earlier deadline counts.',
  'Pasó a urgente después; cuenta el plazo más temprano.',
  'Va passar a urgent després; compta el termini més proper.',
);

export const lateBy = phrase(
  'Due {due:deadline}, delivered {delivered:time}: {late:span} late.',
  'Vencía el {due:deadline}, entregado el {delivered:time}: {late:span} de retraso.',
  'Vencia el {due:deadline}, lliurat el {delivered:time}: {late:span} de retard.',
);
export const onTime = phrase(
  'Due {due:deadline}, delivered {delivered:time}: on time.',
  'Vencía el {due:deadline}, entregado el {delivered:time}: en plazo.',
  'Vencia el {due:deadline}, lliurat el {delivered:time}: dins del termini.',
);
export const PERIODS: Record<'completed' | 'started', Record<'hour' | 'day' | 'week', Text>> = {
  completed: {
    hour: { en: 'completed hours', es: 'horas completas', ca: 'hores completes' },
    day: { en: 'completed days', es: 'días completos', ca: 'dies complets' },
    week: { en: 'completed weeks', es: 'semanas completas', ca: 'setmanes completes' },
  },
  started: {
    hour: { en: 'started hours', es: 'horas iniciadas', ca: 'hores iniciades' },
    day: { en: 'started days', es: 'días iniciados', ca: 'dies iniciats' },
    week: { en: 'started weeks', es: 'semanas iniciadas', ca: 'setmanes iniciades' },
  },
};
/** Arithmetic reads the same in every language; only its numbers are written differently. */
const same = (template: string): ReturnType<typeof phrase> => phrase(template, template, template);
export const statutory = same(
  '{value:money} × {rate:exact} / 1000 × {count:exact} ({periods}) = {amount:exact} € (LCSP 193.3).',
);
export const perPeriod = same('{rate:money} × {count:exact} ({periods}) = {amount:exact} €.');
export const percentPerPeriod = same('{value:money} × {rate:exact} % × {count:exact} ({periods}) = {amount:exact} €.');
export const fossil = phrase(
  'Fossil fuel burnt while the vessel was empty: {litres:exact} L × {price:exact} €/L = {amount:exact} €.',
  'Combustible fósil quemado con el depósito vacío: {litres:exact} L × {price:exact} €/L = {amount:exact} €.',
  'Combustible fòssil cremat amb el dipòsit buit: {litres:exact} L × {price:exact} €/L = {amount:exact} €.',
);
export const noFossil = phrase(
  'Any fossil fuel burnt while the vessel was empty is added; none is recorded.',
  'Se suma el combustible fósil quemado con el depósito vacío; no consta ninguno.',
  'S’hi suma el combustible fòssil cremat amb el dipòsit buit; no en consta cap.',
);
export const roundedTotal = phrase(
  'Total, rounded once: {amount:money}.',
  'Total, redondeado al céntimo: {amount:money}.',
  'Total, arrodonit al cèntim: {amount:money}.',
);
export const tier = same('{days:days} × {rate:money} = {amount:money}.');
export const tiersExhausted = phrase(
  'Every tier has run out: the defect is grounds for termination.',
  'Se han agotado los tramos: el defecto es causa de resolución.',
  'S’han esgotat els trams: el defecte és causa de resolució.',
);
export const markFive = phrase(
  'Delay penalties reach {percent:exact}% of the contract price: the authority may terminate (LCSP 193.4).',
  'Las penalidades por demora alcanzan el {percent:exact}% del precio: el órgano puede resolver el contrato (LCSP 193.4).',
  'Les penalitats per demora arriben al {percent:exact}% del preu: l’òrgan pot resoldre el contracte (LCSP 193.4).',
);
export const markTen = phrase(
  'This penalty is over 10% of the contract price, by {excess:money} (LCSP 192.1). It has not been cut.',
  'Esta penalidad supera el 10% del precio en {excess:money} (LCSP 192.1). No se ha recortado.',
  'Aquesta penalitat supera el 10% del preu en {excess:money} (LCSP 192.1). No s’ha retallat.',
);
export const markFifty = phrase(
  'All penalties together are over 50% of the contract price, by {excess:money} (LCSP 192.1). They have not been cut.',
  'El conjunto de penalidades supera el 50% del precio en {excess:money} (LCSP 192.1). No se han recortado.',
  'El conjunt de penalitats supera el 50% del preu en {excess:money} (LCSP 192.1). No s’han retallat.',
);

export const bulletinPrice = phrase(
  'Bulletin {reference:exact} € per 1,000 L, less {percent:exact}% = {price:exact} €/L.',
  'Boletín {reference:exact} € por 1.000 L, menos {percent:exact}% = {price:exact} €/L.',
  'Butlletí {reference:exact} € per 1.000 L, menys {percent:exact}% = {price:exact} €/L.',
);
export const promotionPrice = phrase(
  'The public price of {price:exact} €/L is better, and applies instead.',
  'El precio público de {price:exact} €/L es mejor y se aplica en su lugar.',
  'El preu públic de {price:exact} €/L és millor i s’aplica en lloc seu.',
);
export const referencePrice = same('{factor:exact} × {reference:exact} − {discount:exact} = {price:exact} €/{unit}.');
export const energyPrice = phrase(
  'Mean moisture {moisture:exact}%: {tonnes:exact} t × {energy:exact} kWh/t = {megawattHours:exact} MWh.',
  'Humedad media {moisture:exact}%: {tonnes:exact} t × {energy:exact} kWh/t = {megawattHours:exact} MWh.',
  'Humitat mitjana {moisture:exact}%: {tonnes:exact} t × {energy:exact} kWh/t = {megawattHours:exact} MWh.',
);
export const factorPrice = phrase(
  'Mean moisture {moisture:exact}%: {perTonne:exact} €/t × {factor:exact} = {price:exact} €/t.',
  'Humedad media {moisture:exact}%: {perTonne:exact} €/t × {factor:exact} = {price:exact} €/t.',
  'Humitat mitjana {moisture:exact}%: {perTonne:exact} €/t × {factor:exact} = {price:exact} €/t.',
);
export const priced = phrase(
  '{quantity:exact} {unit} × {price:exact} €: {net:money} + {vat:money} VAT = {total:money}.',
  '{quantity:exact} {unit} × {price:exact} €: {net:money} + {vat:money} de IVA = {total:money}.',
  '{quantity:exact} {unit} × {price:exact} €: {net:money} + {vat:money} d’IVA = {total:money}.',
);
export const needsMeasures = phrase(
  'The contract needs {count} moisture measures, each from 0 to 100%.',
  'El contrato exige {count} medidas de humedad, cada una entre 0 y 100%.',
  'El contracte exigeix {count} mesures d’humitat, cadascuna entre 0 i 100%.',
);
export const meanTooWet = phrase(
  'Sent back: the mean moisture of {mean:exact}% is over {limit:exact}%.',
  'Rechazada: la humedad media del {mean:exact}% supera el {limit:exact}%.',
  'Rebutjada: la humitat mitjana del {mean:exact}% supera el {limit:exact}%.',
);
export const measuresTooWet = phrase(
  'Sent back: {count:plural:# measure is|# measures are} over {limit:exact}% moisture.',
  'Rechazada: {count:plural:# medida supera|# medidas superan} el {limit:exact}% de humedad.',
  'Rebutjada: {count:plural:# mesura supera|# mesures superen} el {limit:exact}% d’humitat.',
);

export const bySensor = phrase(
  'The level rose between {start:time} and {end:time}. Until a note says otherwise, the earliest possible time counts.',
  'El nivel subió entre el {start:time} y el {end:time}. Mientras no haya albarán, cuenta la hora más temprana posible.',
  'El nivell va pujar entre el {start:time} i el {end:time}. Mentre no hi hagi albarà, compta l’hora més primerenca possible.',
);
export const byNote = phrase("The note's time counts.", 'Cuenta la hora del albarán.', 'Compta l’hora de l’albarà.');
export const byNoteAgreeing = phrase(
  "The note's time counts; the sensor agrees.",
  'Cuenta la hora del albarán; el sensor coincide.',
  'Compta l’hora de l’albarà; el sensor hi coincideix.',
);
export const timesDiffer = phrase(
  'The note says {noted:time}, but the level rose between {start:time} and {end:time}.',
  'El albarán dice {noted:time}, pero el nivel subió entre el {start:time} y el {end:time}.',
  'L’albarà diu {noted:time}, però el nivell va pujar entre el {start:time} i el {end:time}.',
);
export const sensorCounts = phrase(
  "The sensor's time counts.",
  'Cuenta la hora del sensor.',
  'Compta l’hora del sensor.',
);
export const sensorUntilAccepted = phrase(
  "The sensor's time counts until the site accepts the note.",
  'Cuenta la hora del sensor hasta que el centro acepte el albarán.',
  'Compta l’hora del sensor fins que el centre accepti l’albarà.',
);
export const missingFields = phrase(
  'The delivery note lacks: {fields}.',
  'Al albarán le falta: {fields}.',
  'A l’albarà li falta: {fields}.',
);
export const badField = phrase(
  '{field}: "{value}" is not valid. Expected: {expected}.',
  '{field}: «{value}» no es válido. Se esperaba: {expected}.',
  '{field}: «{value}» no és vàlid. S’esperava: {expected}.',
);
export const verifiedInFuture = phrase(
  'The meter’s verification is dated {verified:day}, after the delivery.',
  'La verificación del contador lleva fecha del {verified:day}, posterior a la entrega.',
  'La verificació del comptador porta data del {verified:day}, posterior al lliurament.',
);
export const verificationExpired = phrase(
  'The meter’s verification of {verified:day} ran out on {expired:day}.',
  'La verificación del contador del {verified:day} caducó el {expired:day}.',
  'La verificació del comptador del {verified:day} va caducar el {expired:day}.',
);
