<?xml version="1.0" encoding="UTF-8"?>
<!--
  Looks for KNIME 5.8 or later, and writes the knime.* properties that pom.xml reads.
  KNIME_HOME names one installation, or "none". Without it, every installation in the usual places is tested.
-->
<project name="find-knime" default="find" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <target name="find">
    <property environment="env"/>
    <condition property="java21"><javaversion atleast="21"/></condition>
    <condition property="knimeDeclined"><equals arg1="${env.KNIME_HOME}" arg2="none"/></condition>

    <files id="cores" unless:set="env.KNIME_HOME">
      <include name="/opt/knime*/plugins/org.knime.core_*"/>
      <include name="/usr/local/knime*/plugins/org.knime.core_*"/>
      <include name="${user.home}/knime*/plugins/org.knime.core_*"/>
      <include name="/Applications/KNIME*.app/Contents/Eclipse/plugins/org.knime.core_*"/>
      <include name="${env.ProgramFiles}/KNIME*/plugins/org.knime.core_*" if="env.ProgramFiles"/>
      <include name="${env.LOCALAPPDATA}/Programs/KNIME*/plugins/org.knime.core_*" if="env.LOCALAPPDATA"/>
    </files>
    <property name="namedHome" location="${env.KNIME_HOME}" if:set="env.KNIME_HOME"/>
    <files id="cores" if:set="env.KNIME_HOME">
      <include name="${namedHome}/plugins/org.knime.core_*"/>
      <include name="${namedHome}/Contents/Eclipse/plugins/org.knime.core_*"/>
    </files>

    <!-- KNIME 5.10 and later are Java 21 class files, which an older compiler cannot read. -->
    <restrict id="java17Cores"><files refid="cores"/><name regex="core_5\.[89]\."/></restrict>
    <restrict id="java21Cores"><files refid="cores"/><name regex="core_5\.[1-9]\d\."/></restrict>
    <regexpmapper id="home" from="^(.*)[/\\]plugins[/\\][^/\\]*$" to="\1"/>
    <pathconvert property="knimeHome" setonempty="false">
      <first>
        <union>
          <resources refid="java17Cores"/>
          <resources refid="java21Cores" if:set="java21"/>
        </union>
      </first>
      <mapper refid="home"/>
    </pathconvert>
    <fail if="env.KNIME_HOME" unless="knimeDeclined" unless:set="knimeHome"
      message="KNIME_HOME (${env.KNIME_HOME}) holds no KNIME that this JDK can compile against: 5.8 or 5.9, or with JDK 21 a later 5.x. Correct it, or set it to none."/>

    <pathconvert property="knime.declarationsClassPath" refid="maven.compile.classpath"/>

    <sequential unless:set="knimeHome">
      <property name="knime.statement"
        value="No KNIME was found, so the plug-in is compiled against knime-api/ and the node tests are skipped. To run them, set KNIME_HOME to a KNIME 5.8 or later (5.10 and later need JDK 21)."/>
      <property name="knime.installations" value="none"/>
      <property name="knime.testsLeftOut" value="**/inside/**"/>
      <property name="knime.compileClassPath" value="${knime.declarationsClassPath}"/>
      <pathconvert property="knime.testClassPath" refid="maven.test.classpath"/>
    </sequential>

    <sequential if:set="knimeHome">
      <property name="knime.statement" value="The plug-in is compiled against the KNIME in ${knimeHome}."/>
      <pathconvert property="knime.installations">
        <union><resources refid="java17Cores"/><resources refid="java21Cores"/></union>
        <mapper refid="home"/>
      </pathconvert>
      <property name="knime.testsLeftOut" value="none"/>
      <!-- A bundle may be a jar of jars, which the compiler does not look into. -->
      <property name="nested" location="${project.build.directory}/knime-nested-jars"/>
      <delete dir="${nested}"/>
      <mkdir dir="${nested}"/>
      <unzip dest="${nested}">
        <fileset dir="${knimeHome}/plugins" includes="org.knime.core*.jar org.knime.shared*.jar org.knime.time_*.jar"/>
        <patternset includes="**/*.jar"/>
      </unzip>
      <path id="knimeJars">
        <fileset dir="${nested}"/>
        <dirset dir="${knimeHome}/plugins" includes="org.knime.core* org.knime.shared* org.knime.time_*"/>
        <fileset dir="${knimeHome}/plugins" includes="*.jar */*.jar */lib/*.jar" excludes="org.backshift.* org.backshift.*/"/>
      </path>
      <pathconvert property="knime.compileClassPath">
        <restrict><path refid="maven.compile.classpath"/><not><name regex="knime-api"/></not></restrict>
        <path refid="knimeJars"/>
      </pathconvert>
      <pathconvert property="knime.testClassPath">
        <restrict><path refid="maven.test.classpath"/><not><name regex="knime-api"/></not></restrict>
        <path refid="knimeJars"/>
      </pathconvert>
    </sequential>

    <echo level="info" message="${knime.statement}"/>
    <echoproperties prefix="knime." destfile="${project.build.directory}/knime.properties"/>
  </target>
</project>
