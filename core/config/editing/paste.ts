import { joinTexts, LANGUAGES, type Language, type Text, untranslated } from '../../text.ts';
import { type Data, dataAt, type Entry, type EntryPath, identityOf, isEntry, withChange } from './data.ts';
import { masked } from './guard.ts';
import * as say from './phrases.ts';
import { pairLines } from './yaml-text.ts';

const ONLY_A_VARIABLE = /^\$\{\w+\}$/;

/** A secret written out in the file must not reach the page; the name of a variable may. */
function withoutSecrets(data: Data, hidden: Data | undefined, standIn: string): Data {
  if (Array.isArray(data))
    return data.map((item, index) => withoutSecrets(item, Array.isArray(hidden) ? hidden[index] : undefined, standIn));
  if (isEntry(data))
    return Object.fromEntries(
      Object.entries(data).map(([key, value]) => [key, withoutSecrets(value ?? null, dataAt(hidden, [key]), standIn)]),
    );
  return isEntry(hidden) && !ONLY_A_VARIABLE.test(String(data)) ? standIn : data;
}

/** A change inside a vessel, a supplier or the like is shown as that whole entry. */
function wholeEntry(after: Entry, path: EntryPath): EntryPath {
  const depth = path.findIndex((step, index) => identityOf(dataAt(after, path.slice(0, index + 1))) === step);
  return depth < 0 ? path : path.slice(0, depth + 1);
}

function instruction(before: Entry, after: Entry, path: EntryPath, language: Language): string {
  const key = path.join('.');
  const value = dataAt(after, path);
  if (value === undefined) return say.pasteRemove({ key })[language];
  const heading = dataAt(before, path) === undefined ? say.pasteAdd() : say.pasteReplace({ key });
  const shown = withoutSecrets(value, masked(value, path), say.pasteKept()[language]);
  const [section = ''] = path;
  const alone = dataAt(withChange({}, { path, value: shown }), [section]) ?? null;
  return [heading[language], ...pairLines(section, alone, 0)].join('\n');
}

/** What to write by hand, where the service may not. */
export function linesToPaste(before: Entry, after: Entry, paths: EntryPath[], variables: string[]): Text {
  const entries = new Map(paths.map((path) => wholeEntry(after, path)).map((path) => [path.join('.'), path]));
  const instructions = [...entries.values()].map((path) => {
    const text = untranslated('');
    for (const language of LANGUAGES) text[language] = instruction(before, after, path, language);
    return text;
  });
  return joinTexts([...instructions, ...variables.map((name) => say.pasteSecret({ name }))], '\n\n');
}
