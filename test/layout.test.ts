import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/needs.ts';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const files = JSON.parse(read('tsconfig.json'))
  .include.flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => /\.tsx?$/.test(file));
const imports = new Map(
  files.map((file) => [
    file,
    [...read(file).matchAll(/ from '(\.[^'$]+)';/g)].map(([, path]) => join(dirname(file), path)),
  ]),
);

test('every import names the file as it is on disk, so that these tests can follow it', () => {
  const lost = files.flatMap((file) =>
    imports
      .get(file)
      .filter((next) => !existsSync(join(ROOT, next)))
      .map((next) => `${file} > ${next}`),
  );
  expect(lost).toEqual([]);
});

test('no files import each other in a circle, even for a type', () => {
  const [cleared, circles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!cleared.has(file)) for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
  expect([files.length > 400, circles]).toEqual([true, []]);
});

test('the folders of reorder/ import one way', () => {
  const order = [
    'forecast',
    'stock',
    'study',
    'lateness',
    'penalties',
    'orders',
    'deliveries',
    'dispatch',
    'planning',
    'engine.ts',
  ];
  const rank = (file) => (file.startsWith('reorder/') ? order.indexOf(file.split('/')[1]) : -1);
  const own = files.filter((file) => file.startsWith('reorder/'));
  const upwards = own.flatMap((file) =>
    imports
      .get(file)
      .filter((next) => rank(next) > rank(file))
      .map((next) => `${file} > ${next}`),
  );
  expect([own.filter((file) => rank(file) < 0), upwards]).toEqual([[], []]);
});
