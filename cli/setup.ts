import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { type Data, type Entry, withChange } from '../core/config/editing/data.ts';
import { ConfigEditor } from '../core/config/editing/editor.ts';
import { editYaml } from '../core/config/editing/yaml-edit.ts';
import { inline } from '../core/config/editing/yaml-text.ts';
import { isLoopback } from '../core/config/mail.ts';
import { conflict } from '../core/errors.ts';
import { listen } from '../core/listen.ts';
import { type Language, phrase } from '../core/text.ts';
import { addressesOf } from '../dashboard/settings/addresses.ts';
import { languageFrom } from '../dashboard/wire.ts';
import type { Service } from '../service/service.ts';
import { serve } from './serve.ts';

export interface SetupOptions {
  config: string;
  host?: string;
  httpPort?: number;
  mqttPort?: number;
  dataDir?: string;
  start: boolean;
}

const USUAL_PORTS = { http: 8080, mqtt: 1883 };
const NEARBY_PORTS = 20;
const THIS_MACHINE = '127.0.0.1';
const EVERY_ADDRESS = '0.0.0.0';

const wrote = phrase('Wrote {file}.', 'Se ha creado {file}.', 'S’ha creat {file}.');
const kept = phrase(
  '{file} is already there, and is used as it is.',
  '{file} ya existe y se usa tal como está.',
  '{file} ja existeix i es fa servir tal com està.',
);
const updated = phrase('Updated {file}.', 'Se ha actualizado {file}.', 'S’ha actualitzat {file}.');
const dataDirIsFixed = phrase(
  '{file} already names its data folder. Leave out --data-dir.',
  '{file} ya indica su carpeta de datos. Quite --data-dir.',
  '{file} ja indica la seva carpeta de dades. Traieu --data-dir.',
);
const openThis = phrase(
  'Open this link to set silowatch up:',
  'Abra este enlace para configurar silowatch:',
  'Obriu aquest enllaç per configurar silowatch:',
);
const fromElsewhere = phrase('From another device:', 'Desde otro equipo:', 'Des d’un altre equip:');
const noBrowserHere = phrase(
  'No browser on this machine? Stop with Ctrl+C and run the command again with --host 0.0.0.0.',
  '¿Este equipo no tiene navegador? Pulse Ctrl+C y repita la orden con --host 0.0.0.0.',
  'Aquest equip no té navegador? Premeu Ctrl+C i repetiu l’ordre amb --host 0.0.0.0.',
);
const keepOpen = phrase(
  'The service runs for as long as this window stays open.',
  'El servicio funciona mientras esta ventana siga abierta.',
  'El servei funciona mentre aquesta finestra continuï oberta.',
);

async function isFree(host: string, port: number): Promise<boolean> {
  const probe = createServer();
  try {
    await listen(probe, host, port, '');
    return true;
  } catch {
    return false;
  } finally {
    await new Promise((resolve) => probe.close(resolve));
  }
}

/** The choice is written down, since a gateway must find the same port after every restart. */
async function freePortFrom(host: string, usual: number): Promise<number> {
  for (let port = usual; port < usual + NEARBY_PORTS; port++) if (await isFree(host, port)) return port;
  return usual;
}

/** The broker is open to the network from the start, because a gateway is another machine. It admits nobody yet. */
async function emptyConfig(options: SetupOptions, language: Language): Promise<string> {
  const { host = THIS_MACHINE, dataDir = './data' } = options;
  const httpPort = options.httpPort ?? (await freePortFrom(host, USUAL_PORTS.http));
  const mqttPort = options.mqttPort ?? (await freePortFrom(EVERY_ADDRESS, USUAL_PORTS.mqtt));
  return `# The settings of silowatch. Its pages edit this file and keep your remarks; you may edit it too.
# Passwords are in .env, beside it.
timezone: ${Intl.DateTimeFormat().resolvedOptions().timeZone}
language: ${language}
dataDir: ${inline(dataDir)}

http:
  host: ${inline(host)}
  port: ${httpPort}

mqtt:
  host: ${EVERY_ADDRESS} # sensors on the network may connect, but only with a user and password
  port: ${mqttPort}
`;
}

/** On an existing config the options are changes like any other, so that the command can be repeated with them. */
function applyOptions({ config: file, host, httpPort, mqttPort }: SetupOptions): boolean {
  const wanted = [
    { path: ['http', 'host'], value: host },
    { path: ['http', 'port'], value: httpPort },
    { path: ['mqtt', 'port'], value: mqttPort },
  ].flatMap(({ path, value }) => (value === undefined ? [] : [{ path, value }]));
  if (wanted.length === 0) return false;
  const editor = new ConfigEditor(file, () => []);
  const { text, version, data } = editor.read();
  const edited = editYaml(text, data, wanted.reduce<Data>(withChange, data) as Entry);
  if (edited !== text) editor.replace(version, edited);
  return edited !== text;
}

function invitation({ services, logins, url }: Service, language: Language): string {
  const code = logins.setupCode();
  const page = code ? `/#/setup/${code}` : '/#/settings';
  const { host } = services.context.config.http;
  const others = addressesOf(host)
    .map((address) => `http://${address}:${services.httpPort()}`)
    .filter((each) => each !== url);
  const hint = isLoopback(host)
    ? [noBrowserHere()[language]]
    : others.map((each) => `${fromElsewhere()[language]} ${each}${page}`);
  return ['', openThis()[language], '', `    ${url}${page}`, '', ...hint, keepOpen()[language], ''].join('\n');
}

/** Writes an empty config if there is none, and serves it. A person runs this, so the link is printed with its code. */
export async function setUp(options: SetupOptions): Promise<void> {
  const file = options.config;
  const language = languageFrom(Intl.DateTimeFormat().resolvedOptions().locale, 'en');
  if (options.dataDir !== undefined && existsSync(file)) throw conflict(dataDirIsFixed({ file })[language]);
  if (existsSync(file)) console.log((applyOptions(options) ? updated : kept)({ file })[language]);
  else {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, await emptyConfig(options, language), { flag: 'wx' });
    console.log(wrote({ file })[language]);
  }
  if (options.start) await serve(file, {}, (service) => console.log(invitation(service, language)));
}
