import type { LevelImport } from '../../store/journal/imports.ts';
import { dated } from '../wire.ts';

export interface ImportView
  extends Pick<LevelImport, 'id' | 'vessel' | 'actor' | 'fileName' | 'state' | 'total' | 'added' | 'known'> {
  time: Date;
  from: Date;
  to: Date;
  undone: { at: Date; by: string } | null;
}

export function importView(record: LevelImport): ImportView {
  const { id, vessel, actor, fileName, state, total, added, known, undone } = record;
  return {
    id,
    vessel,
    actor,
    fileName,
    state,
    total,
    added,
    known,
    time: dated(record.received),
    from: dated(record.from),
    to: dated(record.to),
    undone: undone && { at: dated(undone.at), by: undone.by },
  };
}
