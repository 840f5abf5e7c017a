import { phrase } from '../core/text.ts';

export const pricesStored = phrase(
  'Prices of {series} stored: {count:exact} ({source}).',
  'Precios de {series} guardados: {count:exact} ({source}).',
  'Preus de {series} desats: {count:exact} ({source}).',
);
export const unknownSeries = phrase(
  'No contract uses the price series "{series}". In use: {known}.',
  'Ningún contrato usa la serie de precios «{series}». En uso: {known}.',
  'Cap contracte no fa servir la sèrie de preus «{series}». En ús: {known}.',
);
export const whichSeries = phrase(
  'Say which price series the file holds: {known}.',
  'Indique qué serie de precios contiene el archivo: {known}.',
  'Indiqueu quina sèrie de preus conté el fitxer: {known}.',
);
export const whichColumn = phrase(
  'The file has several price columns ({columns}); leave only one.',
  'El archivo tiene varias columnas de precios ({columns}); deje solo una.',
  'El fitxer té diverses columnes de preus ({columns}); deixeu-ne només una.',
);
export const implausiblePrice = phrase(
  '{value:exact} on {day:day} is not a price in € per {unit}.',
  '{value:exact} el {day:day} no es un precio en € por {unit}.',
  '{value:exact} el {day:day} no és un preu en € per {unit}.',
);
export const twoPrices = phrase(
  'The file gives two prices for {day:day}.',
  'El archivo da dos precios para el {day:day}.',
  'El fitxer dona dos preus per al {day:day}.',
);
export const withoutTaxes = phrase(
  'This bulletin gives prices without taxes. Import the one with taxes.',
  'Este boletín da precios sin impuestos. Importe el que los incluye.',
  'Aquest butlletí dona preus sense impostos. Importeu el que els inclou.',
);
export const namedWithoutTaxes = phrase(
  'By its name, {name} gives prices without taxes. Import the one with taxes.',
  'Por su nombre, {name} da precios sin impuestos. Importe el que los incluye.',
  'Pel seu nom, {name} dona preus sense impostos. Importeu el que els inclou.',
);
export const farBelowNeighbour = phrase(
  'It gives {value:exact} for {series}, far below the {stored:exact} of {day:day}.',
  'Da {value:exact} para {series}, muy por debajo de los {stored:exact} del {day:day}.',
  'Dona {value:exact} per a {series}, molt per sota dels {stored:exact} del {day:day}.',
);
export const wouldOverwrite = phrase(
  'It gives {value:exact} for {series}, and {stored:exact} is already stored for {day:day}.',
  'Da {value:exact} para {series}, y para el {day:day} ya consta {stored:exact}.',
  'Dona {value:exact} per a {series}, i per al {day:day} ja consta {stored:exact}.',
);
export const looksUntaxed = phrase(
  'Petrol costs about as much as heating oil in it, as it does before taxes.',
  'En él la gasolina cuesta casi lo mismo que el gasóleo de calefacción, como ocurre antes de impuestos.',
  'La benzina hi costa gairebé el mateix que el gasoil de calefacció, com passa abans d’impostos.',
);
export const areTaxesIncluded = phrase(
  'Does this bulletin include taxes? It does not say, and may be the one without taxes. {why} Nothing was stored. If it does include them, import it again and say so (taxes: included).',
  '¿Incluye impuestos este boletín? No lo indica, y podría ser el que va sin impuestos. {why} No se ha guardado nada. Si los incluye, vuelva a importarlo e indíquelo (taxes: included).',
  'Aquest butlletí inclou impostos? No ho indica, i podria ser el que va sense impostos. {why} No s’ha desat res. Si els inclou, torneu-lo a importar i indiqueu-ho (taxes: included).',
);
export const noCountry = phrase(
  'The bulletin has no price for {country}.',
  'El boletín no tiene precios para {country}.',
  'El butlletí no té preus per a {country}.',
);
export const noBulletinDate = phrase(
  "The bulletin's date was not found.",
  'No se ha encontrado la fecha del boletín.',
  'No s’ha trobat la data del butlletí.',
);

