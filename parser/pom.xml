<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>castfix</groupId>
    <artifactId>castfix-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>castfix-parser</artifactId>

  <dependencies>
    <dependency>
      <groupId>castfix</groupId>
      <artifactId>castfix-lexer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.vbmacher</groupId>
      <artifactId>java-cup-runtime</artifactId>
      <version>${cup.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.vbmacher</groupId>
        <artifactId>cup-maven-plugin</artifactId>
        <version>${cup.version}</version>
        <configuration>
          <cupDefinition>${project.basedir}/src/main/cup/php.cup</cupDefinition>
          <packageName>castfix.parser</packageName>
          <className>Grammar</className>
          <symbolsName>Terminals</symbolsName>
          <expectedConflicts>0</expectedConflicts>
          <!-- CUP cannot emit an action table of more than 64 KB. -->
          <compactRed>true</compactRed>
          <noPositions>true</noPositions>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
