<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.reftorture</groupId>
    <artifactId>reftorture</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bytecode</artifactId>
  <description>The Java front end: interprets bytecode on the explorer's machine.</description>

  <dependencies>
    <dependency>
      <groupId>dev.reftorture</groupId>
      <artifactId>explorer</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
