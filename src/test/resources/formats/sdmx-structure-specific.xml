<?xml version="1.0" encoding="UTF-8"?>
<m:StructureSpecificData xmlns:m="urn:message" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <m:DataSet>
    <Group xsi:type="Indicator" INDICATOR="OUT" SERIES_NAME="Total output" UNIT="XNO"/>
    <Series COUNTRY="XN" INDICATOR="OUT" FREQUENCY="Q" LAST_UPDATE="2024-08-14" UNKNOWN_ATTRIBUTE="Z">
      <Obs TIME_PERIOD="2024-Q2" OBS_VALUE="2.5" OBS_STATUS="P"/>
      <Obs TIME_PERIOD="2024-Q1" OBS_VALUE="1.5"/>
    </Series>
    <Series COUNTRY="XN" INDICATOR="POP" FREQUENCY="A">
      <Obs TIME_PERIOD="2023" OBS_VALUE="5"/>
    </Series>
  </m:DataSet>
</m:StructureSpecificData>
