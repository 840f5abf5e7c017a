import { phrase } from '../../core/text.ts';

export const noFile = phrase(
  'This service does not run from a config file, so its settings cannot be changed. "silowatch setup" starts one of your own.',
  'Este servicio no usa un archivo de configuración, así que sus ajustes no se pueden cambiar. «silowatch setup» inicia uno propio.',
  'Aquest servei no fa servir cap fitxer de configuració, i no se’n pot canviar res. «silowatch setup» n’engega un de propi.',
);
export const edited = phrase(
  'Changed the settings: {keys}.',
  'Cambió los ajustes: {keys}.',
  'Ha canviat la configuració: {keys}.',
);
export const undone = phrase(
  'Undid the last change to the settings: {keys}.',
  'Deshizo el último cambio de los ajustes: {keys}.',
  'Ha desfet l’últim canvi de la configuració: {keys}.',
);
