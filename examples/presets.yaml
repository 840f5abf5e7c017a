# The models that the sensor and meter forms offer. None has been tried on hardware: use the form's test, and compare
# what it reads with the device's own display. Each sample is made up, and `npm test` reads it from a local server.
# Addresses are zero-based. A sample's registers start at the point's address.

- name: VEGAPULS
  list: modbus
  point: { table: input, address: 2002, type: float32, quantity: distance, unit: m, status: { address: 2000, mask: 1 } }
  source: The maker's manual
  triedOnHardware: false
  sample: { registers: [0x3fa0, 0], value: 1.25 }

- name: Victron GX
  list: modbus
  point: { address: 3004, scale: 0.1, quantity: percent, unit: "%", status: { address: 3007 } }
  source: The maker's register list
  triedOnHardware: false
  sample: { registers: [625], value: 62.5 }

- name: ÖkoFEN Pellematic
  list: jsonAddresses
  line: { url: "http://boiler.example:4321/{password}/all" }
  point: { field: pe1.L_storage_fill, quantity: weight, unit: kg }
  note:
    en: Put the boiler's address in place of boiler.example. On some boilers the stock always reads 0.
    es: Ponga la dirección de la caldera en lugar de boiler.example. En algunas calderas las existencias marcan siempre 0.
    ca: Poseu l'adreça de la caldera en lloc de boiler.example. En algunes calderes les existències marquen sempre 0.
  source: github.com/dominikamann/oekofen-pellematic-compact
  triedOnHardware: false
  sample:
    body: '{"pe1": {"L_statetext": "Zündung", "L_storage_fill": {"val": "3250", "unit": "kg", "factor": 1}}}'
    value: 3250

- &froeling
  name: Fröling Lambdatronic
  list: modbus
  point: { unitId: 2, address: 319, scale: 0.1, quantity: weight, unit: t }
  note:
    en: On the boiler's COM2 port, which is RS-232. Set the speed that the boiler shows.
    es: En el puerto COM2 de la caldera, que es RS-232. Ponga la velocidad que indique la caldera.
    ca: Al port COM2 de la caldera, que és RS-232. Poseu la velocitat que indiqui la caldera.
  source: github.com/GyroGearl00se/ha_froeling_lambdatronic_modbus
  triedOnHardware: false
  sample: { registers: [47], value: 4.7 }

- <<: *froeling
  point: { unitId: 2, table: input, address: 83, scale: 0.1, quantity: heat, unit: t }
  sample: { registers: [1284], value: 128.4 }

- &kwb
  name: KWB Easyfire
  list: modbus
  point: { address: 24927, type: uint32, quantity: weight, unit: kg }
  source: github.com/cgfm/kwb-heating-integration, map 25.7.1
  triedOnHardware: false
  sample: { registers: [0, 5400], value: 5400 }

- <<: *kwb
  point: { table: input, address: 8233, type: uint32, quantity: heat, unit: kg }
  sample: { registers: [1, 4464], value: 70000 }

- name: Kamstrup Multical
  list: modbus
  point: { address: 40, type: uint32, quantity: heat, unit: kWh }
  note:
    en: For the module's older register map. The unit and the scale follow the meter's display, so check both.
    es: Para el mapa de registros antiguo del módulo. La unidad y la escala siguen la pantalla del contador; compruebe ambas.
    ca: Per al mapa de registres antic del mòdul. La unitat i l'escala segueixen la pantalla del comptador; comproveu-les.
  source: aggsoft.com
  triedOnHardware: false
  sample: { registers: [2, 53209], value: 184281 }
