// What each row's number measures, and in which unit.
import type { Vessel } from '../../core/config/model.ts';
import { invalid } from '../../core/errors.ts';
import type { DatedTable } from '../../core/files/dated-table.ts';
import { Question, WholeFileFault } from '../../core/files/question.ts';
import type { Row } from '../../core/files/rows.ts';
import { cellText } from '../../core/files/sheets.ts';
import { measures, QUANTITIES, type Quantity, quantityOfUnit, unitsOf } from '../../core/model/units.ts';
import { quantityColumnOf, unitColumnOf } from './columns.ts';
import { type FileUnit, lengthInName, suffixOf, unitInName, unitNamed } from './file-units.ts';
import * as say from './phrases.ts';
import type { ChosenSeries } from './series.ts';

export interface Measure extends FileUnit {
  quantity: Quantity;
  /** Where the unit was found: in the request, the rows, a heading or series name, or nowhere but in the vessel. */
  from: 'stated' | 'rows' | 'heading' | 'vessel';
}

export interface StatedMeasure {
  unit?: string | undefined;
  quantity?: Quantity | undefined;
}

export const askHeightOrDistance = (unit: string): Question =>
  new Question(say.heightOrDistance({ unit }), 'quantity', ['fill_height', 'distance']);

/** Grafana writes "950 L" and "1.80 kL" in one column, so each row may have a measure of its own. */
export class Measures {
  /** Those met so far. */
  readonly all: Measure[] = [];
  private readonly byWords = new Map<string, Measure>();
  private readonly unitColumn: number | undefined;
  private readonly quantityColumn: number | undefined;
  private readonly names: string[];

  constructor(
    private readonly table: DatedTable,
    private readonly column: number,
    private readonly series: ChosenSeries,
    private readonly vessel: Vessel,
    private readonly stated: StatedMeasure,
  ) {
    this.unitColumn = unitColumnOf(table);
    this.quantityColumn = quantityColumnOf(table);
    this.names = [table.headings[column] ?? '', series.name ?? ''];
  }

  of(row: Row): Measure {
    const unitWord = this.unitWordOf(row);
    const quantityWord = this.quantityColumn === undefined ? '' : cellText(row.cells[this.quantityColumn]);
    const key = quantityWord ? `${unitWord} ${quantityWord}` : unitWord;
    const known = this.byWords.get(key);
    if (known) return known;
    const unit = unitWord ? this.rowUnit(unitWord, row.line) : this.commonUnit();
    const quantity = this.quantityOf(
      unit,
      QUANTITIES.find((each) => each === quantityWord),
    );
    const same = this.all.find((each) => each.name === unit.name && each.quantity === quantity);
    const measure = same ?? { ...unit, quantity };
    if (!same) this.all.push(measure);
    this.byWords.set(key, measure);
    return measure;
  }

  private unitWordOf({ cells }: Row): string {
    const cell = cells[this.column];
    const suffix = typeof cell === 'string' ? suffixOf(cell) : '';
    return suffix || (this.unitColumn === undefined ? '' : cellText(cells[this.unitColumn]));
  }

  private statedUnit(): FileUnit | undefined {
    if (this.stated.unit === undefined) return undefined;
    const unit = unitNamed(this.stated.unit);
    if (!unit) throw new WholeFileFault(say.unknownUnit({ unit: this.stated.unit }));
    return { ...unit, vague: false };
  }

  private rowUnit(word: string, line: number): Omit<Measure, 'quantity'> {
    const own = unitNamed(word);
    const stated = this.statedUnit();
    if (stated && (!own || own.name === stated.name || (own.vague && stated.name === 'impgal')))
      return { ...stated, from: 'stated' };
    if (!own) throw invalid(say.onLine({ line, fault: say.unknownUnit({ unit: word }) }));
    if (stated) throw new Question(say.unitsDisagree({ line, own: own.name, stated: stated.name }), 'unit', [own.name]);
    return { ...own, from: 'rows' };
  }

  /** For rows that name no unit themselves. */
  private commonUnit(): Omit<Measure, 'quantity'> {
    const stated = this.statedUnit();
    if (stated) return { ...stated, from: 'stated' };
    const named = this.names.map(unitInName).find(Boolean);
    if (named) return { ...named, from: 'heading' };
    // People write the unit in the first row and leave it out of the rest.
    const marked = this.table.sample.find((row) => this.series.includes(row) && unitNamed(this.unitWordOf(row)));
    if (marked) return this.rowUnit(this.unitWordOf(marked), marked.line);
    const unit = (this.stated.quantity === 'heat' && this.vessel.heatMeter?.unit) || this.vessel.unit;
    return { unit, factor: 1, name: unit, vague: false, from: 'vessel' };
  }

  private quantityOf({ unit, name }: FileUnit, inRow: Quantity | undefined): Quantity {
    const { sensor, shape, heatMeter } = this.vessel;
    // Beside a heat meter, a column of kWh is that meter's count.
    const isCount = heatMeter !== undefined && measures(unit, 'energy') && this.vessel.unit !== 'kWh';
    const given = this.stated.quantity ?? inRow ?? (isCount ? 'heat' : quantityOfUnit(unit));
    if (given && !measures(unit, given))
      throw new Question(say.notOfQuantity({ unit: name, quantity: given }), 'unit', unitsOf(given));
    if (!shape && (measures(unit, 'distance') || measures(unit, 'pressure')))
      throw new WholeFileFault(say.needsShape({ unit: name }));
    if (given) return given;
    const named = this.names.map(lengthInName).find(Boolean);
    const sensed = sensor.quantity && measures(unit, sensor.quantity) ? sensor.quantity : undefined;
    // Makers call a distance "level" too, so the heading does not overrule the vessel's sensor.
    const quantity = named && sensed && named !== sensed ? undefined : (named ?? sensed);
    if (!quantity) throw askHeightOrDistance(name);
    return quantity;
  }
}
