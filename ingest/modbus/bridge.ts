import type { MqttClient } from 'mqtt';
import type { Clock } from '../../core/clock.ts';
import type { BridgeConfig } from '../../core/config/schema.ts';
import { messageOf } from '../../core/errors.ts';
import type { Log } from '../../core/log.ts';
import { Loop } from '../../core/loop.ts';
import type { Fault, Measurement } from '../../core/model/readings.ts';
import { connectTo } from '../../core/mqtt-link.ts';
import { newToken } from '../../core/secrets.ts';
import { isoTime, SECOND } from '../../core/time.ts';
import { withinTime } from '../../core/timeout.ts';
import { nativeTopic } from '../../core/topics.ts';
import { BridgeBuffer } from '../../store/journal/bridge-buffer.ts';
import { lockFolder } from '../../store/lock.ts';
import { Poller } from '../polling/poller.ts';
import type { Polled } from '../polling/source.ts';
import { Line } from './line.ts';

const AT_A_TIME = 20;

/** Sends the oldest waiting readings, and forgets them only once the broker has acknowledged. */
async function drain(buffer: BridgeBuffer, client: MqttClient): Promise<boolean> {
  const waiting = client.connected ? buffer.oldest(AT_A_TIME) : [];
  const last = waiting.at(-1);
  if (!last) return false;
  await withinTime(
    Promise.all(waiting.map(({ topic, payload }) => client.publishAsync(topic, payload, { qos: 1 }))),
    30 * SECOND,
    'The broker',
  );
  buffer.forgetUpTo(last.id);
  return true;
}

/** Polls Modbus at a site and publishes over MQTT. Every reading waits on disk, with its own time, until it is taken. */
export async function startBridge(config: BridgeConfig, clock: Clock, log: Log): Promise<{ stop(): Promise<void> }> {
  const lock = lockFolder(config.dataDir);
  const buffer = new BridgeBuffer(config.dataDir);
  const { meta } = buffer;
  meta.set('clientId', meta.get('clientId', `silowatch-bridge-${newToken().slice(0, 6)}`));
  const client = await connectTo(config.broker, meta.get('clientId', ''));
  let lastError = '';
  client.on('connect', () => {
    lastError = '';
    log.info(`Connected to the broker; ${buffer.count()} readings are waiting`);
  });
  client.on('error', (error) => {
    if (messageOf(error) !== lastError) log.warn(`No link to the broker (${messageOf(error)}); readings wait on disk`);
    lastError = messageOf(error);
  });

  const sender = new Loop('Publishing', () => drain(buffer, client), log);
  const keep = (point: Polled['point'], meaning: Measurement | Fault): undefined => {
    const payload = JSON.stringify({ ...meaning, time: isoTime(clock.now()) });
    const topic = nativeTopic(point.vessel, point.quantity === 'heat' ? 'heat' : 'level');
    if (buffer.add(topic, payload, config.bufferMessages) > 0)
      log.warn('The buffer is full; the oldest reading was dropped');
    sender.wake();
  };
  const pollers = config.modbus.map((line) => new Poller(new Line(line), clock, log, keep));
  const loops = [sender, ...pollers.map((poller) => new Loop('Modbus', () => poller.pollIfDue(), log))];
  const timer = setInterval(() => {
    for (const loop of loops) loop.wake();
  }, SECOND / 10);

  return {
    async stop() {
      clearInterval(timer);
      await client.endAsync(true);
      await withinTime(Promise.all(loops.map((loop) => loop.stop())), 3 * SECOND, 'The bridge').catch(() => {});
      await Promise.all(pollers.map((poller) => poller.source.close()));
      buffer.close();
      lock.release();
    },
  };
}
