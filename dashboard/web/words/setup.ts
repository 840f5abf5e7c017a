import { setupContracts } from './setup-contracts.ts';
import { setupHome } from './setup-home.ts';
import { setupSensors } from './setup-sensors.ts';
import { setupTown } from './setup-town.ts';
import { setupVessels } from './setup-vessels.ts';

export const setup = { ...setupHome, ...setupTown, ...setupVessels, ...setupSensors, ...setupContracts } as const;
