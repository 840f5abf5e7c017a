import { phrase } from '../core/text.ts';

export const clockInDoubt = phrase(
  "This machine's clock reads {machine:time}, but by all that came before it should be about {own:time}. Until that is settled nothing is deleted, nobody is called late, and only vessels with a fresh reading are ordered for. Set the clock.",
  'El reloj de este equipo marca el {machine:time}, pero por todo lo anterior debería ser cerca del {own:time}. Hasta que se aclare no se borra nada, no se da a nadie por retrasado y solo se pide para los depósitos con una lectura reciente. Ponga el reloj en hora.',
  'El rellotge d’aquest equip marca el {machine:time}, però per tot l’anterior hauria de ser prop del {own:time}. Fins que s’aclareixi no s’esborra res, no es considera ningú en retard i només es demana per als dipòsits amb una lectura recent. Poseu el rellotge a l’hora.',
);
export const restamped = phrase(
  'The clock was wrong: what it dated from {from:time} on really happened from {right:time} on. That has been put right, with {count:plural:# reading|# readings}. This audit trail keeps the wrong times.',
  'El reloj iba mal: lo que fechó desde el {from:time} ocurrió en realidad desde el {right:time}. Ya está corregido, con {count:plural:# lectura|# lecturas}. Esta auditoría conserva las fechas erróneas.',
  'El rellotge anava malament: el que va datar des del {from:time} va passar de debò des del {right:time}. Ja està corregit, amb {count:plural:# lectura|# lectures}. Aquesta auditoria conserva les dates errònies.',
);
export const datedWrongly = phrase(
  'The notice had a wrong date, since the clock was wrong.',
  'El aviso llevaba una fecha errónea, porque el reloj iba mal.',
  'L’avís duia una data errònia, perquè el rellotge anava malament.',
);
export const wasStopped = phrase(
  'silowatch was stopped from {from:time} to {to:time} ({length:span}). Meanwhile it ordered nothing and warned of nothing, and readings are missing unless a broker or a gateway kept them.',
  'silowatch estuvo parado desde el {from:time} hasta el {to:time} ({length:span}). Entretanto no pidió ni avisó de nada, y faltan las lecturas que no haya guardado un bróker o una pasarela.',
  'silowatch va estar aturat des del {from:time} fins al {to:time} ({length:span}). Mentrestant no va demanar ni avisar de res, i falten les lectures que no hagi desat un intermediari o una passarel·la.',
);
export const fellDue = phrase(
  'These orders fell due in that time: {numbers}.',
  'En ese tiempo vencieron estos pedidos: {numbers}.',
  'En aquest temps van vèncer aquestes comandes: {numbers}.',
);
export const diskFilling = phrase(
  'The disk of {folder} has {free} MB left. Once it is full, no reading is stored and no order goes out.',
  'Al disco de {folder} le quedan {free} MB. Cuando se llene no se guardarán lecturas ni saldrán pedidos.',
  'Al disc de {folder} li queden {free} MB. Quan s’ompli no es desaran lectures ni sortiran comandes.',
);
export const failingSubject = phrase(
  '[silowatch] The tanks are not being watched',
  '[silowatch] Los depósitos no se están vigilando',
  '[silowatch] Els dipòsits no s’estan vigilant',
);
export const failing = phrase(
  'silowatch cannot store readings or place orders. Check its machine, and first whether the disk is full. The cause: {cause}',
  'silowatch no puede guardar lecturas ni hacer pedidos. Revise su equipo y, lo primero, si el disco está lleno. La causa: {cause}',
  'silowatch no pot desar lectures ni fer comandes. Reviseu-ne l’equip i, primer de tot, si el disc és ple. La causa: {cause}',
);
export const weekSubject = phrase('[silowatch] All is well', '[silowatch] Todo en orden', '[silowatch] Tot en ordre');
export const weekWithAlerts = phrase(
  '[silowatch] Running, with {count:plural:# open alert|# open alerts}',
  '[silowatch] En marcha, con {count:plural:# alerta abierta|# alertas abiertas}',
  '[silowatch] En marxa, amb {count:plural:# alerta oberta|# alertes obertes}',
);
export const everyMonday = phrase(
  'This mail comes every Monday. If one week it does not, silowatch has stopped: check its machine.',
  'Este correo llega cada lunes. Si una semana no llega, silowatch se ha parado: revise su equipo.',
  'Aquest correu arriba cada dilluns. Si una setmana no arriba, silowatch s’ha aturat: reviseu-ne l’equip.',
);
export const stock = phrase('{name}: {level} {unit}', '{name}: {level} {unit}', '{name}: {level} {unit}');
export const lasts = phrase('for about {days:days}', 'para unos {days:days}', 'per a uns {days:days}');
export const noLevel = phrase(
  '{name}: no level is known',
  '{name}: no se conoce el nivel',
  '{name}: no se’n coneix el nivell',
);
export const andOthers = phrase(
  'And {count:plural:# more, with more in stock|# more, with more in stock}.',
  'Y {count:plural:# más, con más existencias|# más, con más existencias}.',
  'I {count:plural:# més, amb més existències|# més, amb més existències}.',
);
