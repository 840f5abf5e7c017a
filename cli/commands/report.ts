import { writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import { reportDocument } from '../../billing/reports/report-document.ts';
import { invalid } from '../../core/errors.ts';
import type { Share } from '../../core/model/report.ts';
import { reportPdf } from '../../exports/report-pdf.ts';
import { contractIn, withStore } from '../opening.ts';
import { configured, day } from '../options.ts';
import { print, table } from '../output.ts';

const row = (name: string, { percent, count, of }: Share): string[] => [
  name,
  percent === null ? '-' : `${percent}%`,
  `${count} of ${of}`,
];

export function reportCommand(program: Command): void {
  configured(program, 'report', "show a contract's service report")
    .requiredOption('--contract <id>', 'the contract')
    .requiredOption('--from <date>', 'the first day', day)
    .requiredOption('--until <date>', 'the last day', day)
    .option('--pdf <file>', 'also write it as a PDF, with charts for each site')
    .option('--site <id>', "only this site's charts")
    .action((options, command) =>
      withStore(options.config, async (context) => {
        if (options.until < options.from) throw invalid('--until is before --from.');
        const document = await reportDocument(context, contractIn(context.config, options.contract), options);
        if (options.pdf) writeFileSync(options.pdf, await reportPdf(document, context.config.language));
        const { report } = document;
        print(command, report, () =>
          table([
            row(`Hours with ${report.autonomyDays} days in stock`, report.stocked),
            row('Orders delivered on time', report.onTime),
            row('Orders with no manual notice', report.withoutManualNotice),
            row('Hours with a working sensor', report.uptime),
            ...(report.priorityOrigins ? [row('Wood from priority origins', report.priorityOrigins)] : []),
          ]),
        );
      }),
    );
}
