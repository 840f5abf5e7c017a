# The kinds of entry in the logbook. A config's `logbookKinds` adds to these, or replaces one with the same id.
# The intervals of ITC MI-IP03 are second-hand (egontro.es, simecal.com) and were not checked against the BOE.
- id: tank-review
  name: { en: Installer's review, es: Revisión del instalador, ca: Revisió de l’instal·lador }
  everyMonths: 60
  note:
    en: MI-IP03, unverified. Every 5 years over 3,000 L indoors or 5,000 L outdoors; every 10 for smaller tanks.
    es: MI-IP03, sin verificar. Cada 5 años con más de 3.000 L en interior o 5.000 L en exterior; cada 10 si es menor.
    ca: MI-IP03, sense verificar. Cada 5 anys amb més de 3.000 L a l’interior o 5.000 L a l’exterior; cada 10 si és menor.
- id: tank-inspection
  name: { en: Tank inspection, es: Inspección del depósito, ca: Inspecció del dipòsit }
  everyMonths: 120
  note:
    en: MI-IP03, unverified. Every 10 years over 3,000 L indoors or 5,000 L outdoors.
    es: MI-IP03, sin verificar. Cada 10 años con más de 3.000 L en interior o 5.000 L en exterior.
    ca: MI-IP03, sense verificar. Cada 10 anys amb més de 3.000 L a l’interior o 5.000 L a l’exterior.
- id: tightness-test
  name: { en: Tightness test, es: Prueba de estanqueidad, ca: Prova d’estanquitat }
  everyMonths: 60
  note:
    en: MI-IP03, unverified. Every 5 years for buried pipes and tanks; none for a double wall with leak detection.
    es: MI-IP03, sin verificar. Cada 5 años en tuberías y tanques enterrados; ninguna con doble pared y detección de fugas.
    ca: MI-IP03, sense verificar. Cada 5 anys en canonades i tancs soterrats; cap amb doble paret i detecció de fuites.
- id: laboratory-test
  name: { en: Laboratory test, es: Análisis de laboratorio, ca: Anàlisi de laboratori }
- id: meter-test
  name: { en: Meter test, es: Verificación de contador, ca: Verificació de comptador }
- id: moisture-measure
  name:
    { en: The town's moisture measure, es: Medida de humedad del ayuntamiento, ca: Mesura d’humitat de l’ajuntament }
- id: licence
  name: { en: Licence, es: Licencia o autorización, ca: Llicència o autorització }
  warnDays: 60
- id: certificate
  name: { en: Certificate, es: Certificado, ca: Certificat }
  warnDays: 60
- id: guarantee
  name: { en: Guarantee, es: Garantía, ca: Garantia }
- id: spill
  name: { en: Spill or accident, es: Derrame o accidente, ca: Vessament o accident }
  followUpDays: 7
  warnDays: 0
- id: defect
  name: { en: Defect in the installation, es: Defecto en la instalación, ca: Defecte a la instal·lació }
  followUpDays: 14
  warnDays: 0
