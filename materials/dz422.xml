<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="dz422" description="DZ422 (like PWA1422), directionally solidified; lives are along the grains, and too long across them">
  <density temperatures="20 20 degC" basis="measured"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], density [kg/m3]
    20, 8560
  </density>
  <conductivity scatter="0.8%" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], conductivity [W/(m K)]
    20, 7.066
    200, 9.496
    300, 11.5
    600, 19.73
    800, 24.32
    1100, 27.61
  </conductivity>
  <specific-heat scatter="0.9%" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], specific heat [J/(kg K)]
    20, 386.8
    200, 393.1
    800, 602.3
    1100, 666.2
  </specific-heat>
  <elastic symmetry="transverse" basis="estimated"
    source="Moduli: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title; their directions are inferred from their size, and E1 and G13 follow E3 above 950 degC. Poisson ratios: CMSX-4 averaged about [001]">
    temperature [degC], E1 [GPa], E3 [GPa], nu12, nu13, G13 [GPa]
    20, 155, 130, 0.212, 0.466, 127
    500, 139.2, 116, 0.219, 0.480, 112.5
    750, 131, 104.5, 0.224, 0.508, 105
    850, 110, 99, 0.225, 0.451, 101
    950, 104, 92, 0.226, 0.463, 94
    1000, 99.48, 88, 0.227, 0.469, 89.91
  </elastic>
  <expansion scatter="0.3%" kind="mean" datum="28 degC" basis="fitted"
    source="Along the grains, and within 1% of that across: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], alpha [1e-6/K]
    300, 11.37
    400, 12.58
    600, 13.06
    900, 14.58
    1100, 16.52
  </expansion>
  <rupture constant="16.053" temperatures="700 1040 degC" stresses="73 974 MPa" scatter="0.26" basis="fitted"
    source="39 smoothed strengths along the grains: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title. The scatter is the error on leaving out a whole temperature">
    stress [MPa], parameter [K]
    36.5, 26495
    73, 25093
    82.5858, 24843
    93.4304, 24575
    105.699, 24294
    119.579, 24006
    135.281, 23716
    153.045, 23425
    173.142, 23136
    195.877, 22849
    221.599, 22564
    250.697, 22278
    283.617, 21989
    320.86, 21692
    362.992, 21382
    410.658, 21052
    464.583, 20695
    525.588, 20300
    594.605, 19860
    672.684, 19360
    761.016, 18791
    860.947, 18136
    974, 17382
    1217.5, 16018
  </rupture>
  <off-axis basis="estimated"
    source="No tests across the grains. A guess: the 100 h strength of the equiaxed K418 over this alloy's along the grains, both handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39)">
    temperature [degC], strength ratio
    700, 0.78
    800, 0.74
    900, 0.73
    1000, 0.65
  </off-axis>
  <creep-rate monkman-grant="0.03" basis="estimated"
    source="Recalled: 0.01 to 0.1 is usual for nickel alloys"/>
  <fatigue scatter="0.33" basis="estimated"
    source="No tests. Universal slopes (Manson 1965, recalled) on its tensile data along the grains: half that life, a tenth from 650 degC, and never longer than when cooler. The scatter is that of the rule on IN718 tests">
    temperature [degC], strain range [%], cycles
    20, 2.818, 100
    20, 1.590, 1000
    20, 1.069, 10000
    20, 0.776, 100000
    20, 0.438, 1e+07
    650, 2.226, 100
    650, 1.453, 1000
    650, 1.043, 10000
    650, 0.776, 100000
    650, 0.438, 1e+07
    850, 2.145, 100
    850, 1.345, 1000
    850, 0.950, 10000
    850, 0.703, 100000
    850, 0.400, 1e+07
    1000, 2.033, 100
    1000, 1.026, 1000
    1000, 0.649, 10000
    1000, 0.459, 100000
    1000, 0.256, 1e+07
  </fatigue>
  <tensile scatter="0.7%" basis="fitted"
    source="Along the grains: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], yield [MPa], ultimate [MPa]
    20, 975, 1220
    760, 1065, 1281
    1000, 427.2, 592.1
  </tensile>
  <cyclic basis="estimated"
    source="Recalled rule, no tests: n = 0.1, with the cyclic yield equal to the monotonic one">
    temperature [degC], K [MPa], n
    20, 1815, 0.1
    760, 1983, 0.1
    1000, 795.3, 0.1
  </cyclic>
</material>
