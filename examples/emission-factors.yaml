# kg of CO2e for each unit of fuel. A config's `emissionFactors` takes the place of this list.
# These are second-hand and unverified: check them against the ministry's table for the year that you report.
- fuel: oil
  kgPerUnit: 2.898
  unit: L
  source: &source
    en: MITECO 2023-2024, as quoted by carloosfalco/tfg-decarb-tool; unverified
    es: MITECO 2023-2024, según carloosfalco/tfg-decarb-tool; sin verificar
    ca: MITECO 2023-2024, segons carloosfalco/tfg-decarb-tool; sense verificar
- { fuel: oil, product: Gasóleo B, kgPerUnit: 2.737, unit: L, source: *source }
- { fuel: lpg, kgPerUnit: 2.966, unit: kg, source: *source }
- { fuel: pellets, kgPerUnit: 0.171, unit: kg, source: *source }
- { fuel: chips, kgPerUnit: 0.143, unit: kg, source: *source }
