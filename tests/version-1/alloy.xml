<?xml version="1.0" encoding="UTF-8"?>
<!-- Round numbers for checking by hand. They describe no real alloy. -->
<material version="1" name="round-numbers">
  <density>
    temperature [K], density [kg/m3]
    293, 8700
  </density>
  <elastic symmetry="isotropic">
    temperature [K], E [GPa], nu
    293, 200, 0.3
  </elastic>
  <expansion kind="mean" datum="20 degC">
    temperature [K], alpha [1e-6/K]
    293, 15
  </expansion>
  <rupture constant="20">
    stress [MPa], parameter
    10, 34000
    1000, 22000
  </rupture>
  <fatigue>
    temperature [K], strain range [%], cycles
    293, 10, 1
    293, 0.01, 1e9
  </fatigue>
</material>
