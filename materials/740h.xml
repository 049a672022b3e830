<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="740h" description="Inconel 740H, wrought and age hardened">
  <density temperatures="20 20 degC" basis="estimated"
    source="Recalled, with no source at hand">
    temperature [degC], density [kg/m3]
    20, 8050
  </density>
  <conductivity scatter="0.3%" basis="fitted"
    source="the models in applied-material-modeling/srlife (a588db3)">
    temperature [degC], conductivity [W/(m K)]
    23, 10.2
    100, 11.7
    600, 18.45
    1000, 25.52
  </conductivity>
  <specific-heat scatter="0.8%" basis="estimated"
    source="Conductivity over diffusivity in the models in applied-material-modeling/srlife (a588db3), divided by this card's density">
    temperature [degC], specific heat [J/(kg K)]
    23, 450.2
    100, 478.1
    700, 534.4
    900, 631.6
    1000, 657.8
  </specific-heat>
  <elastic scatter="0.2%" symmetry="isotropic" basis="fitted"
    source="the models in applied-material-modeling/srlife (a588db3)">
    temperature [degC], E [GPa], nu
    20, 222, 0.31
    500, 194.1, 0.31
    900, 160.4, 0.31
  </elastic>
  <expansion scatter="0.6%" kind="instantaneous" basis="fitted"
    source="the models in applied-material-modeling/srlife (a588db3)">
    temperature [degC], alpha [1e-6/K]
    20, 12.38
    100, 12.48
    400, 15.19
    600, 15.98
    700, 17.76
    900, 22.59
  </expansion>
  <rupture constant="18.29015" temperatures="700 850 degC" stresses="52 650 MPa" scatter="0.31" basis="fitted"
    source="The average curve of the models in applied-material-modeling/srlife (a588db3). No tests are at hand: its range is that of the other models, from 100 to 100,000 h, and its scatter is the distance to the lower-bound curve at 800 degC. Above that range it is bent down to the tensile strength">
    stress [MPa], parameter [K]
    26, 27954
    52, 26183
    650, 19728
    812.5, 17055
  </rupture>
  <creep-rate scatter="0.27" basis="fitted"
    source="The Kocks-Mecking law of the models in applied-material-modeling/srlife (a588db3), as Norton's law. No scatter is published; this is that of IN718's rates">
    temperature [degC], stress [MPa], rate [1/h], n
    650, 100, 3.449e-13, 9.166
    750, 100, 1.833e-09, 7.884
    850, 100, 2.416e-06, 6.809
  </creep-rate>
  <fatigue scatter="0.23" basis="fitted"
    source="The nominal curves of the models in applied-material-modeling/srlife (a588db3). No scatter is published; this is that of IN718's tests. At 0.6% it lasts over ten times as long as Haynes 282, which is doubtful">
    temperature [degC], strain range [%], cycles
    700, 0.2, 1.04e+08
    700, 0.6, 3.69e+05
    700, 1.5, 831
    850, 0.1, 4.69e+07
    850, 0.4, 2.32e+05
    850, 1.5, 309
  </fatigue>
  <tensile scatter="2.0%" basis="estimated"
    source="Yield: the hardening law of the models in applied-material-modeling/srlife (a588db3). No ultimate strength is at hand, so it is the yield times K438's ratio">
    temperature [degC], yield [MPa], ultimate [MPa]
    700, 642, 775.4
    850, 471.9, 580
  </tensile>
  <cyclic basis="estimated"
    source="Recalled rule, no tests: n = 0.1, with the cyclic yield equal to the monotonic one">
    temperature [degC], K [MPa], n
    700, 1195, 0.1
    850, 878.5, 0.1
  </cyclic>
  <creep-fatigue basis="estimated"
    source="The envelope of the models in applied-material-modeling/srlife (a588db3), from few tests">
    creep damage, fatigue damage
    0.05, 0.05
  </creep-fatigue>
</material>
