<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="k438" description="K438, equiaxed cast; a counterpart of IN738, and not that alloy itself">
  <density temperatures="20 20 degC" basis="measured"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], density [kg/m3]
    20, 8160
  </density>
  <conductivity scatter="1.0%" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], conductivity [W/(m K)]
    200, 11.87
    600, 20.03
    1000, 33.19
  </conductivity>
  <specific-heat scatter="0.9%" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], specific heat [J/(kg K)]
    200, 462.9
    500, 512.6
    600, 549.9
    1000, 829.2
  </specific-heat>
  <elastic scatter="0.4%" symmetry="isotropic" basis="fitted"
    source="Dynamic moduli: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], E [GPa], nu
    20, 207.1, 0.2696
    200, 199.5, 0.2495
    600, 173.8, 0.2511
    800, 155.7, 0.2615
    1000, 124.4, 0.2597
  </elastic>
  <expansion scatter="0.6%" kind="mean" datum="20 degC" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], alpha [1e-6/K]
    150, 9.835
    400, 14.28
    1000, 16.47
  </expansion>
  <rupture constant="21.2537" temperatures="650 900 degC" stresses="98 863 MPa" scatter="0.26" basis="fitted"
    source="Smoothed strengths: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title. The scatter is the error on leaving out a whole temperature. Above the data it is bent down to the tensile strength">
    stress [MPa], parameter [K]
    49, 31867
    98, 29967
    112.273, 29594
    128.625, 29224
    147.358, 28852
    168.819, 28474
    193.407, 28084
    221.575, 27677
    253.845, 27249
    290.816, 26796
    333.171, 26311
    381.695, 25791
    437.286, 25231
    500.973, 24625
    573.936, 23970
    657.526, 23260
    753.289, 22490
    863, 21655
    1078.75, 18221
  </rupture>
  <creep-rate monkman-grant="0.03" basis="estimated"
    source="Recalled: 0.01 to 0.1 is usual for nickel alloys"/>
  <fatigue scatter="0.33" basis="estimated"
    source="No tests. Universal slopes (Manson 1965, recalled) on its tensile data: half that life, a tenth from 650 degC, and never longer than when cooler. The scatter is that of the rule on IN718 tests">
    temperature [degC], strain range [%], cycles
    20, 2.068, 100
    20, 0.987, 1000
    20, 0.603, 10000
    20, 0.421, 100000
    20, 0.233, 1e+07
    650, 1.301, 100
    650, 0.779, 1000
    650, 0.538, 10000
    650, 0.395, 100000
    650, 0.224, 1e+07
    850, 1.301, 100
    850, 0.779, 1000
    850, 0.538, 10000
    850, 0.395, 100000
    850, 0.224, 1e+07
    1000, 1.301, 100
    1000, 0.779, 1000
    1000, 0.445, 10000
    1000, 0.286, 100000
    1000, 0.152, 1e+07
  </fatigue>
  <tensile scatter="1.6%" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], yield [MPa], ultimate [MPa]
    20, 883.5, 1027
    650, 807.2, 975.5
    700, 844, 1075
    800, 885.6, 1026
    900, 594.9, 833.1
    950, 435, 560
    1000, 375, 485
  </tensile>
  <cyclic basis="estimated"
    source="Recalled rule, no tests: n = 0.1, with the cyclic yield equal to the monotonic one">
    temperature [degC], K [MPa], n
    20, 1644, 0.1
    650, 1506, 0.1
    800, 1661, 0.1
    950, 813.9, 0.1
    1000, 698.1, 0.1
  </cyclic>
</material>
