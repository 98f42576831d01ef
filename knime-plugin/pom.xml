<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.backshift</groupId>
    <artifactId>backshift</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>org.backshift.knime</artifactId>
  <name>Backshift nodes for KNIME</name>
  <description>Builds the plug-in whose files stand at the top of the repository.</description>

  <properties>
    <plugin.root>${project.basedir}/..</plugin.root>
    <!-- A regular expression that narrows the test classes run inside KNIME. -->
    <knime.tests>Test$</knime.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.backshift</groupId>
      <artifactId>org.backshift.estimators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.backshift</groupId>
      <artifactId>knime-api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.backshift</groupId>
      <artifactId>backshift-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <version>1.14.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${plugin.root}/src</sourceDirectory>
    <testSourceDirectory>${plugin.root}/test</testSourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>find-knime</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target>
                <ant antfile="${project.basedir}/find-knime.xml" inheritRefs="true"/>
                <property file="${project.build.directory}/knime.properties"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>copy-plugin-files</id>
            <phase>process-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property file="${plugin.root}/build.properties"/>
                <copy todir="${project.build.outputDirectory}">
                  <fileset dir="${plugin.root}" includes="${bin.includes}"/>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-classpath</arg>
                <arg>${knime.compileClassPath}</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <testExcludes>
                <testExclude>${knime.testsLeftOut}</testExclude>
              </testExcludes>
              <compilerArgs combine.children="append">
                <arg>-classpath</arg>
                <arg>${knime.testClassPath}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>**/inside/**</exclude>
          </excludes>
          <systemPropertyVariables>
            <backshift.root>${plugin.root}</backshift.root>
            <backshift.version>${project.version}</backshift.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${plugin.root}/META-INF/MANIFEST.MF</manifestFile>
            <addMavenDescriptor>false</addMavenDescriptor>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <classpathDependencyExcludes>org.backshift:knime-api</classpathDependencyExcludes>
          <systemPropertyVariables>
            <backshift.root>${plugin.root}</backshift.root>
            <knime.tests>${knime.tests}</knime.tests>
            <knime.installations>${knime.installations}</knime.installations>
            <knime.statement>${knime.statement}</knime.statement>
            <knime.compileClassPath>${knime.compileClassPath}</knime.compileClassPath>
            <knime.declarationsClassPath>${knime.declarationsClassPath}</knime.declarationsClassPath>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <configuration>
          <parameter>
            <!-- The factories' superclass in 1.0.0 was not public, so no program can have named it. -->
            <overrideCompatibilityChangeParameters>
              <overrideCompatibilityChangeParameter>
                <compatibilityChange>SUPERCLASS_REMOVED</compatibilityChange>
                <binaryCompatible>true</binaryCompatible>
                <sourceCompatible>true</sourceCompatible>
                <semanticVersionLevel>PATCH</semanticVersionLevel>
              </overrideCompatibilityChangeParameter>
            </overrideCompatibilityChangeParameters>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
