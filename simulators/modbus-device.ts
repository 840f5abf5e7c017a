import type { EventEmitter } from 'node:events';
import type { Server } from 'node:net';
import type { ByteOrder, RegisterType } from '../core/config/modbus.ts';
import { encodeRegisters } from '../core/registers.ts';

const ILLEGAL_ADDRESS = 2;
const ANY_UNIT = 255;

type Table = 'holding' | 'input';
type LibraryServer = EventEmitter & { close(done: () => void): void; _server: Server };
type ServerClass = new (vector: object, options: object) => LibraryServer;

/** A Modbus server that answers from registers set by its owner, over TCP or a serial line. */
export class ModbusDevice {
  private readonly registers = new Map<string, number>();
  private server: LibraryServer | undefined;

  set(table: Table, address: number, value: number, type: RegisterType = 'uint16', order: ByteOrder = 'ABCD'): void {
    for (const [offset, word] of encodeRegisters(value, type, order).entries())
      this.registers.set(`${table} ${address + offset}`, word);
  }

  /** The register map of a VEGAPULS radar: one distance in three byte orders, each block with its status. */
  showDistance(metres: number, valid = true): void {
    for (const [status, value, order] of [
      [100, 106, 'CDAB'],
      [2000, 2002, 'ABCD'],
      [2100, 2102, 'DCBA'],
    ] as const) {
      this.set('input', status, valid ? 0 : 1);
      this.set('input', value, metres, 'float32', order);
    }
  }

  /** Resolves to the TCP port, or to 0 on a serial line. */
  async listen(where: { host: string; port: number } | { path: string; baudRate: number }): Promise<number> {
    const { ServerTCP, ServerSerial } = (await import('modbus-serial')).default as unknown as Record<
      'ServerTCP' | 'ServerSerial',
      ServerClass
    >;
    const reader =
      (table: Table) =>
      (address: number): number => {
        const word = this.registers.get(`${table} ${address}`);
        if (word === undefined)
          throw Object.assign(new Error('No such register'), { modbusErrorCode: ILLEGAL_ADDRESS });
        return word;
      };
    const vector = { getInputRegister: reader('input'), getHoldingRegister: reader('holding') };
    // The library takes port 0 for "use 502", but passes the text "0" on to the system.
    const server =
      'path' in where
        ? new ServerSerial(vector, { ...where, unitID: ANY_UNIT })
        : new ServerTCP(vector, { host: where.host, port: String(where.port), unitID: ANY_UNIT });
    this.server = server;
    await new Promise((resolve, reject) =>
      server.once('initialized', resolve).on('serverError', reject).on('error', reject).on('socketError', reject),
    );
    return 'path' in where ? 0 : (server._server.address() as { port: number }).port;
  }

  async close(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    if (server) await new Promise<void>((resolve) => server.close(resolve));
  }
}
