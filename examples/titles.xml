<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented title records -->
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">t1</controlfield>
    <datafield tag="111" ind1="2" ind2=" ">
      <subfield code="a">Tagung für Moorkunde &lt;3, 1976, Wien&gt;</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Torf und Wasser</subfield>
      <subfield code="b">Vorträge der 3. Tagung für Moorkunde, Wien 1976</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">t2</controlfield>
    <datafield tag="245" ind1="0" ind2="0">
      <subfield code="a">Handbuch der Moorkunde</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">t3</controlfield>
    <datafield tag="245" ind1="0" ind2="0">
      <subfield code="a">Ufer und Schilf</subfield>
    </datafield>
    <datafield tag="711" ind1="2" ind2=" ">
      <subfield code="a">Jahrestagung</subfield>
      <subfield code="d">1984</subfield>
    </datafield>
  </record>
</collection>
