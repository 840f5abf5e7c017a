// Readings that are posted by HTTP: to one vessel's address, or to the address of a whole LoRaWAN application.
import type { Vessel } from '../core/config/model.ts';
import { invalid, Refusal } from '../core/errors.ts';
import { phrase } from '../core/text.ts';
import type { Context } from '../store/context.ts';
import { decodeMessage } from './formats/catalogue.ts';
import { parseJson, textOfPayload } from './formats/payload.ts';
import { notForThisSender } from './formats/phrases.ts';
import type { Intake } from './intake.ts';
import { isLoRaWan, isStranger, type Sender, senderOf } from './lorawan/senders.ts';
import { nativeSensor, ownSensor } from './routes.ts';

export interface Posted {
  payload: Buffer;
  /** ChirpStack's HTTP integration names the kind of event in the query. */
  event?: string | undefined;
}

export interface Outcome {
  /** False too for a reading that was already there. */
  stored: boolean;
  /** Why the message is no reading. */
  ignore?: string;
}

const anotherDevice = phrase(
  'This uplink comes from the device {device}, which is not the sensor of {vessel}. Post the uplinks of a whole application to /api/v1/uplinks.',
  'Este mensaje viene del dispositivo {device}, que no es el sensor de {vessel}. Envíe los mensajes de toda una aplicación a /api/v1/uplinks.',
  'Aquest missatge ve del dispositiu {device}, que no és el sensor de {vessel}. Envieu els missatges de tota una aplicació a /api/v1/uplinks.',
);
const notAnUplink = phrase(
  'This is not a message of ChirpStack v4 or The Things Stack v3. Set the integration to send JSON, with the identifiers of the device.',
  'No es un mensaje de ChirpStack v4 ni de The Things Stack v3. Configure la integración para enviar JSON con los identificadores del dispositivo.',
  'No és un missatge de ChirpStack v4 ni de The Things Stack v3. Configureu la integració per enviar JSON amb els identificadors del dispositiu.',
);

/** In the vessel's own format, or with `native` in the native one. */
export async function postToVessel(
  context: Context,
  intake: Intake,
  vessel: Vessel,
  { payload, event, native }: Posted & { native: boolean },
): Promise<Outcome> {
  const sensor = native ? nativeSensor(vessel) : ownSensor(vessel);
  const text = textOfPayload(payload);
  const topic = event || sensor.format === 'chirpstack' ? `http/event/${event ?? 'up'}` : (sensor.topic ?? '');
  const sender = isLoRaWan(sensor) && (event ?? 'up') === 'up' ? senderOf(parseJson(text)) : undefined;
  if (sender && isStranger(sender, sensor)) throw invalid(anotherDevice({ device: sender.device, vessel: vessel.id }));
  const meaning = decodeMessage({ topic, text, arrival: context.clock.now(), zone: vessel.timezone }, sensor);
  if ('ignore' in meaning) return { stored: false, ignore: meaning.ignore };
  return { stored: await intake.submit(vessel, meaning, 'http') };
}

function readUplink(payload: Buffer): { sender: Sender; hasData: boolean } {
  let json: unknown;
  try {
    json = JSON.parse(textOfPayload(payload));
  } catch {
    throw invalid(notAnUplink());
  }
  const sender = senderOf(json);
  if (!sender) throw invalid(notAnUplink());
  return { sender, hasData: sender.format === 'chirpstack' || Object.hasOwn(json as object, 'uplink_message') };
}

/**
 * Routes by device. What is no reading is still a success, since a network turns off a webhook that keeps failing; an
 * unknown device is kept among the unmatched messages, from where it can be added.
 */
export async function postToApplication(
  intake: Intake,
  { payload, event = 'up' }: Posted,
  mayReportFor: (vessel: Vessel) => boolean,
): Promise<Outcome> {
  const { sender, hasData } = readUplink(payload);
  if (event !== 'up' || !hasData) return { stored: false, ignore: 'an event that is not an uplink' };
  const listening = intake.routes.ofDevice(sender, textOfPayload(payload));
  const routes = listening.filter(({ vessel }) => mayReportFor(vessel));
  if (routes.length === 0 && listening.length > 0) throw new Refusal('forbidden', notForThisSender());
  const { stored, reasons } = await intake.submitUplink({ topic: sender.topic, payload }, routes);
  return stored || reasons.length === 0 ? { stored } : { stored, ignore: reasons.join('; ') };
}
