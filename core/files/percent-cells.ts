// An xlsx stores 80% as 0.8 and shows the sign through the cell's style, which the workbook reader does not pass on.
import { percentText } from './decimals.ts';
import { attributeOf } from './markup.ts';

/** "0%" and "0.00%" (ECMA-376, part 1, 18.8.30). */
const BUILT_IN_PERCENT_FORMATS = ['9', '10'];
const NUMBER_CELL =
  /<(\w+:)?c(\s[^<>]*[^<>/])>(?:<(?:\w+:)?f\b[^<>]*(?:\/>|>[^<]*<\/(?:\w+:)?f>))?<(?:\w+:)?v>([-\d.e+]+)<\/(?:\w+:)?v>/gi;

const tagsIn = (xml: string, name: string): string[] => xml.match(new RegExp(`<(\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];

/** A sign in quotes or after a backslash is only shown: such a cell holds 80, not 0.8. */
function scaleOf(format: string): number | undefined {
  if (!format.includes('%')) return undefined;
  return format.replace(/"[^"]*"|\\./g, '').includes('%') ? 1 : 0.01;
}

/** For each style that shows a percent sign, what turns its cells' values into shares. */
export function percentStyles(stylesXml: string): Map<string, number> {
  const scales = new Map<string | undefined, number | undefined>(BUILT_IN_PERCENT_FORMATS.map((id) => [id, 1]));
  for (const tag of tagsIn(stylesXml, 'numFmt'))
    scales.set(attributeOf(tag, 'numFmtId'), scaleOf(attributeOf(tag, 'formatCode') ?? ''));
  const cellStyles = stylesXml.slice(stylesXml.indexOf('cellXfs'), stylesXml.lastIndexOf('cellXfs'));
  const styles = new Map<string, number>();
  for (const [index, tag] of tagsIn(cellStyles, 'xf').entries()) {
    const scale = scales.get(attributeOf(tag, 'numFmtId'));
    if (scale !== undefined) styles.set(String(index), scale);
  }
  return styles;
}

/** Rewrites such cells as the text that a CSV of the sheet would hold: "80%". */
export function withPercentsAsText(sheetXml: string, styles: ReadonlyMap<string, number>): string {
  return sheetXml.replace(NUMBER_CELL, (whole, prefix = '', attributes: string, value: string) => {
    const scale = styles.get(/\ss=["'](\d+)/.exec(attributes)?.[1] ?? '0');
    if (scale === undefined || /\st=["'][^n]/.test(attributes)) return whole;
    const place = /\sr=["']\w+["']/.exec(attributes)?.[0] ?? '';
    return `<${prefix}c${place} t="str"><${prefix}v>${percentText(Number(value) * scale)}</${prefix}v>`;
  });
}
