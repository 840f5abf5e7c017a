import { phrase } from '../../core/text.ts';

export const price = phrase('Price', 'Precio', 'Preu');

export const priceGap = phrase(
  '{name}: {most:exact} × (1 − ({price:exact} − {lowest:exact}) ÷ {tender:exact}) = {points:exact}. The lowest bid is {lowest:exact}.',
  '{name}: {most:exact} × (1 − ({price:exact} − {lowest:exact}) ÷ {tender:exact}) = {points:exact}. La oferta más baja es {lowest:exact}.',
  '{name}: {most:exact} × (1 − ({price:exact} − {lowest:exact}) ÷ {tender:exact}) = {points:exact}. L’oferta més baixa és {lowest:exact}.',
);
export const priceCut = phrase(
  '{name}: a cut of {cut:exact}%, the largest being {largest:exact}%. {most:exact} × {cut:exact} ÷ {largest:exact} = {points:exact}.',
  '{name}: baja del {cut:exact}%; la mayor es del {largest:exact}%. {most:exact} × {cut:exact} ÷ {largest:exact} = {points:exact}.',
  '{name}: baixa del {cut:exact}%; la més alta és del {largest:exact}%. {most:exact} × {cut:exact} ÷ {largest:exact} = {points:exact}.',
);
export const noCut = phrase(
  '{name}: no cut on the tender price, so no points.',
  '{name}: sin baja sobre el precio de licitación, por lo que no puntúa.',
  '{name}: sense baixa sobre el preu de licitació, de manera que no puntua.',
);
export const priceRatio = phrase(
  '{name}: {most:exact} × {lowest:exact} ÷ {price:exact} = {points:exact}. The lowest bid is {lowest:exact}.',
  '{name}: {most:exact} × {lowest:exact} ÷ {price:exact} = {points:exact}. La oferta más baja es {lowest:exact}.',
  '{name}: {most:exact} × {lowest:exact} ÷ {price:exact} = {points:exact}. L’oferta més baixa és {lowest:exact}.',
);
export const offered = phrase(
  '{name}: offered, {points:plural:# point|# points}.',
  '{name}: se ofrece, {points:plural:# punto|# puntos}.',
  '{name}: s’ofereix, {points:plural:# punt|# punts}.',
);
export const notOffered = phrase(
  '{name}: not offered, so no points.',
  '{name}: no se ofrece, por lo que no puntúa.',
  '{name}: no s’ofereix, de manera que no puntua.',
);
export const proportional = phrase(
  '{name}: {most:exact} × ({value:exact} − {above:exact}) ÷ ({best:exact} − {above:exact}) = {points:exact}. The best offer is {best:exact}.',
  '{name}: {most:exact} × ({value:exact} − {above:exact}) ÷ ({best:exact} − {above:exact}) = {points:exact}. La mejor oferta es {best:exact}.',
  '{name}: {most:exact} × ({value:exact} − {above:exact}) ÷ ({best:exact} − {above:exact}) = {points:exact}. La millor oferta és {best:exact}.',
);
export const notAboveRequired = phrase(
  '{name}: {value:exact} is not above the {above:exact} required, so no points.',
  '{name}: {value:exact} no supera el mínimo de {above:exact}, por lo que no puntúa.',
  '{name}: {value:exact} no supera el mínim de {above:exact}, de manera que no puntua.',
);

export const excludedByAuthority = phrase(
  'Excluded by the contracting authority; the other bids are scored without it.',
  'Excluida por el órgano de contratación; las demás ofertas se puntúan sin ella.',
  'Exclosa per l’òrgan de contractació; les altres ofertes es puntuen sense aquesta.',
);
export const excludedForPrice = phrase(
  'Excluded: {price:exact} € is above the tender price of {tender:exact} €.',
  'Excluida: {price:exact} € supera el precio de licitación, de {tender:exact} €.',
  'Exclosa: {price:exact} € supera el preu de licitació, de {tender:exact} €.',
);
export const abovePrice = phrase(
  '{price:exact} € is above the tender price of {tender:exact} €. Check whether the bid may be admitted.',
  '{price:exact} € supera el precio de licitación, de {tender:exact} €. Compruebe si la oferta es admisible.',
  '{price:exact} € supera el preu de licitació, de {tender:exact} €. Comproveu si l’oferta és admissible.',
);
export const abnormal = phrase(
  'Presumed abnormal: its cut of {cut:exact}% is at least {margin:exact} points above {reference:exact}%, the mean of {count:plural:# cut|# cuts}. It stays in the scoring until the authority excludes it.',
  'Presuntamente anormal: su baja del {cut:exact}% supera en {margin:exact} puntos o más el {reference:exact}%, media de {count:plural:# baja|# bajas}. Se puntúa mientras el órgano de contratación no la excluya.',
  'Presumptament anormal: la baixa del {cut:exact}% supera en {margin:exact} punts o més el {reference:exact}%, mitjana de {count:plural:# baixa|# baixes}. Es puntua mentre l’òrgan de contractació no l’exclogui.',
);

