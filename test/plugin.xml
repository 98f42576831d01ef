<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="junit" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.backshift.knime.inside.JUnitApplication"/>
    </application>
  </extension>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/" factory-class="org.backshift.knime.inside.SourceNodeFactory"/>
  </extension>
</plugin>
