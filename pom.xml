<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.warpfit</groupId>
  <artifactId>warpfit-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>Warpfit</name>
  <description>Chooses the thread-block shape of a CUDA kernel for each call.</description>

  <modules>
    <module>tuner/runtime</module>
    <module>tuner/emulator</module>
    <module>tuner/emulator-device</module>
    <module>tuner/profiler</module>
    <module>tuner/cli</module>
    <module>tuner/maven-plugin</module>
    <module>tuner/device-tests</module>
    <module>kernels</module>
    <module>suite</module>
    <module>suite/benchmarks</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <jackson.version>2.22.1</jackson.version>
    <jcuda.version>12.6.0</jcuda.version>
    <jmh.version>1.37</jmh.version>
    <!-- JUnit tags that the quick tests leave out. -->
    <warpfit.excludedTags>slow,gpu</warpfit.excludedTags>
    <warpfit.xlint>-Xlint:all</warpfit.xlint>
    <warpfit.errorProne>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-(test-)?sources/.*</warpfit.errorProne>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.warpfit</groupId>
        <artifactId>warpfit-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.warpfit</groupId>
        <artifactId>warpfit-emulator</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.warpfit</groupId>
        <artifactId>warpfit-emulator-device</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.warpfit</groupId>
        <artifactId>warpfit-profiler</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.warpfit</groupId>
        <artifactId>warpfit-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.warpfit</groupId>
        <artifactId>warpfit-kernels</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>com.fasterxml.jackson.core</groupId>
        <artifactId>jackson-core</artifactId>
        <version>${jackson.version}</version>
      </dependency>
      <dependency>
        <groupId>com.fasterxml.jackson.core</groupId>
        <artifactId>jackson-databind</artifactId>
        <version>${jackson.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.4.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.8.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <excludedGroups>${warpfit.excludedTags}</excludedGroups>
            <argLine>-Xmx2g -XX:+UseParallelGC</argLine>
            <systemPropertyVariables>
              <warpfit.root>${maven.multiModuleProjectDirectory}</warpfit.root>
            </systemPropertyVariables>
            <properties>
              <configurationParameters>
                jqwik.database = target/jqwik-database
                jqwik.reporting.onlyfailures = true
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.5.0</version>
          <configuration>
            <java>
              <googleJavaFormat>
                <version>1.28.0</version>
              </googleJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <!-- Adds the tests that take minutes. -->
      <id>slow</id>
      <properties>
        <warpfit.excludedTags>gpu</warpfit.excludedTags>
      </properties>
    </profile>
    <profile>
      <!-- Runs only the tests that need a physical GPU. -->
      <id>gpu</id>
      <properties>
        <warpfit.excludedTags>slow</warpfit.excludedTags>
        <groups>gpu</groups>
      </properties>
    </profile>
    <profile>
      <!-- Adds the archive that runs without a checkout. -->
      <id>dist</id>
      <modules>
        <module>suite/distribution</module>
      </modules>
    </profile>
    <profile>
      <!-- Error Prone on all code; NullAway and javac's own warnings on the source. -->
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.13.2</version>
                </path>
              </annotationProcessorPaths>
              <compilerArgs>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-Werror</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${warpfit.xlint}</arg>
                    <arg>${warpfit.errorProne} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.warpfit</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${warpfit.errorProne} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
