<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.backshift.knime.feature" label="Backshift" version="VERSION" provider-name="Backshift">
  <description>Nodes that learn how signals depend on their own past and on inputs, check the model, and forecast with it: ARMAX, AR and ARMA models, residual tests, predictions and responses.</description>
  <plugin id="org.backshift.estimators" version="VERSION" unpack="false"/>
  <plugin id="org.backshift.knime" version="VERSION" unpack="false"/>
</feature>
