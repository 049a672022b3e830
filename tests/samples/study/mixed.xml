<study version="1" case="case.xml"><vary name="a" from="1" to="2" count="3"/>
<sample count="4" seed="1"><normal name="b" mean="9 K" deviation="1 K"/></sample><limits metal-temperature="900 C"/></study>
