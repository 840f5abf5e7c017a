import { phrase } from '../../text.ts';

export const cannotEditInPlace = phrase(
  'This change cannot be made without disturbing the rest of the config file, perhaps because another entry borrows from this one. Make it in the file itself.',
  'Este cambio no se puede hacer sin alterar el resto del archivo de configuración, quizá porque otra entrada se basa en esta. Hágalo en el propio archivo.',
  'Aquest canvi no es pot fer sense alterar la resta del fitxer de configuració, potser perquè una altra entrada es basa en aquesta. Feu-lo al mateix fitxer.',
);
export const onlyInFile = phrase(
  '"{key}" can only be changed in the config file itself.',
  '«{key}» solo se puede cambiar en el propio archivo de configuración.',
  '«{key}» només es pot canviar al mateix fitxer de configuració.',
);
export const namesAFile = phrase(
  '"{key}" names a file on the server, so it can only be set in the config file itself.',
  '«{key}» indica un archivo del servidor, así que solo se puede fijar en el propio archivo de configuración.',
  '«{key}» indica un fitxer del servidor, i per això només es pot fixar al mateix fitxer de configuració.',
);
export const reservedKey = phrase(
  '"{key}" is not a setting.',
  '«{key}» no es un ajuste.',
  '«{key}» no és cap paràmetre.',
);
export const typeSecretAgain = phrase(
  'Type the password or key again ({key}). A stored one is only used for the server and user that it was saved for.',
  'Vuelva a escribir la contraseña o clave ({key}). La guardada solo se usa con el servidor y el usuario para los que se guardó.',
  'Torneu a escriure la contrasenya o clau ({key}). La desada només es fa servir amb el servidor i l’usuari per als quals es va desar.',
);
export const notASerialPort = phrase(
  'Name a serial port, such as /dev/ttyUSB0 or COM3.',
  'Indique un puerto serie, como /dev/ttyUSB0 o COM3.',
  'Indiqueu un port sèrie, com ara /dev/ttyUSB0 o COM3.',
);
export const notAListener = phrase(
  '"{key}" can be set here to 127.0.0.1 (this machine) or 0.0.0.0 (the network). Another address goes in the config file itself.',
  '«{key}» puede ser aquí 127.0.0.1 (este equipo) o 0.0.0.0 (la red). Otra dirección se pone en el propio archivo de configuración.',
  '«{key}» aquí pot ser 127.0.0.1 (aquest equip) o 0.0.0.0 (la xarxa). Una altra adreça es posa al mateix fitxer de configuració.',
);
export const changedMeanwhile = phrase(
  'The config file was changed meanwhile, so nothing was saved. Look at the settings again and repeat the change.',
  'El archivo de configuración ha cambiado mientras tanto, así que no se ha guardado nada. Revise los ajustes y repita el cambio.',
  'El fitxer de configuració ha canviat mentrestant, i no s’ha desat res. Reviseu la configuració i repetiu el canvi.',
);
export const readOnly = phrase(
  'The service may not write to {file}, so nothing was saved. Make the change there by hand:\n\n{lines}',
  'El servicio no puede escribir en {file}, así que no se ha guardado nada. Haga allí el cambio a mano:\n\n{lines}',
  'El servei no pot escriure a {file}, i no s’ha desat res. Feu-hi el canvi a mà:\n\n{lines}',
);
export const cannotWrite = phrase(
  '{file} could not be written, and is as it was: {cause}',
  'No se ha podido escribir {file}, que sigue como estaba: {cause}',
  'No s’ha pogut escriure {file}, que continua com estava: {cause}',
);
export const nothingToUndo = phrase(
  'There is no change to undo: none was made here, or the file has since been edited by hand.',
  'No hay ningún cambio que deshacer: no se ha hecho ninguno aquí, o el archivo se ha editado a mano después.',
  'No hi ha cap canvi per desfer: no se n’ha fet cap aquí, o el fitxer s’ha editat a mà després.',
);
export const pasteAdd = phrase('# Add:', '# Añada:', '# Afegiu:');
export const pasteReplace = phrase(
  '# Put this in place of {key}:',
  '# Ponga esto en lugar de {key}:',
  '# Poseu això en lloc de {key}:',
);
export const pasteRemove = phrase('# Remove {key}.', '# Elimine {key}.', '# Elimineu {key}.');
export const pasteSecret = phrase(
  '# In .env, beside that file, add {name}= followed by the password or key.',
  '# En .env, junto a ese archivo, añada {name}= seguido de la contraseña o clave.',
  '# A .env, al costat d’aquest fitxer, afegiu {name}= seguit de la contrasenya o clau.',
);
export const pasteKept = phrase('(leave as it is)', '(déjelo como está)', '(deixeu-ho com està)');
