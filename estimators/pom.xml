<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.backshift</groupId>
    <artifactId>backshift</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>org.backshift.estimators</artifactId>
  <packaging>bundle</packaging>
  <name>Backshift estimators</name>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-fft</artifactId>
    </dependency>
    <dependency>
      <groupId>com.j2html</groupId>
      <artifactId>j2html</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>6.0.0</version>
        <extensions>true</extensions>
        <configuration>
          <instructions>
            <Bundle-SymbolicName>org.backshift.estimators</Bundle-SymbolicName>
            <Bundle-Vendor>Backshift</Bundle-Vendor>
            <Export-Package>org.backshift.estimators.*</Export-Package>
            <!-- The libraries travel inside, so that KNIME's own versions cannot clash with them. -->
            <Import-Package>!*</Import-Package>
            <Embed-Dependency>*;scope=compile;inline=org/**|com/**|j2html/**|assets/**|pabeles/**|META-INF/resources/webjars/echarts/*/dist/echarts.min.js</Embed-Dependency>
            <Embed-Transitive>true</Embed-Transitive>
            <Include-Resource>{maven-resources}, META-INF/THIRD-PARTY-NOTICES.txt=../THIRD-PARTY-NOTICES.txt</Include-Resource>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
