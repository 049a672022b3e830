<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="in718" description="IN718, wrought; most data are for its counterpart GH4169">
  <density temperatures="20 20 degC" basis="measured"
    source="GH4169: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], density [kg/m3]
    20, 8240
  </density>
  <conductivity scatter="0.8%" basis="fitted"
    source="GH4169: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], conductivity [W/(m K)]
    11, 13.36
    300, 17.62
    400, 18.32
    800, 23.88
    900, 27.6
    1000, 30.4
  </conductivity>
  <specific-heat scatter="0.6%" basis="fitted"
    source="GH4169: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], specific heat [J/(kg K)]
    300, 479
    600, 533.9
    1000, 702.1
  </specific-heat>
  <elastic scatter="0.5%" symmetry="isotropic" basis="fitted"
    source="Dynamic moduli of GH4169: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], E [GPa], nu
    20, 205.2, 0.2997
    300, 187.6, 0.3011
    700, 160.8, 0.3301
  </elastic>
  <expansion scatter="0.4%" kind="mean" datum="20 degC" basis="fitted"
    source="GH4169: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], alpha [1e-6/K]
    100, 11.8
    200, 13.03
    700, 15.38
    900, 18.45
    1000, 18.7
  </expansion>
  <rupture constant="24.257" temperatures="537.8 704.4 degC" stresses="255.1 1089.4 MPa" scatter="0.07" basis="fitted"
    source="28 tests in NASA NTRS 19960008692, through jonghunlee05/creep-fatigue-In718 (c2f8328). The scatter is the leave-one-out error">
    stress [MPa], parameter [K]
    127.55, 28701
    255.1, 27411
    279.329, 27243
    305.858, 27062
    334.908, 26864
    366.716, 26646
    401.545, 26404
    439.683, 26132
    481.442, 25827
    527.168, 25485
    577.236, 25102
    632.06, 24673
    692.091, 24194
    757.824, 23661
    829.799, 23070
    908.611, 22416
    994.907, 21696
    1089.4, 20906
    1361.75, 18961
  </rupture>
  <creep-rate scatter="0.27" basis="fitted"
    source="23 minimum rates of Hayes 1991 (Superalloys 718/625), through jonghunlee05/creep-fatigue-In718 (c2f8328). They are from another study than the rupture curve, and rate times life is only about 0.002">
    temperature [degC], stress [MPa], rate [1/h], n
    650, 517, 5.318e-07, 12.18
    760, 517, 0.002562, 12.18
  </creep-rate>
  <fatigue scatter="0.23" basis="fitted"
    source="38 tests of IN718 and GH4169, read as fully reversed amplitudes, in KayceYe/method-for-predicting-low-cycle-fatigue-life-at-various-temperatures-for-nickel-based-superalloys (b611a45). Below a range of 1% the 650 degC curve outlasts the cooler ones, because it includes a longer-lived series">
    temperature [degC], strain range [%], cycles
    360, 1.000, 6500
    360, 4.310, 78
    500, 1.602, 1271
    500, 3.000, 209
    550, 0.850, 9028
    550, 4.320, 46
    650, 0.840, 27387
    650, 1.045, 4137
    650, 1.300, 912
    650, 1.617, 293
    650, 2.011, 138
    650, 2.790, 80
  </fatigue>
  <tensile scatter="1.0%" basis="fitted"
    source="A disc of GH4169: handbook values collected in JY18888/HTMAT-an-agent-for-superalloys (fa23e39), which names no title">
    temperature [degC], yield [MPa], ultimate [MPa]
    20, 1201, 1383
    650, 1034, 1162
    750, 804, 836.9
    800, 610, 615
  </tensile>
  <cyclic basis="estimated"
    source="Recalled, no tests: K = 1950 MPa and n = 0.15 at 650 degC, with K following the yield strength">
    temperature [degC], K [MPa], n
    20, 2284, 0.15
    650, 1968, 0.15
    750, 1530, 0.15
    800, 1160, 0.15
  </cyclic>
</material>
