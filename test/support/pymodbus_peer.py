"""A pymodbus server with two units: python3 pymodbus_peer.py tcp PORT | converter PORT | rtu PATH

With ADDRESS WORD... after those, every table holds just these words."""
import asyncio
import sys

from pymodbus.constants import Endian
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.payload import BinaryPayloadBuilder
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer

# ABCD, CDAB, BADC and DCBA, as byte order and word order.
ORDERS = [(Endian.Big, Endian.Big), (Endian.Big, Endian.Little), (Endian.Little, Endian.Big), (Endian.Little, Endian.Little)]


def block(unit):
    if len(sys.argv) > 3:
        address, *words = map(int, sys.argv[3:])
        return ModbusSequentialDataBlock(0, [0] * address + words + [0] * 8)
    registers = []
    for byteorder, wordorder in ORDERS:
        builder = BinaryPayloadBuilder(byteorder=byteorder, wordorder=wordorder)
        builder.add_32bit_float(1234.5 * unit)
        builder.add_32bit_uint(3000000001)
        builder.add_32bit_int(-70000)
        builder.add_16bit_uint(40000)
        builder.add_16bit_int(-2)
        registers += builder.to_registers()
    return ModbusSequentialDataBlock(0, registers + [0, 5])


async def main():
    units = {unit: ModbusSlaveContext(hr=block(unit), ir=block(unit + 2), zero_mode=True) for unit in (1, 2)}
    context = ModbusServerContext(slaves=units, single=False)
    if sys.argv[1] != "rtu":
        framer = ModbusRtuFramer if sys.argv[1] == "converter" else None
        server = ModbusTcpServer(context, framer=framer, address=("127.0.0.1", int(sys.argv[2])), allow_reuse_address=True, ignore_missing_slaves=True)
    else:
        server = ModbusSerialServer(context, framer=ModbusRtuFramer, port=sys.argv[2], baudrate=9600, ignore_missing_slaves=True)
        await server.start()
    print("ready", flush=True)
    await server.serve_forever()


asyncio.run(main())
