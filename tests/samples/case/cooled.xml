<case version="1"><parameter name="h" value="2500"/><mesh file="a.step" unit="mm" size="1 mm"><refine at="0 0 0 mm" radius="1 mm" size="1 mm"/></mesh>
<material card="in718" properties="minimum"><orientation bunge="0 10 0 deg"/></material><rotor axis="1 0 0" origin="0 0 0 mm"/>
<surface name="s" plane="0 0 0 mm" normal="0 0 1"/><support on="s" fix="normal" expands="yes"/><coating on="g" card="7ysz" thickness="0.1 mm"/>
<aerofoil on="g" leading-edge="0 0 0, 0 0 9 mm" nose="1 mm"/><junction name="j" plenum="yes"/>
<passage name="a" on="b" path="0 0 0, 0 0 9 mm" correlation="han-park" from="j"><ribs height="1 mm" pitch="9 mm" angle="45 deg"/></passage>
<film-row name="r" from="a" distance="3 mm" span="0 90 %" count="4" diameter="1 mm" discharge="0.7" correlation="colban" coverage="0.5" area-ratio="3"/>
<point name="p" speed="9000 rpm"><convection on="t" file="t.csv"><column for="x y" name="1 2" unit="in"/></convection>
<gas on="g" total-pressure="1 MPa" total-temperature="1400 K" mach="0.5" inlet-mach="0.3"/><coolant into="j" flow="1 g/s" temperature="600 K"/></point>
<point name="q" like="p" speed="90 Hz"><scale htc="${h}"/></point><recording points="p q"/>
<mission transient="yes"><repeat count="3"><segment point="p" duration="2 min" ramp="3 s"/></repeat></mission>
<life clearance="1 mm"/><concentration on="g" factor="2"/><probe name="n" at="1 2 3 mm"/></case>
