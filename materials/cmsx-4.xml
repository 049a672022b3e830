<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="cmsx-4" description="CMSX-4, a single crystal; lives are along [001]">
  <density temperatures="20 20 degC" basis="estimated"
    source="Recalled for CMSX-4, with no source at hand; DD6 has 8780">
    temperature [degC], density [kg/m3]
    20, 8700
  </density>
  <conductivity scatter="0.7%" basis="borrowed"
    source="DD6: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], conductivity [W/(m K)]
    20, 6.706
    300, 11.09
    1300, 33.34
  </conductivity>
  <specific-heat scatter="0.1%" basis="borrowed"
    source="DD6: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], specific heat [J/(kg K)]
    100, 357.8
    1300, 773.3
  </specific-heat>
  <elastic scatter="0.2%" symmetry="cubic" basis="fitted"
    source="the CMSX-4 fits in TarletonGroup/CrystalPlasticity (d6254fb), which name no primary source">
    temperature [degC], E [GPa], nu, G [GPa]
    20, 124.9, 0.3906, 128.9
    700, 100.9, 0.404, 106.9
    900, 92.2, 0.4068, 97.99
    1000, 82.26, 0.4147, 92.65
    1100, 69.86, 0.4271, 86.55
  </elastic>
  <expansion scatter="0.0%" kind="instantaneous" basis="fitted"
    source="the CMSX-4 fits in TarletonGroup/CrystalPlasticity (d6254fb), which name no primary source">
    temperature [degC], alpha [1e-6/K]
    20, 11.16
    1100, 21.01
  </expansion>
  <rupture constant="14.7864" temperatures="850 1150 degC" stresses="90 500 MPa" scatter="0.17" basis="fitted"
    source="13 tests from three compositions, presumably along [001], in fanYang-X/AI-model-for-ultrahigh-SX-superalloy (d067dab). The scatter is the leave-one-out error. Above the data it is bent down to the tensile strength">
    stress [MPa], parameter [K]
    45, 26626
    90, 24717
    105.183, 24143
    122.927, 23598
    143.665, 23082
    167.901, 22595
    196.225, 22137
    229.328, 21707
    268.016, 21307
    313.229, 20935
    366.071, 20593
    427.826, 20279
    500, 19994
    625, 19001
  </rupture>
  <creep-rate monkman-grant="0.03" basis="estimated"
    source="Recalled: 0.01 to 0.1 is usual for nickel alloys"/>
  <fatigue scatter="0.33" basis="estimated"
    source="No tests. Universal slopes (Manson 1965, recalled) on DD6's tensile data along [001]: half that life, a tenth from 650 degC, and never longer than when cooler. The scatter is that of the rule on IN718 tests">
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
  <tensile scatter="1.5%" basis="borrowed"
    source="DD6 along [001]: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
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
