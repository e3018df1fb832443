<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.reftorture</groupId>
    <artifactId>reftorture</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>probe</artifactId>
  <description>The native front end: compiling, hooks, library models and machine code.</description>

  <dependencies>
    <dependency>
      <groupId>dev.reftorture</groupId>
      <artifactId>cache</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.reftorture</groupId>
      <artifactId>input</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.reftorture</groupId>
      <artifactId>explorer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.icedland.iced</groupId>
      <artifactId>iced-x86</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The sources travel in the jar, because the probe compiles them where it runs. -->
      <resource>
        <directory>src/main/c</directory>
        <targetPath>dev/reftorture/c</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-c</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>make</executable>
              <arguments>
                <argument>--silent</argument>
                <argument>--jobs=2</argument>
                <argument>TARGET=${native.target}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <!-- Relative, because make cannot take a path with a space in it. -->
  <properties>
    <native.target>target</native.target>
  </properties>

  <profiles>
    <profile>
      <id>lint</id>
      <properties>
        <native.target>target/lint</native.target>
      </properties>
    </profile>
  </profiles>
</project>
