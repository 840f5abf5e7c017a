import { decentlabMbx } from './decentlab.ts';
import type { Device } from './device.ts';
import { draginoDds75 } from './dragino.ts';
import { em400, em410, em500Swl, em500Udl } from './milesight.ts';
import { tek766 } from './tekelek.ts';

export const DEVICES = new Map<string, Device>([
  ['dragino-dds75', draginoDds75],
  ['milesight-em400-udl', em400],
  ['milesight-em410-rdl', em410],
  ['milesight-em500-udl', em500Udl],
  ['milesight-em500-swl', em500Swl],
  ['tekelek-tek766', tek766],
  ['decentlab-dl-mbx', decentlabMbx],
]);

export const DEVICE_NAMES = [...DEVICES.keys()].join(', ');

export function deviceNamed(name: string): Device | undefined {
  const wanted = name.toLowerCase();
  return DEVICES.get(wanted) ?? [...DEVICES.values()].find((device) => device.aliases.includes(wanted));
}