export const awaitingNote = phrase(
  '{place}, {time:time}: a rise of {quantity} {unit} has no delivery note.',
  '{place}, {time:time}: una subida de {quantity} {unit} no tiene albarán.',
  '{place}, {time:time}: una pujada de {quantity} {unit} no té albarà.',
);
export const awaitingAcceptance = phrase(
  '{place}, {time:time}: note {number} has not been accepted by the site ({quantity:exact} {unit}).',
  '{place}, {time:time}: el centro no ha aceptado el albarán {number} ({quantity:exact} {unit}).',
  '{place}, {time:time}: el centre no ha acceptat l’albarà {number} ({quantity:exact} {unit}).',
);
export const objected = phrase(
  '{place}, {time:time}: note {number} has not been accepted ({quantity:exact} {unit}). The site objects: {remark}',
  '{place}, {time:time}: el centro ha puesto un reparo al albarán {number} ({quantity:exact} {unit}): {remark}',
  '{place}, {time:time}: el centre ha fet una objecció a l’albarà {number} ({quantity:exact} {unit}): {remark}',
);
export const loadAwaitingPrice = phrase(
  '{place}, {time:time}: no price is known for note {number} ({quantity:exact} {unit}).',
  '{place}, {time:time}: no se conoce el precio del albarán {number} ({quantity:exact} {unit}).',
  '{place}, {time:time}: no es coneix el preu de l’albarà {number} ({quantity:exact} {unit}).',
);
export const awaitingPrice = phrase(
  '{place}, {time:time}: no price is known.',
  '{place}, {time:time}: no se conoce el precio.',
  '{place}, {time:time}: no se’n coneix el preu.',
);
export const awaitingDecision = phrase(
  '{title}: a penalty of {amount:money} awaits a decision.',
  '{title}: una penalidad de {amount:money} espera decisión.',
  '{title}: una penalitat de {amount:money} espera decisió.',
);
export const notPayable = phrase(
  '{plate}, {time:time}: {amount:money} left out. {why}',
  '{plate}, {time:time}: {amount:money} excluidos. {why}',
  '{plate}, {time:time}: {amount:money} exclosos. {why}',
);
export const awaitingSettlement = phrase(
  '{amount:money} from months billed on a provisional price waits for the yearly settlement.',
  '{amount:money} de meses facturados con precio provisional esperan la liquidación anual.',
  '{amount:money} de mesos facturats amb preu provisional esperen la liquidació anual.',
);
export const outsideDates = phrase(
  "{count:plural:# line lies|# lines lie} outside the contract's dates, for {amount:money}.",
  '{count:plural:# línea queda|# líneas quedan} fuera de la vigencia del contrato, por {amount:money}.',
  '{count:plural:# línia queda|# línies queden} fora de la vigència del contracte, per {amount:money}.',
);
export const provisionalPrices = phrase(
  '{count:plural:# line has|# lines have} a provisional price. Any difference will go to a later month.',
  '{count:plural:# línea tiene|# líneas tienen} precio provisional. La diferencia, si la hay, pasará a un mes posterior.',
  '{count:plural:# línia té|# línies tenen} preu provisional. La diferència, si n’hi ha, passarà a un mes posterior.',
);
export const undecidedPenalties = phrase(
  '{count:plural:# penalty is|# penalties are} undecided, for {amount:money}, and not deducted here.',
  '{count:plural:# penalidad está|# penalidades están} sin resolver, por {amount:money}, y no se descuenta nada aquí.',
  '{count:plural:# penalitat està|# penalitats estan} sense resoldre, per {amount:money}, i no se’n descompta res aquí.',
);
export const afterWarranty = phrase(
  'The defect dates from {day:day}, after the warranty ended on {until:day}. Check that it can be charged.',
  'El defecto data del {day:day}, después de que la garantía terminara el {until:day}. Compruebe que puede penalizarse.',
  'El defecte data del {day:day}, després que la garantia acabés el {until:day}. Comproveu que es pot penalitzar.',
);
export const vatDiffers = phrase(
  'VAT at {invoiced} %, expected {expected} %.',
  'IVA del {invoiced} %; se esperaba el {expected} %.',
  'IVA del {invoiced} %; s’esperava el {expected} %.',
);
export const priceSet = phrase('{day:day}: {value:exact}.', '{day:day}: {value:exact}.', '{day:day}: {value:exact}.');
export const priceChanged = phrase(
  '{day:day}: {value:exact} (was: {was:exact}).',
  '{day:day}: {value:exact} (antes: {was:exact}).',
  '{day:day}: {value:exact} (abans: {was:exact}).',
);
export const priceRemoved = phrase(
  'The price of {series} for {day:day} was removed (was: {was:exact}).',
  'Eliminado el precio de {series} del {day:day} (era: {was:exact}).',
  'Eliminat el preu de {series} del {day:day} (era: {was:exact}).',
);
export const owedByFormerSupplier = phrase(
  '{supplier} is no longer the supplier and still owes {amount:money}, which must be claimed separately.',
  '{supplier} ya no es el proveedor y aún debe {amount:money}, que deben reclamarse aparte.',
  '{supplier} ja no és el proveïdor i encara deu {amount:money}, que cal reclamar a part.',
);
export const payableChanged = phrase(
  'The month now comes to {amount:money}. Look at it again before closing it.',
  'El mes asciende ahora a {amount:money}. Revíselo antes de cerrarlo.',
  'El mes ara puja a {amount:money}. Reviseu-lo abans de tancar-lo.',
);
export const monthNotOver = phrase(
  '{month} is not over yet.',
  '{month} aún no ha terminado.',
  '{month} encara no s’ha acabat.',
);
export const monthClosed = phrase('{month} is already closed.', '{month} ya está cerrado.', '{month} ja està tancat.');
export const closeEarlierFirst = phrase('Close {month} first.', 'Cierre primero {month}.', 'Tanqueu primer {month}.');
export const closed = phrase(
  'Statement of {month} closed: {amount:money} payable.',
  'Liquidación de {month} cerrada: {amount:money} a pagar.',
  'Liquidació de {month} tancada: {amount:money} a pagar.',
);
export const overBudget = phrase(
  "At about {cost:money} it would pass the year's budget of {ceiling:money}, of which {left:money} is left.",
  'Con unos {cost:money} superaría el presupuesto anual de {ceiling:money}, del que quedan {left:money}.',
  'Amb uns {cost:money} superaria el pressupost anual de {ceiling:money}, del qual queden {left:money}.',
);