export const worth = phrase(
  '{name}: its {points:plural:# point makes|# points make} up for a price {worth:exact} {unit} higher.',
  '{name}: {points:plural:su punto compensa|sus # puntos compensan} un precio {worth:exact} {unit} más alto.',
  '{name}: {points:plural:el seu punt compensa|els seus # punts compensen} un preu {worth:exact} {unit} més alt.',
);
export const worthDependsOnBids = phrase(
  '{name}: what {points:plural:its # point is|its # points are} worth depends on the lowest bid. Enter the bids that you expect.',
  '{name}: lo que {points:plural:vale su punto|valen sus # puntos} depende de la oferta más baja. Introduzca las ofertas que espera.',
  '{name}: el que {points:plural:val el seu punt|valen els seus # punts} depèn de l’oferta més baixa. Introduïu les ofertes que espereu.',
);
export const outweighsPrice = phrase(
  '{name}: no lower price can make up for {points:plural:its # point|its # points}.',
  '{name}: ningún precio más bajo compensa {points:plural:su punto|sus # puntos}.',
  '{name}: cap preu més baix no compensa {points:plural:el seu punt|els seus # punts}.',
);

export const noTender = phrase(
  'Contract "{id}" does not say how bids are scored. Add "tender" to it in the config.',
  'El contrato «{id}» no indica cómo se puntúan las ofertas. Añádale «tender» en la configuración.',
  'El contracte «{id}» no indica com es puntuen les ofertes. Afegiu-hi «tender» a la configuració.',
);
export const sameBidder = phrase(
  '"{bidder}" has more than one bid.',
  '«{bidder}» tiene más de una oferta.',
  '«{bidder}» té més d’una oferta.',
);
export const needsAnswer = phrase(
  'The bid of "{bidder}" needs a valid "{column}".',
  'La oferta de «{bidder}» necesita un valor válido en «{column}».',
  'L’oferta de «{bidder}» necessita un valor vàlid a «{column}».',
);
export const tooManyBids = phrase(
  'At most {count} bids can be scored.',
  'Se pueden puntuar como máximo {count} ofertas.',
  'Es poden puntuar com a màxim {count} ofertes.',
);
export const needsColumns = phrase(
  'The file needs a row of headings with: {columns}. It may also have "excluded".',
  'El archivo necesita una fila de encabezados con: {columns}. También puede tener «excluded».',
  'El fitxer necessita una fila d’encapçalaments amb: {columns}. També pot tenir «excluded».',
);
export const noBids = phrase('The file has no bids.', 'El archivo no tiene ofertas.', 'El fitxer no té ofertes.');
export const noBidder = phrase(
  'Line {line:exact}: the bidder has no name.',
  'Línea {line:exact}: falta el nombre del licitador.',
  'Línia {line:exact}: falta el nom del licitador.',
);
export const notYesOrNo = phrase(
  'Line {line:exact}: "{value}" under "{column}" is neither yes nor no.',
  'Línea {line:exact}: «{value}», en «{column}», no es sí ni no.',
  'Línia {line:exact}: «{value}», a «{column}», no és sí ni no.',
);
export const notAFigure = phrase(
  'Line {line:exact}: "{value}" under "{column}" is not a valid number.',
  'Línea {line:exact}: «{value}», en «{column}», no es un número válido.',
  'Línia {line:exact}: «{value}», a «{column}», no és un nombre vàlid.',
);
export const implausiblePrice = phrase(
  'Line {line:exact}: "{value}" reads as {price:exact} €, far from the tender price of {tender:exact} €. Check its unit and decimal mark.',
  'Línea {line:exact}: «{value}» se lee como {price:exact} €, muy lejos del precio de licitación, de {tender:exact} €. Revise la unidad y el separador decimal.',
  'Línia {line:exact}: «{value}» es llegeix com a {price:exact} €, molt lluny del preu de licitació, de {tender:exact} €. Reviseu-ne la unitat i el separador decimal.',
);
