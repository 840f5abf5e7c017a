import { phrase } from '../../core/text.ts';

export const unreachable = phrase(
  'InfluxDB is not taking readings ({cause}). They are kept here until it does.',
  'InfluxDB no acepta lecturas ({cause}). Se guardan aquí hasta que lo haga.',
  'InfluxDB no accepta lectures ({cause}). Es desen aquí fins que ho faci.',
);
export const wiped = phrase(
  'InfluxDB no longer has readings that it had confirmed: its database was emptied or replaced. All that are still held here are being sent again.',
  'InfluxDB ya no tiene lecturas que había confirmado: su base de datos se ha vaciado o sustituido. Se están reenviando todas las que aún se guardan aquí.',
  'InfluxDB ja no té lectures que havia confirmat: la seva base de dades s’ha buidat o substituït. Es tornen a enviar totes les que encara es desen aquí.',
);
export const onlyThere = phrase(
  'Raw readings from before {before:time} were only there, and can only come back from a backup of InfluxDB. The daily figures are kept.',
  'Las lecturas originales anteriores al {before:time} solo estaban allí y solo pueden recuperarse con una copia de InfluxDB. Las cifras diarias se conservan.',
  'Les lectures originals anteriors al {before:time} només eren allà i només es poden recuperar amb una còpia d’InfluxDB. Les xifres diàries es conserven.',
);
export const shortRetention = phrase(
  'InfluxDB’s retention policy deletes readings after {days:days}, so they are kept here instead of being moved to it. Lengthen the policy, or set retention.readingDays.',
  'La política de retención de InfluxDB borra las lecturas a los {days:days}, así que se guardan aquí en vez de trasladarlas. Amplíe la política o defina retention.readingDays.',
  'La política de retenció d’InfluxDB esborra les lectures al cap de {days:days}, així que es desen aquí en lloc de traslladar-les. Amplieu la política o definiu retention.readingDays.',
);
export const unknownRetention = phrase(
  'InfluxDB does not tell how long it keeps readings, so they are kept here instead of being moved to it. Set influx.retentionDays, with 0 for ever.',
  'InfluxDB no indica cuánto tiempo guarda las lecturas, así que se guardan aquí en vez de trasladarlas. Defina influx.retentionDays, con 0 si es para siempre.',
  'InfluxDB no indica quant de temps desa les lectures, així que es desen aquí en lloc de traslladar-les. Definiu influx.retentionDays, amb 0 si és per sempre.',
);
export const movedWillExpire = phrase(
  'Those that were moved earlier are only there, and are lost as they expire.',
  'Las que se trasladaron antes solo están allí y se pierden al caducar.',
  'Les que s’hi van traslladar abans només són allà i es perden quan caduquen.',
);
