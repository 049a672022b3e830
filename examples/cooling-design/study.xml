<?xml version="1.0" encoding="UTF-8"?>
<!-- Eighteen cooling designs: how much air, how much of it as film, and how tall the ribs. See README.md. -->
<study version="1" case="case.xml" name="serpentine blade: air, film and ribs">
  <vary name="meter" values="4 5 6"/>
  <vary name="film" values="0.3 0.4 0.5"/>
  <vary name="rib-height" values="0.4 0.7"/>
  <limits metal-temperature="1180 degC" back-flow-margin="3%"/>
</study>
