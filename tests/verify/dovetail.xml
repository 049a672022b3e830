<?xml version="1.0" encoding="UTF-8"?>
<case version="1" name="a dovetail in its post">
  <parameter name="size" value="0.25"/>
  <parameter name="friction" value="0"/>
  <mesh file="dovetail.geo" unit="mm"/>
  <material card="in718"/>
  <rotor axis="1 0 0" origin="0 0 0 mm"/>
  <stress-free temperature="550 degC"/> <!-- so that the post's base may be held where it is -->
  <contact name="flank" on="blade-flank" to="post-flank" friction="${friction}"/>
  <support on="middle" fix="y"/>
  <support on="cut" fix="normal"/>
  <support on="base" fix="z"/>
  <support at="2 0 323 mm" fix="x"/>
  <support at="2 0 250 mm" fix="x"/>
  <point name="max" speed="13287 rpm"><temperature value="550 degC"/><pressure on="top" value="-200 MPa"/></point>
</case>
