import { phrase } from '../core/text.ts';

export const signInFirst = phrase(
  'Sign in, or send a bearer token.',
  'Inicie sesión o envíe un token.',
  'Inicieu la sessió o envieu un token.',
);
export const notAllowed = phrase(
  'Your role does not allow this.',
  'Su rol no lo permite.',
  'El vostre rol no ho permet.',
);
export const wholeInstallation = phrase(
  'This concerns the whole installation, and your account is limited to some sites or contracts.',
  'Esto afecta a toda la instalación, y su cuenta está limitada a algunos centros o contratos.',
  'Això afecta tota la instal·lació, i el vostre compte està limitat a alguns centres o contractes.',
);
export const tooManyPages = phrase(
  'Too many pages are open.',
  'Hay demasiadas páginas abiertas.',
  'Hi ha massa pàgines obertes.',
);
export const staleForm = phrase(
  'The page is out of date. Reload it and try again.',
  'La página está desactualizada. Recárguela e inténtelo de nuevo.',
  'La pàgina no està al dia. Torneu-la a carregar i proveu-ho de nou.',
);
export const wrongCredentials = phrase(
  'Wrong name or password.',
  'Nombre o contraseña incorrectos.',
  'Nom o contrasenya incorrectes.',
);
export const wrongCode = phrase(
  'Wrong set-up code.',
  'Código de instalación incorrecto.',
  'Codi d’instal·lació incorrecte.',
);
export const tooManyTries = phrase(
  'Too many failed attempts. Wait a minute.',
  'Demasiados intentos fallidos. Espere un minuto.',
  'Massa intents fallits. Espereu un minut.',
);
export const linkGone = phrase(
  'This link is wrong or has expired.',
  'Este enlace no es válido o ha caducado.',
  'Aquest enllaç no és vàlid o ha caducat.',
);
export const bodyTooLarge = phrase(
  'The upload is larger than the limit of {megabytes} MB.',
  'El envío supera el límite de {megabytes} MB.',
  'La tramesa supera el límit de {megabytes} MB.',
);
export const cannotStore = phrase(
  'It could not be stored ({cause}). Nothing has changed.',
  'No se pudo guardar ({cause}). No ha cambiado nada.',
  'No s’ha pogut desar ({cause}). No ha canviat res.',
);
export const internal = phrase(
  'Something went wrong; the cause is in the log.',
  'Algo ha fallado; la causa está en el registro.',
  'Alguna cosa ha fallat; la causa és al registre.',
);
export const emptyFile = phrase('No file was sent.', 'No se ha enviado ningún archivo.', 'No s’ha enviat cap fitxer.');
export const alreadyDone = phrase(
  'This has already been recorded.',
  'Esto ya está registrado.',
  'Això ja està registrat.',
);
export const futureReading = phrase('That time is in the future.', 'Esa hora es futura.', 'Aquesta hora és futura.');

export const signedIn = phrase('Signed in.', 'Sesión iniciada.', 'Sessió iniciada.');
export const dipEntered = phrase(
  'Dip reading of {value:exact} {unit} for {vessel}.',
  'Medida manual de {value:exact} {unit} en {vessel}.',
  'Mesura manual de {value:exact} {unit} a {vessel}.',
);
export const clockConfirmed = phrase(
  "The machine's clock was confirmed to be right.",
  'Se confirmó que el reloj del equipo está en hora.',
  'S’ha confirmat que el rellotge de l’equip va a l’hora.',
);
