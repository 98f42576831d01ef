<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.backshift.knime.feature" version="VERSION">
    <category name="backshift"/>
  </feature>
  <category-def name="backshift" label="Backshift: dynamic models">
    <description>Identify, check and forecast measured series.</description>
  </category-def>
</site>
