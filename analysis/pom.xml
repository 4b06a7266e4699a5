<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>castfix</groupId>
    <artifactId>castfix-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>castfix-analysis</artifactId>

  <dependencies>
    <dependency>
      <groupId>castfix</groupId>
      <artifactId>castfix-parser</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.jsqlparser</groupId>
      <artifactId>jsqlparser</artifactId>
      <version>5.4</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
