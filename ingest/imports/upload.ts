import type { Vessel } from '../../core/config/model.ts';
import { readAside } from '../../core/files/aside.ts';
import { type OpenOption, Question } from '../../core/files/question.ts';
import type { Text } from '../../core/text.ts';
import type { LevelHistory } from './level-history.ts';
import { type LevelFileOptions, readHistory } from './read-history.ts';

export interface OpenQuestion {
  /** The option that answers it. */
  option: OpenOption;
  choices: string[];
  message: Text;
}

export type Upload = { history: LevelHistory; question: null } | { history: null; question: OpenQuestion };

/** The part of `readUpload` that runs on another thread, from which only plain data can come back. */
export async function historyOrQuestion(bytes: Buffer, vessel: Vessel, options: LevelFileOptions): Promise<Upload> {
  try {
    const history = await readHistory(bytes, vessel, options);
    // Copies, so that the unused room behind the columns stays on this side.
    const { times, values, kinds } = history;
    return {
      history: { ...history, times: times.slice(), values: values.slice(), kinds: kinds.slice() },
      question: null,
    };
  } catch (error) {
    if (!(error instanceof Question)) throw error;
    return { history: null, question: { option: error.option, choices: error.choices, message: error.text } };
  }
}

export const readUpload = (bytes: Buffer, vessel: Vessel, options: LevelFileOptions): Promise<Upload> =>
  readAside(import.meta.url, historyOrQuestion, bytes, vessel, options);
