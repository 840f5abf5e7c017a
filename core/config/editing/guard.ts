import { invalid, Refusal } from '../../errors.ts';
import { VARIABLE } from '../yaml-source.ts';
import { type Change, childOf, type Data, type Entry, type EntryPath, identityOf, isEntry, sameData } from './data.ts';
import * as say from './phrases.ts';

// What a form may see and write. An admin of the pages is not the owner of the machine: no form can name a file or a
// variable, see a secret, or have a stored one sent somewhere new.

/** All that a form may change. The rest is the installation's: folders, ports, InfluxDB, certificates. */
export const EDITABLE: readonly EntryPath[] = [
  ['timezone'],
  ['language'],
  ['organisation'],
  ['http', 'host'],
  ['http', 'publicUrl'],
  ['mqtt', 'host'],
  ['mqtt', 'users'],
  ['brokers'],
  ['modbus'],
  ['jsonAddresses'],
  ['mail'],
  ['maintenance'],
  ['weather'],
  ['forecast'],
  ['calendars'],
  ['sites'],
  ['suppliers'],
  ['contracts'],
  ['vessels'],
  ['emissionFactors'],
  ['alerts'],
  ['heartbeat'],
];

/** Stands for a secret on the way out, and for "keep it" on the way back. */
const STORED: Entry = { stored: true };

const SECRET_KEY = /(password|secret|token|apiKey|privateKey)$/i;
const FILE_KEY = /^(ca|cert|key|logo|file|path|dir|folder)$|[a-z](File|Path|Dir|Folder)$/;
const DESTINATION_KEY = /(host|port|url|security|provider|tenant|tenantId|endpoint)$/i;
const URL_WITH_SECRET = /^[^/]*\/\/[^/]*@|\?./;
const SERIAL_PORT = /^(\/dev\/(tty[A-Za-z]+\d+|serial\d+|serial\/by-(id|path)\/\w[\w.:+-]*)|COM\d+)$/;
const LISTENERS = ['http.host', 'mqtt.host'];
/** An address that the machine does not have would stop the next start, and then no page could put it right. */
const ALWAYS_BINDABLE = ['127.0.0.1', '0.0.0.0'];
const RESERVED_KEYS = ['<<', '__proto__'];
/** Deeper than anything in the schema. */
const MOST_DEPTH = 12;

type Leaf = string | number | boolean;

/** As the loader reads it, which is trimmed. Under `match` the keys are those of a sensor's message, and mean nothing here. */
const keyAt = (path: EntryPath): string =>
  path.at(-2) === 'match' && path[0] === 'vessels' ? '' : (path.at(-1) ?? '').trim();

const isSecret = (path: EntryPath, value: Leaf): boolean =>
  SECRET_KEY.test(keyAt(path)) || (/url$/i.test(keyAt(path)) && URL_WITH_SECRET.test(String(value)));

/** An OAuth2 secret may be good for every mailbox of a domain, so for mail the mailbox counts too. */
const directsSecrets = (path: EntryPath): boolean =>
  DESTINATION_KEY.test(keyAt(path)) || (path[0] === 'mail' && keyAt(path) === 'username');

const readsVariable = (value: Leaf): boolean => [...String(value).matchAll(VARIABLE)].some(([, escaped]) => !escaped);

export const isSerialPort = (name: string): boolean => SERIAL_PORT.test(name);

/** The file's data with its secrets hidden. Variables are named, never filled in. */
export function masked(data: Data | undefined, path: EntryPath = []): Data {
  if (data === null || data === undefined) return null;
  if (Array.isArray(data)) return data.map((item) => masked(item, path));
  if (isEntry(data))
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, masked(value, [...path, key])]));
  if (isSecret(path, data)) return STORED;
  return typeof data === 'string' && !readsVariable(data) ? data.replace(VARIABLE, (whole) => whole.slice(1)) : data;
}

export function refuseUneditable({ path }: Change): void {
  if (!EDITABLE.some((prefix) => prefix.every((step, index) => path[index] === step)))
    throw new Refusal('forbidden', say.onlyInFile({ key: path.join('.') }));
  if (path.some((step) => RESERVED_KEYS.includes(step))) throw invalid(say.reservedKey({ key: path.join('.') }));
}

/** Turns what a form sent into what the file will hold, and collects the secrets that go to `.env` instead. */
export class Admission {
  readonly secrets = new Map<string, string>();

