export const supply = {
  'supply.managedBy': ['Who answers for the level', 'Quién responde del nivel', 'Qui respon del nivell'],
  'supply.managedBy.town': ['The town', 'El ayuntamiento', 'L’ajuntament'],
  'supply.managedBy.supplier': ['The supplier', 'El proveedor', 'El proveïdor'],
  'supply.managedByHint': [
    'A supplier that answers for it refills without notice and gets the alerts. Its notes count for the stock until you object, and are billed once you accept them.',
    'El proveedor que responde del nivel repone sin aviso y recibe las alertas. Sus albaranes cuentan para las existencias mientras no ponga un reparo, y se facturan cuando los acepta.',
    'El proveïdor que en respon reposa sense avís i rep les alertes. Els seus albarans compten per a les existències mentre no hi feu cap objecció, i es facturen quan els accepteu.',
  ],
  'supply.levelAfter': ['Level after the load', 'Nivel tras la descarga', 'Nivell després de la descàrrega'],
  'supply.orElse': ['Or, without measuring', 'O bien, sin medir', 'O bé, sense mesurar'],
  'supply.full': ['Filled to the top', 'Lleno hasta arriba', 'Ple fins a dalt'],
  'supply.suppliersWord': ['according to the supplier', 'según el proveedor', 'segons el proveïdor'],
  'supply.suppliersDip': [
    'Rise measured by the supplier',
    'Subida medida por el proveedor',
    'Pujada mesurada pel proveïdor',
  ],
  'supply.report': ['Service report', 'Informe del servicio', 'Informe del servei'],
  'supply.acceptAll': [
    'Accept {count:plural:# note|# notes}',
    'Aceptar {count:plural:# albarán|# albaranes}',
    'Accepta {count:plural:# albarà|# albarans}',
  ],
  'supply.acceptAllIntro': [
    'These will be billed. Any note with a doubt or an objection stays for you to decide.',
    'Se facturarán estos. Los que tengan una duda o un reparo quedan pendientes de su decisión.',
    'Es facturaran aquests. Els que tinguin un dubte o una objecció queden pendents de la vostra decisió.',
  ],
  'supply.accepted': [
    '{count:plural:# note|# notes} accepted',
    '{count:plural:# albarán aceptado|# albaranes aceptados}',
    '{count:plural:# albarà acceptat|# albarans acceptats}',
  ],
} as const;
