# kg of CO2e for each unit of fuel. A config's `emissionFactors` takes the place of this list.
# These are second-hand and unverified: check them against the ministry's table for the year that you report.
- fuel: oil
  kgPerUnit: 2.898
  unit: L
  source: &source MITECO 2023-2024, second-hand (carloosfalco/tfg-decarb-tool), unverified
- { fuel: oil, product: Gasóleo B, kgPerUnit: 2.737, unit: L, source: *source }
- { fuel: lpg, kgPerUnit: 2.966, unit: kg, source: *source }
- { fuel: pellets, kgPerUnit: 0.171, unit: kg, source: *source }
- { fuel: chips, kgPerUnit: 0.143, unit: kg, source: *source }
