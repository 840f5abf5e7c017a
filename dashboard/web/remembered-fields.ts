import { LASTING_FIELDS } from '../../core/model/note-fields.ts';

// Each truck has its own meter, so what a driver last typed on this phone is a better guess than the firm's last note.

type Fields = Partial<Record<string, string>>;

const keyOf = (supplier: string, field: string): string => `note:${supplier}:${field}`;

export function recallFields(supplier: string, otherwise: Fields): Fields {
  const entries = LASTING_FIELDS.map((field) => [
    field,
    localStorage.getItem(keyOf(supplier, field)) ?? otherwise[field],
  ]);
  return Object.fromEntries(entries);
}

export function rememberFields(supplier: string, fields: Fields): void {
  for (const field of LASTING_FIELDS) {
    const value = fields[field];
    if (value) localStorage.setItem(keyOf(supplier, field), value);
  }
}
