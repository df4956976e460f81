<?xml version="1.0" encoding="UTF-8"?>
<m:GenericData xmlns:m="urn:message" xmlns:g="urn:generic">
  <m:Header><m:Structure dimensionAtObservation="TIME_PERIOD"/></m:Header>
  <m:DataSet>
    <g:Series>
      <g:SeriesKey><g:Value id="FREQ" value="D"/><g:Value id="CURRENCY" value="XNO"/></g:SeriesKey>
      <g:Attributes><g:Value id="TITLE" value="Crown &amp; mark"/><g:Value id="UNIT" value="XNO"/></g:Attributes>
      <g:Obs><g:ObsDimension value="2024-07-02"/><g:ObsValue value="1.204"/></g:Obs>
      <g:Obs><g:ObsDimension value="2024-07-03"/><g:ObsValue value="NaN"/></g:Obs>
      <g:Obs>
        <g:ObsDimension value="2024-07-04"/><g:ObsValue value="1.206"/>
        <g:Attributes><g:Value id="OBS_STATUS" value="P"/></g:Attributes>
      </g:Obs>
    </g:Series>
    <g:Obs>
      <g:ObsKey><g:Value id="FREQ" value="A"/><g:Value id="TIME_PERIOD" value="2023"/><g:Value id="CURRENCY" value="XSU"/></g:ObsKey>
      <g:ObsValue value="7"/>
    </g:Obs>
  </m:DataSet>
</m:GenericData>