export const budgetShort = phrase(
  '{contract}: the budget of {ceiling:money} may not last until {until:day}. {used:money} is spent, and the expected use takes it to {projected:money}. An order that would pass it waits for a manager, so raise it in good time.',
  '{contract}: el presupuesto de {ceiling:money} puede no llegar al {until:day}. Se han gastado {used:money} y el consumo previsto lo lleva a {projected:money}. El pedido que lo supere esperará a un responsable, así que amplíelo con tiempo.',
  '{contract}: el pressupost de {ceiling:money} pot no arribar al {until:day}. S’han gastat {used:money} i el consum previst el porta a {projected:money}. La comanda que el superi esperarà un responsable, així que amplieu-lo amb temps.',
);
export const noSuchRule = phrase(
  'This contract has no such rule.',
  'Este contrato no tiene esa regla.',
  'Aquest contracte no té aquesta regla.',
);
export const alreadyRecorded = phrase(
  'This has already been recorded.',
  'Esto ya está registrado.',
  'Això ja està registrat.',
);
export const inTheFuture = phrase('That time is in the future.', 'Esa hora es futura.', 'Aquesta hora és futura.');
export const SEVERITY = {
  minor: phrase('Minor fault: {amount:money}.', 'Falta leve: {amount:money}.', 'Falta lleu: {amount:money}.'),
  serious: phrase('Serious fault: {amount:money}.', 'Falta grave: {amount:money}.', 'Falta greu: {amount:money}.'),
  'very-serious': phrase(
    'Very serious fault: {amount:money}.',
    'Falta muy grave: {amount:money}.',
    'Falta molt greu: {amount:money}.',
  ),
};
export const pumpDelay = phrase(
  'Delay at the pump ({plate})',
  'Demora en el surtidor ({plate})',
  'Demora a l’assortidor ({plate})',
);
export const closedHours = phrase(
  '{span:span} outside the hours of supply is not counted.',
  'No se cuentan {span:span} fuera del horario de suministro.',
  'No es compten {span:span} fora de l’horari de subministrament.',
);
export const nothingToCharge = phrase(
  'The delay is too short to be charged.',
  'La demora es demasiado corta para penalizarse.',
  'La demora és massa curta per penalitzar-se.',
);

export const notFacturae = phrase(
  'The file is not a Facturae invoice ({cause}).',
  'El archivo no es una factura Facturae ({cause}).',
  'El fitxer no és una factura Facturae ({cause}).',
);
export const otherSeller = phrase(
  "The seller is {seller}, not the contract's supplier ({supplier}).",
  'El vendedor es {seller}, no el proveedor del contrato ({supplier}).',
  'El venedor és {seller}, no el proveïdor del contracte ({supplier}).',
);
export const quantityDiffers = phrase(
  'Quantity {invoiced:exact}, expected {expected:exact} {unit}.',
  'Cantidad {invoiced:exact}; se esperaba {expected:exact} {unit}.',
  'Quantitat {invoiced:exact}; s’esperava {expected:exact} {unit}.',
);
export const amountDiffers = phrase(
  '{invoiced:money} before tax, expected {expected:money}.',
  '{invoiced:money} antes de impuestos; se esperaban {expected:money}.',
  '{invoiced:money} abans d’impostos; s’esperaven {expected:money}.',
);
export const notInStatement = phrase(
  'No such delivery is in the statement.',
  'Esa entrega no figura en la liquidación.',
  'Aquest lliurament no figura a la liquidació.',
);
export const notInvoiced = phrase(
  'In the statement, but not invoiced.',
  'Figura en la liquidación, pero no está facturada.',
  'Figura a la liquidació, però no està facturat.',
);
export const dateDiffers = phrase(
  'Dated {invoiced:day}, but delivered on {delivered:day}.',
  'Lleva fecha del {invoiced:day}, pero se entregó el {delivered:day}.',
  'Porta data del {invoiced:day}, però es va lliurar el {delivered:day}.',
);
