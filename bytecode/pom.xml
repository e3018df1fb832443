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

  <build>
    <plugins>
      <!-- The tests use the explorer's oracle. Its sources are compiled again, since `make build` would make no test jar. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${project.basedir}/../explorer/src/test/java</root>
              </compileSourceRoots>
              <testExcludes>
                <exclude>dev/reftorture/explorer/*.java</exclude>
                <exclude>dev/reftorture/explorer/**/*Test.java</exclude>
              </testExcludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
