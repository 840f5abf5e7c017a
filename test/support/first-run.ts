import { connectAsync } from 'mqtt';
import { render } from '../../core/template.ts';
import { WORDS } from '../../dashboard/web/words/all.ts';
import { freePort, MAIN } from './processes.ts';

// A technician's way from an empty folder to a first order, through the pages alone. The browser test checks it in
// Spanish, and first-run-pictures.ts photographs it for the manual.

export const UPLINK_TOPIC = 'application/7c1f5a52-93be-4d0a-b6c4-2f0e8d1a6b37/device/a84041000181c061/event/up';
export const MAILBOX = { user: 'pedidos', password: `it's #1 "$\{HOME}"` };

/** ChirpStack v4's event for a Dragino DDS75. Its bytes say 3.3 V and a distance of 0x04e2, which is 1,250 mm. */
export const uplink = (profile = 'Nivel ultrasonidos') =>
  JSON.stringify({
    deduplicationId: '3ac7e3c4-4401-4b8d-9386-a5c902f9202d',
    time: new Date().toISOString(),
    deviceInfo: {
      applicationName: 'tanks',
      deviceProfileName: profile,
      deviceName: 'sensor-01',
      devEui: 'a84041000181c061',
    },
    devAddr: '00189440',
    dr: 5,
    fCnt: 12,
    fPort: 2,
    data: Buffer.from('0ce404e200009601', 'hex').toString('base64'),
    rxInfo: [{ gatewayId: '0016c001f153a14c', rssi: -97, snr: 6.5 }],
  });

/** A loopback address that a listener on 127.0.0.1 alone does not answer, as it would not answer another machine. */
const ELSEWHERE = process.platform === 'linux' ? '127.0.0.2' : '127.0.0.1';

const TYPED = {
  en: { town: 'Town council', tank: 'Primary school', address: '1 Example Street', supplier: 'Oil company' },
  es: {
    town: 'Ayuntamiento de Ejemplo',
    tank: 'Colegio',
    address: 'Calle de Ejemplo 1',
    supplier: 'Gasóleos de Ejemplo',
  },
};

/** Runs the one command in `folder`, and gives the link that it prints. */
export async function runSetup(scope, folder, more = []) {
  const ports = ['--http-port', await freePort(), '--mqtt-port', await freePort()].map(String);
  const running = scope.start(process.execPath, [MAIN, 'setup', ...ports, ...more], { cwd: folder });
  const [link] = await running.waitFor(/http:\S+\/#\/setup\/[\w-]{32}/);
  return { running, link };
}

/** Finds things by the words on the page, and counts what is entered. */
export function technician(page, language) {
  const column = ['en', 'es', 'ca'].indexOf(language);
  const say = (key, values = {}) => render(WORDS[key][column], language, values);
  const entered = [];
  const field = (key) => {
    entered.push(say(key));
    return page
      .getByLabel(say(key), { exact: true })
      .or(page.getByLabel(`${say(key)} (${say('optional')})`, { exact: true }));
  };
  return {
    say,
    entered,
    type: (key, text) => field(key).filter({ visible: true }).first().fill(text),
    choose: (key, value) => field(key).first().selectOption(value),
    pick: (key) => field(key).check(),
    press: (key, values = {}) =>
      page
        .getByRole('button', { name: say(key, values), exact: true })
        .last()
        .click(),
    follow: (key) =>
      page
        .locator('main')
        .getByRole('link', { name: say(key), exact: true })
        .first()
        .click(),
    sees: (key, values = {}) => page.getByText(say(key, values)).first().waitFor(),
  };
}

/** `look(name)` is called on each screen once it is filled in. */
export async function firstRun({ scope, page, link, smtp, language, look }) {
  const person = technician(page, language);
  const { say, type, choose, pick, press, follow, sees } = person;
  const typed = TYPED[language];
  const stepsDone = (done) => sees('set.progress', { done, all: 7 });
  const shown = (key) =>
    page
      .locator('.copy-rows > div', { has: page.getByText(say(key), { exact: true }) })
      .locator('code')
      .first()
      .innerText();

  await page.goto(link);
  await type('name', 'admin');
  await type('newPassword', 'a long enough password');
  await look('account');
  await press('createAdmin');
  await stepsDone(0);
  await look('checklist');

  await follow('set.step.town');
  await type('set.townName', typed.town);
  await choose('set.nearestStation', 'Almería');
  await type('set.altitude', '1200');
  await look('town');
  await press('set.save');
  await stepsDone(1);

  await follow('set.step.vessel');
  await type('name', typed.tank);
  await type('set.capacity', language === 'es' ? '2.000' : '2,000');
  await type('set.annualUse', '7500');
  await type('set.deliveryAddress', typed.address);
  await look('tank');
  await press('set.saveAndGoOn');

  await press('set.makeLogin');
  await sees('set.passwordOnce');
  const broker = {
    port: Number(await shown('set.port')),
    username: await shown('set.user'),
    password: await shown('password'),
  };
  const address = (await page.getByText(say('set.noAddress')).count()) > 0 ? null : await shown('set.server');
  const gateway = await connectAsync({ ...broker, host: ELSEWHERE, reconnectPeriod: 0 });
  scope.defer(() => gateway.endAsync(true));
  await gateway.publishAsync(UPLINK_TOPIC, uplink(), { qos: 1 });
  await sees('set.addThisSensor');
  await look('discovery');
  await press('set.addThisSensor');

  await choose('set.model', 'dragino-dds75');
  await pick('set.shape.horizontal-cylinder');
  await type('set.size.diameter', '120');
  await type('set.size.length', '177');
  await type('set.dip', '20');
  await press('set.matchDip', { offset: '25' });
  await sees('set.dipAgrees');
  const liveLevel = await page.locator('.stat strong').first().innerText();
  await look('sensor');
  await press('set.save');
  await stepsDone(3);

  await follow('set.step.contract');
  await sees('set.whichContract');
  await look('templates');
  await follow('set.template.bulletin');
  await type('set.company', typed.supplier);
  await type('set.ordersEmail', 'pedidos@proveedor.example');
  await type('set.discount', '10');
  await press('set.addPenalty');
  await type('set.contractValue', language === 'es' ? '24.793,38' : '24,793.38');
  await sees('set.exampleLate', { late: '3\u00a0d' });
  const example = await page.locator('.example').innerText();
  await look('contract');
  await press('set.save');
  await stepsDone(4);

  await follow('set.step.mail');
  await type('set.mailFrom', 'pedidos@ayuntamiento.example');
  await type('set.smtpServer', smtp.settings.host);
  await type('set.port', String(smtp.settings.port));
  await type('set.user', MAILBOX.user);
  await type('password', MAILBOX.password);
  await press('set.sendTest');
  await page.locator('.callout.good').waitFor();
  await look('mail');
  await press('set.save');
  await stepsDone(5);

  await follow('set.step.told');
  await type('set.toldAddresses', 'mantenimiento@ayuntamiento.example');
  await look('told');
  await press('told.save');
  await sees('set.allSet');
  await look('done');

  await follow('set.previewOrder');
  await sees('set.goToOrder');
  const preview = await page.locator('.letter').innerText();
  await look('preview');
  return { person, address, broker, liveLevel, example, preview };
}
