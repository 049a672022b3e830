<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="cmsx-4">
  <density basis="borrowed" source="DD6, from handbook data in JY18888/HTMAT-an-agent-for-superalloys">
    temperature [degC], density [kg/m3]
    20, 8780
  </density>
  <conductivity basis="borrowed" source="DD6, from handbook data in JY18888/HTMAT-an-agent-for-superalloys">
    temperature [degC], conductivity [W/(m K)]
    20, 6.7
    300, 11.15
    700, 20.2
    1300, 33.2
  </conductivity>
  <elastic symmetry="cubic" basis="fitted" source="the CMSX-4 fits in TarletonGroup/CrystalPlasticity, which name no primary source">
    temperature [degC], C11 [GPa], C12 [GPa], C44 [GPa]
    20, 250.5, 160.7, 129.1
    800, 218.6, 149.5, 102.5
    900, 207.4, 142.2, 97.9
    1000, 199.1, 141.0, 92.6
    1100, 192.9, 144.0, 86.5
  </elastic>
  <expansion kind="instantaneous" basis="fitted" source="the CMSX-4 fits in TarletonGroup/CrystalPlasticity, which name no primary source">
    temperature [degC], alpha [1e-6/K]
    20, 11.16
    1100, 21.01
  </expansion>
  <rupture constant="14.78638" temperatures="850 1150 degC" basis="fitted" source="13 tests, presumably [001], in fanYang-X/AI-model-for-ultrahigh-SX-superalloy">
    stress [MPa], parameter
    90, 24717
    110, 23984
    135, 23285
    165, 22648
    200, 22083
    250, 21482
    300, 21035
    350, 20688
    400, 20411
    500, 19994
  </rupture>
  <fatigue basis="estimated" source="universal slopes (Manson 1965, recalled) on DD6 tensile data; a tenth of that life above 700 degC">
    temperature [degC], strain range [%], cycles
    20, 4.086, 100
    20, 1.820, 1000
    20, 1.059, 10000
    20, 0.723, 100000
    20, 0.528, 1e+06
    20, 0.299, 1e+08
    650, 4.518, 100
    650, 2.192, 1000
    650, 1.352, 10000
    650, 0.948, 100000
    650, 0.699, 1e+06
    650, 0.397, 1e+08
    760, 2.167, 100
    760, 1.410, 1000
    760, 1.011, 10000
    760, 0.752, 100000
    760, 0.567, 1e+06
    760, 0.325, 1e+08
    850, 2.623, 100
    850, 1.536, 1000
    850, 1.051, 10000
    850, 0.769, 100000
    850, 0.576, 1e+06
    850, 0.330, 1e+08
    980, 2.387, 100
    980, 1.336, 1000
    980, 0.894, 10000
    980, 0.648, 100000
    980, 0.484, 1e+06
    980, 0.277, 1e+08
    1100, 2.346, 100
    1100, 1.189, 1000
    1100, 0.754, 10000
    1100, 0.534, 100000
    1100, 0.396, 1e+06
    1100, 0.226, 1e+08
  </fatigue>
</material>
