import { writeFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { letterheadOf } from '../../billing/letterhead.ts';
import { systemClock } from '../../core/clock.ts';
import { readFileWithin } from '../../core/files/sheets.ts';
import { type Outcome, type Study, YEAR_KINDS } from '../../core/model/study.ts';
import { LANGUAGES } from '../../core/template.ts';
import { studyPdf } from '../../exports/study-pdf.ts';
import { readMonthlyUse } from '../../reorder/study/history.ts';
import { studyCase, studyOf } from '../../reorder/study/study.ts';
import { loadConfig, oneOf } from '../opening.ts';
import { choice, configured, notNegative, positive, twelve, withFileHints } from '../options.ts';
import { print, table } from '../output.ts';

const rowOf = (
  name: string,
  { loadsPerYear, quantityPerYear, loadSizes, lowestDays, daysUnder, dryDays }: Outcome,
): (string | number)[] => [
  name,
  quantityPerYear,
  loadsPerYear,
  loadSizes ? `${loadSizes.least} to ${loadSizes.most}` : '-',
  lowestDays,
  daysUnder,
  dryDays,
];

function linesOf({ conclusions, assumptions, years, manual, unit, autonomyDays }: Study): string[] {
  return [
    ...conclusions.map(({ en }) => en),
    '',
    ...table([
      ['year', `use (${unit})`, 'loads', `sizes (${unit})`, 'lowest days', `days under ${autonomyDays}`, 'dry days'],
      ...YEAR_KINDS.flatMap((kind) => [rowOf(kind, years[kind]), rowOf('  by a weekly look', manual.years[kind])]),
    ]),
    '',
    ...table([
      ['loads by month', ...'JFMAMJJASOND'],
      ...YEAR_KINDS.map((kind) => [kind, ...years[kind].months.map(({ loads }) => loads)]),
    ]),
    '',
    ...assumptions.map(({ en }) => `- ${en}`),
  ];
}

export function studyCommand(program: Command): void {
  withFileHints(
    configured(program, 'study', 'work out the loads and the lowest stock for a bid, before any sensor exists'),
  )
    .requiredOption('--vessel <id>', 'the vessel')
    .option('--capacity <amount>', "in place of the config's", positive)
    .addOption(
      new Option('--annual-use <amount>', "in the vessel's unit, in place of the config's")
        .argParser(positive)
        .conflicts(['monthlyUse', 'history']),
    )
    .addOption(
      new Option('--monthly-use <amounts>', 'twelve totals, from January')
        .argParser(twelve(0, 1e9))
        .conflicts('history'),
    )
    .option('--history <file>', 'a table of daily or monthly use')
    .option('--normals <degrees>', 'twelve mean temperatures, from January', twelve(-50, 45))
    .option('--trip-cost <euros>', 'what one delivery costs', notNegative)
    .option('--look-cost <euros>', 'what one visit to look at the level costs', notNegative)
    .option('--equipment-cost <euros>', 'what the sensor or meter costs', notNegative)
    .option('--pdf <file>', 'also write it as an annex for the bid')
    .addOption(choice('--lang <language>', "the annex's language; the config's if left out", LANGUAGES))
    .action(async (options, command) => {
      const config = await loadConfig(options.config);
      const vessel = oneOf(config.vessels, options.vessel, 'vessel');
      const monthlyUse = options.history
        ? await readMonthlyUse(readFileWithin(options.history), options)
        : options.monthlyUse;
      const given = studyCase(config, vessel, { ...options, monthlyUse });
      const study = studyOf(given);
      if (options.pdf) {
        const head = letterheadOf({ config, clock: systemClock }, given.contract);
        writeFileSync(
          options.pdf,
          await studyPdf(study, head, config.suppliers.get(given.contract.supplier), options.lang ?? config.language),
        );
      }
      print(command, study, () => linesOf(study));
    });
}
