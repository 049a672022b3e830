<study version="1" case="case.xml">
  <sample count="4" seed="1"><uniform name="full" from="11500" to="12500"/></sample>
  <limits metal-temperature="900 degC"/>
</study>