  constructor(private readonly isTaken: (variable: string) => boolean) {}

  /** `redirected` says that a host, port or the like has changed in an entry that holds this value. */
  admit(sent: Data, stored: Data | undefined, path: EntryPath = [], redirected = false): Data {
    const key = path.join('.');
    if (path.length > MOST_DEPTH || RESERVED_KEYS.includes(path.at(-1) ?? '')) throw invalid(say.reservedKey({ key }));
    if (sent === null) return null;
    if (stored !== undefined && stored !== null && typeof stored !== 'object' && sameData(sent, masked(stored, path)))
      return this.keep(stored, path, redirected);
    if (sameData(sent, STORED)) throw invalid(say.typeSecretAgain({ key }));
    if (Array.isArray(sent)) return this.admitList(sent, Array.isArray(stored) ? stored : [], path, redirected);
    if (isEntry(sent)) return this.admitEntry(sent, stored, path, redirected);
    return this.admitNew(sent, path);
  }

  private keep(stored: Leaf, path: EntryPath, redirected: boolean): Leaf {
    if (!redirected || DESTINATION_KEY.test(keyAt(path))) return stored;
    if (isSecret(path, stored) || readsVariable(stored)) throw invalid(say.typeSecretAgain({ key: path.join('.') }));
    // A client certificate proves who we are, as a password does.
    if (keyAt(path) === 'key') throw new Refusal('forbidden', say.onlyInFile({ key: path.slice(0, -1).join('.') }));
    return stored;
  }

  private admitEntry(sent: Entry, stored: Data | undefined, path: EntryPath, redirected: boolean): Entry {
    // The loader trims keys, so "host " would be read as the host without having been judged as one.
    const disguised = Object.keys(sent).find((key) => key !== key.trim() && childOf(stored, key) === undefined);
    if (disguised !== undefined) throw invalid(say.reservedKey({ key: [...path, disguised].join('.') }));
    const moved = (key: string): boolean =>
      directsSecrets([...path, key]) && !sameData(childOf(sent, key), masked(childOf(stored, key), [...path, key]));
    // The built-in broker only checks its users' passwords, and sends them nowhere.
    const sends = path.length > 0 && path[0] !== 'mqtt';
    const within = redirected || (sends && Object.keys({ ...sent, ...(isEntry(stored) ? stored : {}) }).some(moved));
    return Object.fromEntries(
      Object.entries(sent).map(([key, value]) => [
        key,
        this.admit(value ?? null, childOf(stored, key), [...path, key], within),
      ]),
    );
  }

  private admitList(sent: Data[], stored: Data[], path: EntryPath, redirected: boolean): Data[] {
    const byIdentity = new Map(stored.map((item) => [identityOf(masked(item)), item]));
    return sent.map((item, index) => {
      const identity = identityOf(item);
      if (identity !== undefined) return this.admit(item, byIdentity.get(identity), [...path, identity], redirected);
      const former = stored.find((each) => sameData(item, masked(each, path))) ?? stored[index];
      return this.admit(item, former, path, redirected);
    });
  }

  private admitNew(sent: Leaf, path: EntryPath): Leaf {
    if (path[0] === 'modbus' && keyAt(path) === 'path') {
      if (!isSerialPort(String(sent))) throw invalid(say.notASerialPort());
      return sent;
    }
    if (LISTENERS.includes(path.join('.')) && !ALWAYS_BINDABLE.includes(String(sent)))
      throw invalid(say.notAListener({ key: path.join('.') }));
    if (FILE_KEY.test(keyAt(path))) throw new Refusal('forbidden', say.namesAFile({ key: path.join('.') }));
    if (isSecret(path, sent)) return `\${${this.variableFor(path, String(sent))}}`;
    return typeof sent === 'string' ? sent.replace(VARIABLE, (whole) => `$${whole}`) : sent;
  }

  /** Always a new name, so that the version before still finds its own secret if it is brought back. */
  private variableFor(path: EntryPath, secret: string): string {
    if (secret === '') throw invalid(say.typeSecretAgain({ key: path.join('.') }));
    const stem = path.join('_').replace(/\W/g, '_').toUpperCase();
    let name = stem;
    for (let number = 2; this.isTaken(name) || this.secrets.has(name); number++) name = `${stem}_${number}`;
    this.secrets.set(name, secret);
    return name;
  }
}
