import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** `{'vessels.school.mode': 'watch'}` as the API's list of changes. */
export const changesOf = (values) => Object.entries(values).map(([path, value]) => ({ path: path.split('.'), value }));

/** The settings API of a running rig, and its two files. `save` returns the answer, refusal or not. */
export function settingsOf(rig) {
  const version = async () => (await rig.get('/settings')).version;
  return {
    version,
    save: async (values) => rig.call('POST', '/settings', { version: await version(), changes: changesOf(values) }),
    undo: async () => rig.call('POST', '/settings/undo', { version: await version() }),
    text: () => readFileSync(rig.file, 'utf8'),
    env: () => readFileSync(join(rig.folder, '.env'), 'utf8'),
    steps: async () =>
      Object.fromEntries((await rig.get('/settings/checklist')).map(({ step, state }) => [step, state])),
  };
}
