<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category path="/community" level-id="backshift" name="Backshift" icon="icons/category.png"
      description="Learn dynamic models from measured series, check them, and forecast with them."/>
  </extension>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/backshift" factory-class="org.backshift.knime.ArmaxNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.ExactArNodeFactory"
      after="org.backshift.knime.ArmaxNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.OrderSelectNodeFactory"
      after="org.backshift.knime.ExactArNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.ArmmaxNodeFactory"
      after="org.backshift.knime.OrderSelectNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.ResidualTestNodeFactory"
      after="org.backshift.knime.ArmmaxNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.PredictorNodeFactory"
      after="org.backshift.knime.ResidualTestNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.ResponseNodeFactory"
      after="org.backshift.knime.PredictorNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.process.ProcessNodeFactory"
      after="org.backshift.knime.ResponseNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.align.AlignNodeFactory"
      after="org.backshift.knime.process.ProcessNodeFactory"/>
    <node category-path="/community/backshift" factory-class="org.backshift.knime.forecast.ForecastNodeFactory"
      after="org.backshift.knime.align.AlignNodeFactory"/>
  </extension>
</plugin>
