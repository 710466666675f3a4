<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.rondo</groupId>
  <artifactId>rondo-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Rondo</name>

  <!-- In this order: the backend packs what the frontend leaves in frontend/target/dist. -->
  <modules>
    <module>frontend</module>
    <module>backend</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
</project>
