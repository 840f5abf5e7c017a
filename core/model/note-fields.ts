import type { AttachmentKind, NoteField } from '../config/contract.ts';
import type { Text } from '../text.ts';

const label = (en: string, es: string, ca: string): Text => ({ en, es, ca });

/** What a delivery note may have to carry beyond its number, time and quantity. */
export const NOTE_LABELS: Record<NoteField | AttachmentKind, Text> = {
  depot: label("Supplier's depot", 'Almacén del proveedor', 'Magatzem del proveïdor'),
  meterNumber: label(
    'Meter verification number',
    'N.º de verificación del contador',
    'Núm. de verificació del comptador',
  ),
  meterVerifiedOn: label(
    'Meter verification date',
    'Fecha de verificación del contador',
    'Data de verificació del comptador',
  ),
  sellerReference: label("Seller's reference", 'Referencia del vendedor', 'Referència del venedor'),
  carrier: label('Carrier', 'Transportista', 'Transportista'),
  fuelType: label('Fuel type', 'Tipo de combustible', 'Tipus de combustible'),
  particleSize: label('Particle size', 'Granulometría', 'Granulometria'),
  woodOwner: label('Wood owner', 'Propietario de la madera', 'Propietari de la fusta'),
  origin: label('Origin', 'Origen', 'Origen'),
  originClass: label('Origin class', 'Clase de origen', 'Classe d’origen'),
  transport: label('Means of transport', 'Medio de transporte', 'Mitjà de transport'),
  kilometres: label('Kilometres', 'Kilómetros', 'Quilòmetres'),
  incidents: label('Incidents', 'Incidencias', 'Incidències'),
  photo: label('Photo', 'Foto', 'Foto'),
  certificate: label('Product certificate', 'Certificado del producto', 'Certificat del producte'),
  signature: label("Receiver's signature", 'Firma de quien recibe', 'Signatura de qui rep'),
  'moisture-printout': label('Moisture print-out', 'Comprobante de humedad', 'Comprovant d’humitat'),
};

/** The fields that describe the supplier and the truck rather than the load, and so are the same from note to note. */
export const LASTING_FIELDS: readonly NoteField[] = ['depot', 'meterNumber', 'meterVerifiedOn', 'carrier', 'transport'];
