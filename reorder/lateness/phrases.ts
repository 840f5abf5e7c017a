import type { Reason } from '../../core/model/verdict.ts';
import { type Phrase, phrase } from '../../core/text.ts';

export const REASONS: Record<Reason, Phrase> = {
  'not-told': phrase(
    'The supplier has not been told, so no time runs.',
    'No se ha avisado al proveedor, así que el plazo no corre.',
    'No s’ha avisat el proveïdor, així que el termini no corre.',
  ),
  'not-due': phrase('It is not due yet.', 'Aún no ha vencido.', 'Encara no ha vençut.'),
  'called-off': phrase(
    'It was called off before it was due.',
    'Se anuló antes de vencer.',
    'Es va anul·lar abans de vèncer.',
  ),
  'sent-back': phrase(
    'The load was sent back, and its replacement has a deadline of its own.',
    'La carga se rechazó y la de sustitución tiene su propio plazo.',
    'La càrrega es va rebutjar i la de substitució té el seu propi termini.',
  ),
  'came-in-time': phrase('It came in time.', 'Llegó a tiempo.', 'Va arribar a temps.'),
  'suppliers-word': phrase(
    'Only the supplier’s note says that it came.',
    'Solo el albarán del proveedor dice que llegó.',
    'Només l’albarà del proveïdor diu que va arribar.',
  ),
  'no-evidence': phrase(
    'Nothing shows whether it had come by its deadline, so nobody is blamed.',
    'Nada indica si había llegado al vencer el plazo, así que no se culpa a nadie.',
    'Res no indica si havia arribat en vèncer el termini, així que no es culpa ningú.',
  ),
  note: phrase(
    'Late: its delivery note is dated after the deadline.',
    'Con retraso: el albarán es posterior al plazo.',
    'Amb retard: l’albarà és posterior al termini.',
  ),
  person: phrase(
    'Late: the site says that it had not come after the deadline.',
    'Con retraso: según el centro, pasado el plazo no había llegado.',
    'Amb retard: segons el centre, passat el termini no havia arribat.',
  ),
  readings: phrase(
    'Late: trusted readings show that it had not come after the deadline.',
    'Con retraso: lecturas fiables muestran que pasado el plazo no había llegado.',
    'Amb retard: lectures fiables mostren que passat el termini no havia arribat.',
  ),
  clock: phrase(
    'Late: there is no sensor, and no delivery was on record by the deadline.',
    'Con retraso: no hay sensor y al vencer el plazo no constaba ninguna entrega.',
    'Amb retard: no hi ha sensor i en vèncer el termini no constava cap lliurament.',
  ),
};
