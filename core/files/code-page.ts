import iconv from 'iconv-lite';

// What Western European Excel saves as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". A tie goes to the first.
const CODE_PAGES = ['windows-1252', 'cp850', 'macintosh'] as const;
export type CodePage = (typeof CODE_PAGES)[number];

const LETTERS = 'àáâãäåæçèéêëìíîïñòóôõöøùúûü';
const SIGNS = '€£¥§°¹²³¼½¾µ±×÷©®™«»“”„‘’•·';

/** Characters beyond ASCII, each where Western European text would have it. */
const IN_PLACE = new RegExp(
  [
    `[${LETTERS}ßœ](?![A-Z])`,
    `(?<![a-z])[${LETTERS.toUpperCase()}]`,
    `(?<![a-z])[${SIGNS}¡¿]|[${SIGNS}](?![a-z])`,
    '[\u00a0\u00ad–—…´ºª]',
    '(?<=l)·|(?<=[cdjlmnstu])’|’(?=[hlmnst]|re|ve)',
  ].join('|'),
  'g',
);
// Another alphabet shows as whole words without a plain letter.
const FOREIGN_WORD = /\P{ASCII}{4,}/gu;

export const fromCodePage = (latin1: string, page: CodePage): string =>
  iconv.decode(Buffer.from(latin1, 'latin1'), page);

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** The code page in which a sample reads best; undefined if most of it makes no sense in any. */
export function likeliestCodePage(latin1: string): CodePage | undefined {
  const sample = latin1.replace(/(\P{ASCII})\1{3,}/gu, ' ');
  const western = sample.replace(FOREIGN_WORD, ' ');
  const scores = CODE_PAGES.map((page) => count(fromCodePage(western, page), IN_PLACE));
  const best = Math.max(...scores);
  return 2 * best < count(sample, /\P{ASCII}/gu) ? undefined : CODE_PAGES[scores.indexOf(best)];
}
