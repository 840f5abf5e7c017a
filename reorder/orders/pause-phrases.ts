import { phrase } from '../../core/text.ts';

export const paused = phrase(
  '{vessel} is paused from {from:time} until {until:time}: {reason}',
  '{vessel} queda en pausa del {from:time} al {until:time}: {reason}',
  '{vessel} queda en pausa del {from:time} al {until:time}: {reason}',
);
export const resumed = phrase(
  'The pause of {vessel} was ended.',
  'Se puso fin a la pausa de {vessel}.',
  'S’ha posat fi a la pausa de {vessel}.',
);
export const endsBeforeStart = phrase(
  'The pause must end after {from:time}.',
  'La pausa debe terminar después del {from:time}.',
  'La pausa ha d’acabar després del {from:time}.',
);
export const tooLong = phrase(
  'A pause lasts a year at most. To stop ordering for good, set the vessel to be watched only.',
  'Una pausa dura un año como máximo. Para dejar de pedir del todo, ponga el depósito en modo de solo vigilancia.',
  'Una pausa dura un any com a màxim. Per deixar de demanar del tot, poseu el dipòsit en mode de només vigilància.',
);
export const overlaps = phrase(
  'The vessel is already paused from {from:time} until {until:time}. End that pause first.',
  'El depósito ya está en pausa del {from:time} al {until:time}. Termine antes esa pausa.',
  'El dipòsit ja està en pausa del {from:time} al {until:time}. Acabeu abans aquella pausa.',
);

export const withdrawn = phrase(
  'The pause of {vessel} from {from:time} until {until:time} was taken back as a mistake.',
  'La pausa de {vessel} del {from:time} al {until:time} se retiró por ser un error.',
  'La pausa de {vessel} del {from:time} al {until:time} s’ha retirat perquè era un error.',
);
