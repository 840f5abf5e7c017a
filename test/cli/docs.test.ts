import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { lacks, ROOT } from '../support/needs.ts';
import { cli, freePort, MAIN, run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { client, TOKEN } from '../support/service.ts';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text);

test.skipIf(lacks('mosquitto_pub'))("after init, the README's mosquitto_pub gives the tank its level", async () => {
  const scope = testScope();
  const [cwd, http, mqtt] = [scope.folder(), await freePort(), await freePort()];
  await cli(['init'], { cwd });
  const file = join(cwd, 'silowatch.yaml');
  writeFileSync(file, readFileSync(file, 'utf8').replace('8080', http).replace('1883', mqtt));
  appendFileSync(join(cwd, '.env'), `SILOWATCH_ADMIN_TOKEN=${TOKEN}\n`);
  await scope.start(process.execPath, [MAIN, 'start'], { cwd }).waitFor(/Found silowatch.yaml.*is ready/s);
  const script = blocks('README.md', 'sh').find((text) => text.includes('mosquitto_pub'));
  expect(await run('sh', ['-ec', script.replace('1883', mqtt)], { cwd })).toMatchObject({ code: 0 });
  expect(await client(() => `http://127.0.0.1:${http}`).get('/vessels')).toMatchObject([
    { id: 'school', level: 1234.5 },
  ]);
});

test("the manual's commands run as written", async () => {
  const cwd = testScope().folder();
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  writeFileSync(join(cwd, 'levels.csv'), 'time,level\n2025-01-13 08:00,900\n2025-01-14 08:00,880\n');
  await cli(['init'], { cwd });
  const lines = PAGES.flatMap((page) => blocks(page, 'sh'))
    .flatMap((text) => text.split('\n'))
    .filter((line) => /^(echo .*\| )?silowatch (?!init|serve)/.test(line));
  expect(lines.length).toBeGreaterThan(12);
  for (const line of lines) {
    const script = `silowatch() { "${process.execPath}" "${MAIN}" "$@"; }\n${line}`;
    const { code, stderr } = await run('sh', ['-c', script], { cwd });
    expect(code, `${line}\n${stderr}`).toBe(0);
  }
});

test("the manual's configs are valid", async () => {
  const cwd = testScope().folder();
  for (const text of PAGES.flatMap((page) => blocks(page, 'yaml'))) {
    writeFileSync(
      join(cwd, 'silowatch.yaml'),
      stringify({ vessels: [{ id: 'school', unit: 'L', capacity: 1 }], ...parse(text) }),
    );
    expect((await cli(['check'], { cwd, env: { MQTT_PASSWORD: 'a', SMTP_PASSWORD: 'b' } })).stderr, text).toBe('');
  }
});

test('every config key is in the manual, and every link leads somewhere', () => {
  const keys = new Set();
  JSON.parse(read('examples/silowatch.schema.json'), (name, value) => {
    if (name === 'properties') for (const key of Object.keys(value)) keys.add(key);
    return value;
  });
  const manual = PAGES.map(read).join();
  expect([...keys].filter((key) => !new RegExp(`[\`. ]${key}[\`.:]`).test(manual))).toEqual([]);
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, to]) => join(dirname(page), to)),
  );
  expect(links.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchorsIn = (page) => [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
  const lost = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)/g)]
      .filter(([, to, anchor]) => !anchorsIn(to ? join(dirname(page), to) : page).includes(anchor))
      .map(([link]) => `${page} ${link}`),
  );
  expect(lost).toEqual([]);
});
