import { phrase } from '../../core/text.ts';

export const unknownHost = phrase(
  'No server has that name. Check how it is written.',
  'No existe ningún servidor con ese nombre. Revise cómo está escrito.',
  'No hi ha cap servidor amb aquest nom. Reviseu com està escrit.',
);
export const nothingListens = phrase(
  'That machine takes no connections on that port. Check the address and the port.',
  'Ese equipo no acepta conexiones en ese puerto. Revise la dirección y el puerto.',
  'Aquest equip no accepta connexions en aquest port. Reviseu l’adreça i el port.',
);
export const loginRefused = phrase(
  'The server refused the user name or the password.',
  'El servidor ha rechazado el usuario o la contraseña.',
  'El servidor ha rebutjat l’usuari o la contrasenya.',
);
export const tlsFailed = phrase(
  'No encrypted connection could be made. Check the port and the kind of encryption.',
  'No se ha podido establecer una conexión cifrada. Revise el puerto y el tipo de cifrado.',
  'No s’ha pogut establir una connexió xifrada. Reviseu el port i el tipus de xifratge.',
);
export const addressRefused = phrase(
  "The server refused the sender's or the recipient's address.",
  'El servidor ha rechazado la dirección del remitente o la del destinatario.',
  'El servidor ha rebutjat l’adreça del remitent o la del destinatari.',
);
export const noSerialPort = phrase(
  'This machine has no such serial port. Check that the adapter is plugged in.',
  'Este equipo no tiene ese puerto serie. Compruebe que el adaptador está conectado.',
  'Aquest equip no té aquest port sèrie. Comproveu que l’adaptador està connectat.',
);
export const noAnswer = phrase(
  'There was no answer. Check the address, and that no firewall is in the way.',
  'No ha habido respuesta. Revise la dirección y que no lo impida un cortafuegos.',
  'No hi ha hagut resposta. Reviseu l’adreça i que no ho impedeixi cap tallafoc.',
);
export const failed = phrase('The test failed.', 'La prueba ha fallado.', 'La prova ha fallat.');
export const testSubject = phrase(
  'Test message from silowatch',
  'Mensaje de prueba de silowatch',
  'Missatge de prova de silowatch',
);
export const testBody = phrase(
  'Mail works. Orders and alerts will come from this address. Nothing has been ordered.',
  'El correo funciona. Los pedidos y las alertas saldrán de esta dirección. No se ha pedido nada.',
  'El correu funciona. Les comandes i les alertes sortiran d’aquesta adreça. No s’ha demanat res.',
);
export const mailSent = phrase(
  'The server took the test message. See that it reaches {to}.',
  'El servidor ha aceptado el mensaje de prueba. Compruebe que llega a {to}.',
  'El servidor ha acceptat el missatge de prova. Comproveu que arriba a {to}.',
);
export const brokerConnected = phrase('The connection works.', 'La conexión funciona.', 'La connexió funciona.');
export const topicRefused = phrase(
  'The login works, but that server does not let this user read {topic}.',
  'El acceso funciona, pero ese servidor no deja a este usuario leer {topic}.',
  'L’accés funciona, però aquest servidor no deixa que aquest usuari llegeixi {topic}.',
);
export const deviceRefused = phrase(
  'The device answers, but gives no valid value. Check the register and its type.',
  'El equipo responde, pero no da un valor válido. Revise el registro y su tipo.',
  'L’equip respon, però no dona cap valor vàlid. Reviseu el registre i el tipus.',
);
export const deviceReads = phrase(
  'The device answers: {value:exact} {unit}.',
  'El equipo responde: {value:exact} {unit}.',
  'L’equip respon: {value:exact} {unit}.',
);
export const monitorAnswered = phrase(
  'The monitor answered. Check on its own page that it saw the call.',
  'El vigilante ha respondido. Compruebe en su página que ha visto la llamada.',
  'El vigilant ha respost. Comproveu a la seva pàgina que ha vist la crida.',
);
