<?xml version="1.0" encoding="UTF-8"?>
<!-- A user with no optional library. Install ees-hipparchus first, then run mvn test here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>plain-consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <hipparchus.version>4.0.3</hipparchus.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.eesrk</groupId>
      <artifactId>ees-hipparchus</artifactId>
      <version>0.3.0</version>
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
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <systemPropertyVariables>
            <hipparchus.version>${hipparchus.version}</hipparchus.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Needs Java 21. -->
    <profile>
      <id>hipparchus-5</id>
      <properties>
        <hipparchus.version>5.0</hipparchus.version>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.hipparchus</groupId>
          <artifactId>hipparchus-core</artifactId>
          <version>${hipparchus.version}</version>
        </dependency>
        <dependency>
          <groupId>org.hipparchus</groupId>
          <artifactId>hipparchus-ode</artifactId>
          <version>${hipparchus.version}</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
