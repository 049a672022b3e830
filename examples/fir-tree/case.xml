<?xml version="1.0" encoding="UTF-8"?>
<!-- A fir-tree root in a sector of its disc. Its dimensions and loads are illustrative: see README.md. -->
<case version="1" name="fir-tree root">
  <parameter name="size" value="0.6"/>     <!-- mm, of the elements on the flanks; read by root.geo -->
  <parameter name="skew" value="8"/>       <!-- degrees between the slot and the rotor's axis -->
  <parameter name="friction" value="0.3"/>

  <mesh file="root.geo" unit="mm"/>
  <material on="blade" card="cmsx-4"/>
  <material on="disc" card="in718"/>
  <rotor axis="1 0 0" origin="0 0 0 mm"/>

  <cyclic on="low" to="high" sectors="76"/>
  <contact name="flanks" on="disc-flanks" to="blade-flanks" friction="${friction}" conductance="10 kW/(m2 K)"/>
  <pull on="top" mass="50 g" radius="340 mm"/> <!-- the aerofoil and the platform -->

  <!-- The shaft and the retainer. Both act on the middle plane, which stays where it is as the metal expands. -->
  <support name="shaft" at="0 0 282.5 mm" fix="x y"/>
  <support name="retainer" at="0 0 296 mm" fix="x"/>

  <point name="takeoff" speed="13287 rpm">
    <force on="top" value="0.7 1.2 0 kN"/> <!-- of the gas on the aerofoil -->
    <convection on="top" htc="4000 W/(m2 K)" temperature="800 degC"/>
    <convection on="shank blade-ends rim" htc="1000 W/(m2 K)" temperature="570 degC"/>
    <convection on="rim-ends slot-bottom" htc="1500 W/(m2 K)" temperature="510 degC"/>
    <convection on="web" htc="1000 W/(m2 K)" temperature="470 degC"/>
    <convection on="hub" htc="500 W/(m2 K)" temperature="430 degC"/>
  </point>
  <point name="cruise" like="takeoff" speed="12300 rpm">
    <force on="top" value="0.28 0.48 0 kN"/>
    <scale htc="0.48" temperature="0.87"/>
  </point>

  <mission name="one flight">
    <segment point="takeoff" duration="2 min"/>
    <segment point="cruise" duration="90 min"/>
  </mission>
  <life creep="elastic" sensitivity="no"/>

  <!-- The edges of contact are singular, so the lives that can settle are those of the fillets. -->
  <region name="blade-fillets" on="blade-fillets"/>
  <region name="disc-fillets" on="disc-fillets"/>
  <region name="slot-bottom" on="slot-bottom"/>
</case>
