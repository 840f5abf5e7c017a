import { phrase } from '../../core/text.ts';

export const needsUse = phrase(
  'The study needs the yearly use, or that of each month.',
  'El estudio necesita el consumo anual o el de cada mes.',
  'L’estudi necessita el consum anual o el de cada mes.',
);
export const needsClimate = phrase(
  'The study needs the mean temperature of each month, or else the use of each month.',
  'El estudio necesita la temperatura media de cada mes, o bien el consumo de cada mes.',
  'L’estudi necessita la temperatura mitjana de cada mes, o bé el consum de cada mes.',
);
export const needsContract = phrase(
  '{name} is under no contract, and the study needs its deadlines.',
  '{name} no tiene contrato, y el estudio necesita sus plazos.',
  '{name} no té contracte, i l’estudi en necessita els terminis.',
);
export const monthMissing = phrase(
  'The history has under {days:days} of month {month}, and the study needs every month of the year.',
  'El historial tiene menos de {days:days} del mes {month}, y el estudio necesita todos los meses del año.',
  'L’historial té menys de {days:days} del mes {month}, i l’estudi necessita tots els mesos de l’any.',
);

export const normalYear = phrase(
  'A normal year takes {quantity} {unit}, in {loads} loads on average.',
  'Un año normal requiere {quantity} {unit}, en {loads} cargas de media.',
  'Un any normal requereix {quantity} {unit}, en {loads} càrregues de mitjana.',
);
export const canHold = phrase(
  'The capacity is enough to keep {days:days} in stock: full, it lasts {full:days} at the worst of a cold year.',
  'La capacidad basta para mantener {days:days} de autonomía: lleno, dura {full:days} en lo peor de un año frío.',
  'La capacitat és suficient per mantenir {days:days} d’autonomia: ple, dura {full:days} en el pitjor moment d’un any fred.',
);
export const holdsWithSmallLoads = phrase(
  'Full, it lasts {full:days} at the worst of a cold year, so it can only keep {days:days} with loads too small to be worth a truck.',
  'Lleno, dura {full:days} en lo peor de un año frío, así que solo podría mantener {days:days} con cargas tan pequeñas que no compensan el viaje.',
  'Ple, dura {full:days} en el pitjor moment d’un any fred, de manera que només podria mantenir {days:days} amb càrregues tan petites que no compensen el viatge.',
);
export const cannotHold = phrase(
  'It cannot hold {days:days}: even full, it lasts {full:days} at the worst of a cold year.',
  'No admite {days:days} de autonomía: incluso lleno, dura {full:days} en lo peor de un año frío.',
  'No admet {days:days} d’autonomia: fins i tot ple, dura {full:days} en el pitjor moment d’un any fred.',
);
export const neverUnder = phrase(
  'With monitoring, the stock never fell under {days:days}; its lowest was {lowest} days.',
  'Con telemetría, la autonomía nunca bajó de {days:days}; la mínima fue de {lowest} días.',
  'Amb telemetria, l’autonomia no va baixar mai de {days:days}; la mínima va ser de {lowest} dies.',
);
export const sometimesUnder = phrase(
  'With monitoring, the stock was under {days:days} on {normal} days of a normal year and {cold} of a cold one; its lowest was {lowest} days.',
  'Con telemetría, la autonomía bajó de {days:days} durante {normal} días de un año normal y {cold} de uno frío; la mínima fue de {lowest} días.',
  'Amb telemetria, l’autonomia va baixar de {days:days} durant {normal} dies d’un any normal i {cold} d’un de fred; la mínima va ser de {lowest} dies.',
);
export const neverDry = phrase(
  'It never ran out.',
  'Nunca se agotó el combustible.',
  'El combustible no es va esgotar mai.',
);
export const runsDry = phrase(
  'It ran out on up to {dry} days a year.',
  'El combustible se agotó hasta {dry} días al año.',
  'El combustible es va esgotar fins a {dry} dies l’any.',
);
export const weekly = phrase(
  'A weekly look does best by giving notice at {percent}% of the capacity. A normal year then takes {loads} loads and has {under} days under {days:days}; its lowest stock was {lowest} days.',
  'Con una revisión semanal, lo mejor es avisar al {percent} % de la capacidad. Un año normal requiere entonces {loads} cargas y tiene {under} días con menos de {days:days} de autonomía; la mínima fue de {lowest} días.',
  'Amb una revisió setmanal, el millor és avisar al {percent} % de la capacitat. Aleshores un any normal requereix {loads} càrregues i té {under} dies amb menys de {days:days} d’autonomia; la mínima va ser de {lowest} dies.',
);
export const payback = phrase(
  'At {tripCost:money} a trip and {lookCost:money} a look, monitoring saves {savingPerYear:money} a year, which pays for {equipmentCost:money} of equipment in {years} years.',
  'A {tripCost:money} por viaje y {lookCost:money} por revisión, la telemetría ahorra {savingPerYear:money} al año, con lo que un equipo de {equipmentCost:money} se amortiza en {years} años.',
  'A {tripCost:money} per viatge i {lookCost:money} per revisió, la telemetria estalvia {savingPerYear:money} l’any, i un equip de {equipmentCost:money} s’amortitza en {years} anys.',
);
export const noPayback = phrase(
  'At {tripCost:money} a trip and {lookCost:money} a look, monitoring saves nothing over a weekly look.',
  'A {tripCost:money} por viaje y {lookCost:money} por revisión, la telemetría no supone ahorro frente a la revisión semanal.',
  'A {tripCost:money} per viatge i {lookCost:money} per revisió, la telemetria no suposa cap estalvi respecte de la revisió setmanal.',
);

