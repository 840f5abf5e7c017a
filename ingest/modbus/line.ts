import type { ModbusRTU } from 'modbus-serial/ModbusRTU.js';
import type { ModbusLine, ModbusPoint } from '../../core/config/modbus.ts';
import { messageOf } from '../../core/errors.ts';
import type { Fault, Measurement } from '../../core/model/readings.ts';
import { tidy } from '../../core/numbers.ts';
import { decodeRegisters, registerCount } from '../../core/registers.ts';
import { SECOND } from '../../core/time.ts';
import { withinTime } from '../../core/timeout.ts';
import type { Polled, Source } from '../polling/source.ts';

// A gateway answers with these for a device behind it that does not.
const GATEWAY_EXCEPTIONS = [10, 11];

/** One TCP connection or serial line, with any number of units on it. It reconnects as needed. */
export class Line implements Source {
  private client: ModbusRTU | undefined;

  constructor(readonly settings: ModbusLine) {}

  get name(): string {
    return `Modbus line "${this.settings.id}"`;
  }

  async poll(): Promise<Polled[]> {
    const results: Polled[] = [];
    for (const point of this.settings.points) {
      try {
        results.push({ point, meaning: await this.read(point) });
      } catch (error) {
        const code = (error as { modbusCode?: number }).modbusCode;
        if (code !== undefined && !GATEWAY_EXCEPTIONS.includes(code))
          results.push({ point, meaning: { fault: messageOf(error) } });
        else results.push({ point, error: messageOf(error) });
        // After a time-out a late answer could be taken for the next unit's, so the line starts afresh.
        if (code === undefined) await this.close();
      }
    }
    return results;
  }

  async close(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    if (!client) return;
    const closed = new Promise((resolve) => (this.settings.tcp ? client.destroy(resolve) : client.close(resolve)));
    await withinTime(closed, SECOND, 'The line').catch(() => {});
  }

  private async connected(): Promise<ModbusRTU> {
    if (this.client?.isOpen) return this.client;
    await this.close();
    const { tcp, rtu, framing, timeoutSeconds } = this.settings;
    // Loaded on first use, since it brings a native serial driver that most installations never need.
    const Client = (await import('modbus-serial')).default as unknown as new () => ModbusRTU;
    const client = new Client();
    this.client = client;
    client.on('error', () => {});
    const { path = '', ...serial } = rtu ?? {};
    // The library's "telnet" port sends bare RTU frames, whereas its "TcpRTU" one still adds Modbus TCP's header.
    const overTcp = framing === 'rtu' ? 'connectTelnet' : 'connectTCP';
    await withinTime(
      tcp ? client[overTcp](tcp.host, { port: tcp.port }) : client.connectRTUBuffered(path, serial),
      timeoutSeconds * SECOND,
      'The device',
    );
    client.setTimeout(timeoutSeconds * SECOND);
    return client;
  }

  private async read(point: ModbusPoint): Promise<Measurement | Fault> {
    const client = await this.connected();
    client.setID(point.unitId);
    const registers = async (address: number, count: number): Promise<Buffer> => {
      const answer =
        point.table === 'input'
          ? client.readInputRegisters(address, count)
          : client.readHoldingRegisters(address, count);
      return (await withinTime(answer, (this.settings.timeoutSeconds + 1) * SECOND, 'The device')).buffer;
    };
    const { status, quantity, unit } = point;
    const flags = status && (await registers(status.address, 1)).readUInt16BE();
    if (status && ((flags ?? 0) & status.mask) !== status.good) return { fault: `the status register reads ${flags}` };
    const raw = decodeRegisters(await registers(point.address, registerCount(point.type)), point.type, point.order);
    const value = tidy(raw * point.scale + point.offset);
    if (!Number.isFinite(value)) return { fault: `the register holds ${raw}` };
    return quantity === 'distance' && value <= 0
      ? { fault: `no echo (distance ${value})` }
      : { quantity, value, unit, time: null };
  }
}
