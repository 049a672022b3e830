<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="dd6" description="DD6 (DD406), a single crystal; lives are along [001]">
  <density temperatures="20 20 degC" basis="measured"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], density [kg/m3]
    20, 8780
  </density>
  <conductivity scatter="0.7%" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], conductivity [W/(m K)]
    20, 6.706
    300, 11.09
    1300, 33.34
  </conductivity>
  <specific-heat scatter="0.1%" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], specific heat [J/(kg K)]
    100, 357.8
    1300, 773.3
  </specific-heat>
  <elastic scatter="0.2%" symmetry="cubic" basis="borrowed"
    source="CMSX-4: the CMSX-4 fits in TarletonGroup/CrystalPlasticity (d6254fb), which name no primary source">
    temperature [degC], E [GPa], nu, G [GPa]
    20, 124.9, 0.3906, 128.9
    700, 100.9, 0.404, 106.9
    900, 92.2, 0.4068, 97.99
    1000, 82.26, 0.4147, 92.65
    1100, 69.86, 0.4271, 86.55
  </elastic>
  <expansion scatter="0.7%" kind="mean" datum="20 degC" basis="fitted"
    source="handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], alpha [1e-6/K]
    300, 11.92
    400, 12.5
    1000, 14.86
    1200, 16.73
  </expansion>
  <rupture constant="15.2081" temperatures="760 1150 degC" stresses="80 938 MPa" scatter="0.30" basis="fitted"
    source="40 smoothed strengths along [001]: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title. Checked on tests in fanYang-X/AI-model-for-ultrahigh-SX-superalloy (d067dab), whose lives at 650 degC it overstates. The scatter is the error on separate tests. Above the data it is bent down to the tensile strength">
    stress [MPa], parameter [K]
    40, 26147
    80, 24975
    89.9498, 24777
    101.137, 24540
    113.716, 24275
    127.859, 23989
    143.761, 23690
    161.641, 23381
    181.744, 23069
    204.348, 22753
    229.764, 22437
    258.34, 22119
    290.47, 21796
    326.597, 21467
    367.216, 21125
    412.888, 20766
    464.239, 20380
    521.978, 19959
    586.898, 19493
    659.891, 18969
    741.964, 18373
    834.243, 17692
    938, 16908
    1172.5, 15233
  </rupture>
  <off-axis basis="measured"
    source="The 200 h strengths along [111] over those along [001], the longest lives at hand; the ratio is up to 0.25 lower at 10 h. Handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], strength ratio
    760, 1.039
    850, 1.099
    980, 1.167
    1070, 1.157
    1100, 1.126
  </off-axis>
  <creep-rate monkman-grant="0.03" basis="estimated"
    source="Recalled: 0.01 to 0.1 is usual for nickel alloys"/>
  <fatigue scatter="0.33" basis="estimated"
    source="No tests. Universal slopes (Manson 1965, recalled) on its tensile data along [001], with CMSX-4's modulus: half that life, a tenth from 650 degC, and never longer than when cooler. The scatter is that of the rule on IN718 tests">
    temperature [degC], strain range [%], cycles
    20, 3.103, 100
    20, 1.510, 1000
    20, 0.933, 10000
    20, 0.655, 100000
    20, 0.363, 1e+07
    650, 2.192, 100
    650, 1.352, 1000
    650, 0.933, 10000
    650, 0.655, 100000
    650, 0.363, 1e+07
    850, 2.192, 100
    850, 1.352, 1000
    850, 0.933, 10000
    850, 0.655, 100000
    850, 0.363, 1e+07
    980, 2.192, 100
    980, 1.336, 1000
    980, 0.894, 10000
    980, 0.648, 100000
    980, 0.363, 1e+07
    1100, 2.192, 100
    1100, 1.189, 1000
    1100, 0.754, 10000
    1100, 0.534, 100000
    1100, 0.298, 1e+07
  </fatigue>
  <tensile scatter="1.5%" basis="fitted"
    source="Along [001]: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], yield [MPa], ultimate [MPa]
    20, 930.4, 968.3
    760, 935.2, 1071
    850, 1029, 1090
    1070, 439.8, 552.5
    1100, 385, 540
  </tensile>
  <cyclic basis="estimated"
    source="Recalled rule, no tests: n = 0.1, with the cyclic yield equal to the monotonic one">
    temperature [degC], K [MPa], n
    20, 1732, 0.1
    760, 1741, 0.1
    850, 1894, 0.1
    1100, 699.5, 0.1
  </cyclic>
</material>