export const figure = phrase('{value}', '{value}', '{value}');
export const vessel = phrase(
  'The capacity is {capacity} {unit}, of which up to {safeFill} {unit} are filled.',
  'La capacidad es de {capacity} {unit}, de los que se llenan hasta {safeFill} {unit}.',
  'La capacitat és de {capacity} {unit}, dels quals s’omplen fins a {safeFill} {unit}.',
);
export const density = phrase(
  'The fuel weighs {density} kg/m³.',
  'El combustible pesa {density} kg/m³.',
  'El combustible pesa {density} kg/m³.',
);
export const use = phrase(
  'A normal year burns {annualUse} {unit}.',
  'Un año normal consume {annualUse} {unit}.',
  'Un any normal consumeix {annualUse} {unit}.',
);
export const useByMonth = phrase(
  'A normal year burns {annualUse} {unit}. From January to December: {months}.',
  'Un año normal consume {annualUse} {unit}. De enero a diciembre: {months}.',
  'Un any normal consumeix {annualUse} {unit}. De gener a desembre: {months}.',
);
export const weather = phrase(
  'The mean temperatures from January to December are {normals} °C, with spells of about {spell} °C either way. A mild year is {warmer} °C warmer, and a cold one as much colder. Use follows the degree days under {below} °C, except for {base}% that is steady.',
  'Las temperaturas medias de enero a diciembre son {normals} °C, con rachas de unos {spell} °C arriba o abajo. Un año suave es {warmer} °C más cálido, y uno frío, otro tanto más frío. El consumo sigue los grados día en base {below} °C, salvo un {base} % constante.',
  'Les temperatures mitjanes de gener a desembre són {normals} °C, amb ratxes d’uns {spell} °C amunt o avall. Un any suau és {warmer} °C més càlid, i un de fred, el mateix més fred. El consum segueix els graus dia en base {below} °C, llevat d’un {base} % constant.',
);
export const noWeather = phrase(
  'Use follows no temperatures. A mild year burns {percent}% less, and a cold one as much more.',
  'El consumo no sigue ninguna temperatura. Un año suave consume un {percent} % menos, y uno frío, otro tanto más.',
  'El consum no segueix cap temperatura. Un any suau consumeix un {percent} % menys, i un de fred, el mateix de més.',
);
export const closures = phrase(
  'The calendar’s last twelve months repeat each year, and a closed day burns {percent}% of an open one.',
  'Los últimos doce meses del calendario se repiten cada año, y un día de cierre consume el {percent} % de uno abierto.',
  'Els últims dotze mesos del calendari es repeteixen cada any, i un dia de tancament consumeix el {percent} % d’un d’obert.',
);
export const played = phrase(
  'Each kind of year is simulated {years} times in a row, from a full vessel in July. Days differ from one another by about {percent}%.',
  'Cada tipo de año se simula {years} veces seguidas, partiendo del llenado completo en julio. El consumo varía en torno a un {percent} % de un día a otro.',
  'Cada tipus d’any se simula {years} vegades seguides, partint de l’ompliment complet al juliol. El consum varia al voltant d’un {percent} % d’un dia a l’altre.',
);
export const inHours = phrase('{hours} hours', '{hours} horas', '{hours} hores');
export const inDays = phrase(
  '{days:plural:# natural day|# natural days}',
  '{days:plural:# día natural|# días naturales}',
  '{days:plural:# dia natural|# dies naturals}',
);
export const inMonths = phrase(
  '{months:plural:# month|# months}',
  '{months:plural:# mes|# meses}',
  '{months:plural:# mes|# mesos}',
);
export const deliveries = phrase(
  'The deadline is {deadline}, and trucks unload on {count:days} of the week from {from} to {to}. Each comes at the last moment that is in time, with what fitted when it was ordered.',
  'El plazo es de {deadline}, y se descarga {count:days} a la semana, de {from} a {to}. Cada camión llega en el último momento dentro de plazo, con lo que cabía al hacer el pedido.',
  'El termini és de {deadline}, i es descarrega {count:days} a la setmana, de {from} a {to}. Cada camió arriba en l’últim moment dins de termini, amb el que hi cabia en fer la comanda.',
);
export const service = phrase(
  'With monitoring, the level is known exactly and checked each hour. Orders follow the same forecast and rules as in service, with no weather forecast, aiming to keep the contract’s days with {percent}% confidence at each delivery.',
  'Con telemetría, el nivel se conoce con exactitud y se comprueba cada hora. Los pedidos siguen la misma previsión y las mismas reglas que en servicio, sin pronóstico del tiempo, para mantener los días del contrato con un {percent} % de confianza en cada entrega.',
  'Amb telemetria, el nivell es coneix amb exactitud i es comprova cada hora. Les comandes segueixen la mateixa previsió i les mateixes regles que en servei, sense pronòstic del temps, per mantenir els dies del contracte amb un {percent} % de confiança a cada lliurament.',
);
export const byHand = phrase(
  'The weekly look is never missed and reads the level exactly. Its threshold is the one that takes the fewest loads for a service as good, or else the nearest to it. It is chosen on these very years, which nobody could do beforehand.',
  'La revisión semanal no falla nunca y lee el nivel con exactitud. Su umbral es el que requiere menos cargas para un servicio igual de bueno o, si no lo hay, el que más se acerca. Se elige sobre estos mismos años, algo que nadie podría hacer de antemano.',
  'La revisió setmanal no falla mai i llegeix el nivell amb exactitud. El seu llindar és el que requereix menys càrregues per a un servei igual de bo o, si no n’hi ha cap, el que més s’hi acosta. Es tria sobre aquests mateixos anys, cosa que ningú no podria fer per endavant.',
);
export const notAPromise = phrase(
  'These are simulated years, and no measurement. Late trucks, sensor faults and the budget’s ceiling are left out.',
  'Son años simulados, no mediciones. No se consideran retrasos de los camiones, averías del sensor ni el límite del presupuesto.',
  'Són anys simulats, no mesures. No es consideren retards dels camions, avaries del sensor ni el límit del pressupost.',
);
