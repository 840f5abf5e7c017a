import { phrase } from '../../core/text.ts';

export const badName = phrase(
  'A name has up to 64 letters, digits, spaces or . _ @ -',
  'Un nombre tiene hasta 64 letras, cifras, espacios o . _ @ -',
  'Un nom té fins a 64 lletres, xifres, espais o . _ @ -',
);
export const nameTaken = phrase(
  'The name "{name}" is taken.',
  'El nombre «{name}» ya está en uso.',
  'El nom «{name}» ja està en ús.',
);
export const shortPassword = phrase(
  'A password needs at least {count} characters.',
  'La contraseña necesita al menos {count} caracteres.',
  'La contrasenya necessita com a mínim {count} caràcters.',
);
export const needsSupplier = phrase(
  'A supplier account needs one of these suppliers: {known}.',
  'Una cuenta de proveedor necesita uno de estos proveedores: {known}.',
  'Un compte de proveïdor necessita un d’aquests proveïdors: {known}.',
);
export const lastAdmin = phrase(
  'The last admin cannot be removed or demoted.',
  'No se puede eliminar ni degradar al último administrador.',
  'No es pot eliminar ni degradar l’últim administrador.',
);
export const userAdded = phrase(
  'User {name} added as {role}.',
  'Usuario {name} añadido como {role}.',
  'Usuari {name} afegit com a {role}.',
);
export const roleChanged = phrase(
  'User {name} is now {role}.',
  'El usuario {name} ahora es {role}.',
  'L’usuari {name} ara és {role}.',
);
export const passwordChanged = phrase(
  'Password of {name} changed.',
  'Contraseña de {name} cambiada.',
  'Contrasenya de {name} canviada.',
);
export const userRemoved = phrase('User {name} removed.', 'Usuario {name} eliminado.', 'Usuari {name} eliminat.');
export const tokenAdded = phrase(
  'Token {name} made for {role}.',
  'Token {name} creado para {role}.',
  'Token {name} creat per a {role}.',
);
export const tokenRemoved = phrase('Token {name} revoked.', 'Token {name} revocado.', 'Token {name} revocat.');
export const alreadySetUp = phrase(
  'The first admin has already been created.',
  'El primer administrador ya está creado.',
  'El primer administrador ja està creat.',
);

export const noSuchSite = phrase(
  'There is no site "{id}".',
  'No existe el centro «{id}».',
  'No hi ha cap centre «{id}».',
);
export const noSuchContract = phrase(
  'There is no contract "{id}".',
  'No existe el contrato «{id}».',
  'No hi ha cap contracte «{id}».',
);
export const cannotBeLimited = phrase(
  'An admin or a supplier cannot be limited to sites or contracts.',
  'Un administrador o un proveedor no se puede limitar a centros o contratos.',
  'Un administrador o un proveïdor no es pot limitar a centres o contractes.',
);
export const emptyLimits = phrase(
  'Limits need at least one site or contract. To lift them, send null.',
  'Los límites necesitan al menos un centro o un contrato. Para quitarlos, envíe null.',
  'Els límits necessiten almenys un centre o un contracte. Per treure’ls, envieu null.',
);
export const limited = phrase(
  'The account {name} is limited to: {to}.',
  'La cuenta {name} queda limitada a: {to}.',
  'El compte {name} queda limitat a: {to}.',
);
export const unlimited = phrase(
  'The account {name} is no longer limited to sites or contracts.',
  'La cuenta {name} ya no está limitada a centros o contratos.',
  'El compte {name} ja no està limitat a centres o contractes.',
);

export const badEmail = phrase(
  'Write one e-mail address, such as name@town.example.',
  'Escriba una sola dirección de correo, como nombre@pueblo.example.',
  'Escriviu una sola adreça de correu, com ara nom@poble.example.',
);
export const badPhone = phrase(
  'Write one phone number, such as +34 600 000 000.',
  'Escriba un solo número de teléfono, como +34 600 000 000.',
  'Escriviu un sol número de telèfon, com ara +34 600 000 000.',
);
export const contactChanged = phrase(
  'The notification settings of {name} were changed.',
  'Se han cambiado los ajustes de avisos de {name}.',
  'S’han canviat els ajustos d’avisos de {name}.',
);
export const onlyForUsers = phrase(
  'Notifications go to users. Sign in with a name and a password, not with a token.',
  'Los avisos se envían a usuarios. Inicie sesión con nombre y contraseña, no con un token.',
  'Els avisos s’envien a usuaris. Inicieu la sessió amb nom i contrasenya, no amb un token.',
);
export const unknownPushService = phrase(
  'This browser uses a push service that is not known here. An admin can allow it under alerts.pushServices.',
  'Este navegador usa un servicio de notificaciones desconocido. Un administrador puede permitirlo en alerts.pushServices.',
  'Aquest navegador fa servir un servei de notificacions desconegut. Un administrador el pot permetre a alerts.pushServices.',
);
export const badPushKeys = phrase(
  'The keys of the subscription cannot be used to encrypt a message.',
  'Las claves de la suscripción no sirven para cifrar un mensaje.',
  'Les claus de la subscripció no serveixen per xifrar un missatge.',
);
export const tooManyDevices = phrase(
  'A user can have {count} devices. Remove one first.',
  'Un usuario puede tener {count} dispositivos. Quite uno antes.',
  'Un usuari pot tenir {count} dispositius. Traieu-ne un abans.',
);
export const deviceAdded = phrase(
  'Notifications turned on for "{device}".',
  'Notificaciones activadas en «{device}».',
  'Notificacions activades a «{device}».',
);
export const deviceRemoved = phrase(
  'Notifications turned off for "{device}".',
  'Notificaciones desactivadas en «{device}».',
  'Notificacions desactivades a «{device}».',
);
export const nowhereToSend = phrase(
  'There is nowhere to send it yet. Turn on notifications for this device, or give an address.',
  'Aún no hay adónde enviarlo. Active las notificaciones en este dispositivo o indique una dirección.',
  'Encara no hi ha on enviar-lo. Activeu les notificacions en aquest dispositiu o indiqueu una adreça.',
);
export const tooManyTests = phrase(
  'Several test messages have just been sent. Wait a minute.',
  'Se acaban de enviar varios mensajes de prueba. Espere un minuto.',
  'S’acaben d’enviar diversos missatges de prova. Espereu un minut.',
);
export const supplierNeedsRole = phrase(
  'A supplier is chosen, but this role is for the town’s own staff. Choose the role of supplier, or no supplier.',
  'Hay un proveedor elegido, pero este rol es para personal del ayuntamiento. Elija el rol de proveedor, o ningún proveedor.',
  'Hi ha un proveïdor triat, però aquest rol és per al personal de l’ajuntament. Trieu el rol de proveïdor, o cap proveïdor.',
);
