import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { dataAt, sameData, stepTo, withChange } from '../../core/config/editing/data.ts';
import { editYaml } from '../../core/config/editing/yaml-edit.ts';
import { writtenValues } from '../../core/config/yaml-source.ts';
import { ROOT } from '../support/needs.ts';

const source = (name) => readFileSync(join(ROOT, 'examples', `${name}.yaml`), 'utf8');
const edit = (text, ...changes) =>
  editYaml(
    text,
    writtenValues(text),
    changes.map(([path, value]) => ({ path: path.split('.'), value })).reduce(withChange, writtenValues(text)),
  );

const FILE = `# Our town
timezone:   Europe/Madrid # not UTC
http: { port: 8080,  host: 127.0.0.1 } # loopback

vessels:
  # The big one
  - id: school
    capacity: 2000 # by its plate
    # annualUse: 6000
  - { id: hall, capacity: 820 }

# The end
`;

test('a changed value is the only thing that changes', () => {
  expect(edit(FILE, ['vessels.school.capacity', 2500])).toBe(FILE.replace('2000', '2500'));
  expect(edit(FILE, ['http.host', '0.0.0.0'])).toBe(FILE.replace('127.0.0.1', '0.0.0.0'));
  expect(edit(FILE, ['vessels.hall.name', 'Hall, east'])).toBe(FILE.replace('820 }', '820, name: "Hall, east" }'));
  expect(edit(FILE, ['vessels.hall', null])).toBe(FILE.replace('  - { id: hall, capacity: 820 }\n', ''));
  expect(edit(FILE, ['http.port', null])).toBe(FILE.replace('port: 8080,  ', ''));
});

test('new entries are written as the examples are, after those of their list', () => {
  const library = { id: 'library', capacity: 900, shape: { kind: 'box', length: 1 } };
  expect(edit(FILE, ['vessels.library', library], ['maintenance', ['a@town.example']])).toBe(
    FILE.replace(
      '820 }\n',
      '820 }\n  - id: library\n    capacity: 900\n    shape: { kind: box, length: 1 }\n\nmaintenance: [ a@town.example ]\n',
    ),
  );
});

test('a file of nothing but remarks, an empty list and a key with no value all take an entry', () => {
  for (const text of [
    '',
    '# Nothing yet',
    'vessels: [] # none\n',
    'vessels:\n',
    'vessels: # none\nlanguage: es',
    '{}',
  ]) {
    const edited = edit(text, ['vessels.a', { id: 'a', unit: 'L' }]);
    expect(parse(edited).vessels, text).toEqual([{ id: 'a', unit: 'L' }]);
    expect(edited).toContain(/#.*/.exec(text)?.[0] ?? '');
  }
});

test('editing an entry leaves alone the one that borrows from it, and the other way round', () => {
  const text = source('palamos');
  const lots = (edited) => parse(edited, { merge: true }).contracts;
  const [diesel, petrol] = lots(text);
  const first = edit(text, ['contracts.palamos-diesel.faults.minor', 600], ['contracts.palamos-diesel.product', 'A']);
  expect(lots(first)[0]).toEqual({ ...diesel, product: 'A', faults: { ...diesel.faults, minor: 600 } });
  expect(lots(first)[1]).toEqual({ ...petrol, product: null });
  expect(lots(edit(text, ['contracts.palamos-petrol.start', null]))).toEqual([diesel, { ...petrol, start: null }]);
  expect(() => edit(text, ['contracts.palamos-diesel', null])).toThrow('borrows from this one');
});

function pathsIn(data, path = []) {
  if (typeof data !== 'object' || data === null) return [path];
  const steps = Array.isArray(data) ? data.map(stepTo) : Object.keys(data);
  return [path, ...steps.flatMap((step) => pathsIn(dataAt(data, [step]), [...path, step]))];
}

test('any changes to the examples read back as made, and keep the remarks of the sections not touched', () => {
  const awkward = fc.constantFrom(
    'a: b',
    '#x',
    ' x ',
    'null',
    'true',
    '007',
    '08:00',
    '"\'',
    'a\nb',
    '*a',
    '- a',
    '[',
    '',
  );
  const scalar = fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 8 }), fc.integer(), fc.boolean());
  const entry = fc.dictionary(fc.constantFrom('name', 'to', 'a b'), scalar, { noNullPrototype: true });
  const value = fc.oneof(scalar, fc.constant(null), entry, fc.array(fc.oneof(scalar, entry), { maxLength: 6 }));
  const steps = fc.array(fc.tuple(fc.nat(), fc.constantFrom([], ['added']), value), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom('sant-joan', 'castello', 'maria', 'starter'), steps, (name, edits) => {
      const text = source(name);
      let wanted = writtenValues(text);
      for (const [pick, more, each] of edits) {
        const paths = pathsIn(wanted).slice(1);
        wanted = withChange(wanted, { path: [...paths[pick % paths.length], ...more], value: each });
      }
      const edited = editYaml(text, writtenValues(text), wanted);
      expect(sameData(writtenValues(edited), wanted)).toBe(true);
      expect(edited.startsWith(text.slice(0, text.indexOf('\ntimezone')))).toBe(true);
    }),
    { seed: 15, numRuns: 60 },
  );
});
