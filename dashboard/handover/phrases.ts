import type { Text } from '../../core/template.ts';
import { phrase } from '../../core/text.ts';

export const readMe = phrase(
  'Handover of {contract}, from {from:day} to {until:day}.\nMade by silowatch on {time:time}.\n\nindex.csv lists every file with its size and SHA-256. CSV and JSON files are in UTF-8, with a decimal point and ISO 8601 times. Each CSV has the main fields of the JSON file of the same name.\n',
  'Traspaso de {contract}, del {from:day} al {until:day}.\nGenerado por silowatch el {time:time}.\n\nindex.csv relaciona cada archivo con su tamaño y su SHA-256. Los CSV y JSON van en UTF-8, con punto decimal y fechas ISO 8601. Cada CSV tiene los campos principales del JSON del mismo nombre.\n',
  'Traspàs de {contract}, del {from:day} al {until:day}.\nGenerat per silowatch el {time:time}.\n\nindex.csv relaciona cada fitxer amb la mida i el SHA-256. Els CSV i JSON són en UTF-8, amb punt decimal i dates ISO 8601. Cada CSV té els camps principals del JSON del mateix nom.\n',
);

export const PARTS = {
  readMe: { en: 'About these files', es: 'Sobre estos archivos', ca: 'Sobre aquests fitxers' },
  contract: { en: 'Terms of the contract', es: 'Condiciones del contrato', ca: 'Condicions del contracte' },
  readings: { en: 'Readings', es: 'Lecturas', ca: 'Lectures' },
  orders: { en: 'Orders', es: 'Pedidos', ca: 'Comandes' },
  notes: { en: 'Delivery notes', es: 'Albaranes', ca: 'Albarans' },
  penalties: { en: 'Penalties', es: 'Penalidades', ca: 'Penalitats' },
  statements: { en: 'Monthly statement', es: 'Liquidación mensual', ca: 'Liquidació mensual' },
  logbook: { en: 'Logbook', es: 'Libro de registro', ca: 'Llibre de registre' },
  vehicles: { en: 'Vehicles', es: 'Vehículos', ca: 'Vehicles' },
  refuellings: { en: 'Refuellings', es: 'Repostajes', ca: 'Proveïments' },
  audit: { en: 'Audit trail', es: 'Registro de actividad', ca: 'Registre d’activitat' },
} satisfies Record<string, Text>;
