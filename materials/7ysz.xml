<?xml version="1.0" encoding="UTF-8"?>
<material version="1" name="7ysz" description="7% yttria-stabilised zirconia, a plasma-sprayed thermal barrier coating">
  <density temperatures="20 20 degC" basis="estimated"
    source="Recalled, with no source at hand">
    temperature [degC], density [kg/m3]
    20, 5000
  </density>
  <conductivity scatter="0.0%" basis="fitted"
    source="As sprayed: the correlation in thiemom/combaero (392bdc0), whose citation is not confirmed. EB-PVD has 1.5 to 1.8 W/(m K), and sintering takes either towards 1.85">
    temperature [degC], conductivity [W/(m K)]
    27, 0.8122
    1400, 1.43
  </conductivity>
  <specific-heat basis="estimated"
    source="Recalled, with no source at hand">
    temperature [degC], specific heat [J/(kg K)]
    20, 450
    1000, 640
  </specific-heat>
  <elastic symmetry="isotropic" basis="estimated"
    source="Recalled, with no source at hand: the middle of 20 to 50 GPa, in the plane">
    temperature [degC], E [GPa], nu
    20, 35, 0.2
  </elastic>
  <expansion kind="mean" datum="20 degC" basis="estimated"
    source="Recalled, with no source at hand: the middle of 10 to 11e-6/K">
    temperature [degC], alpha [1e-6/K]
    20, 10.5
  </expansion>
  <oxidation time="100 h" exponent="0.332" limit="5 um" basis="estimated"
    source="Recalled, with no source at hand: the growth law of Meier, Nissley and Sheffler (1991) for the bond coat under an EB-PVD coating, and the lower end of the 5 to 10 um at which coatings spall">
    temperature [degC], thickness [um]
    900, 1.211
    1150, 4.816
  </oxidation>
</material>
