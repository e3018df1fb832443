<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>reftorture-junit-example</artifactId>
  <version>1</version>
  <description>Two reference counts, checked from JUnit 5. It builds on JDK 17 or later, with a JDK 25 installed.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <reftorture.version>0.1.0</reftorture.version>
  </properties>

  <dependencies>
    <!-- The Memory interface. Code that does not use it needs only the test dependencies. -->
    <dependency>
      <groupId>dev.reftorture</groupId>
      <artifactId>runtime-api</artifactId>
      <version>${reftorture.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.reftorture</groupId>
      <artifactId>harness</artifactId>
      <version>${reftorture.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
    </plugins>
  </build>
</project>
