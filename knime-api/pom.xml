<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.backshift</groupId>
    <artifactId>backshift</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>knime-api</artifactId>
  <name>Backshift's declarations of KNIME</name>
  <description>The KNIME names that the plug-in calls, to compile it where no KNIME is installed. Never shipped, never run.</description>
</project>
