<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.periastron</groupId>
    <artifactId>periastron</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>search-core</artifactId>
  <description>Conditioning, the matched filter, triggers and simulated strain.</description>

  <properties>
    <tests.concurrent>true</tests.concurrent>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.periastron</groupId>
      <artifactId>waveform-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.periastron</groupId>
      <artifactId>waveform-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Java 17 always warns of an incubating module, so the one class that needs it is
             compiled apart, and every other warning can stay an error. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/Vector*.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>vector-kernel</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/Vector*.java</include>
              </includes>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>narrow-vectors</id>
      <activation>
        <property>
          <name>tests.slow</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <!-- The other tests use the widest vectors that the processor has. -->
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>vectors-of-128-bits</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${argLine} -XX:MaxVectorSize=16</argLine>
                  <includes>
                    <include>FilterAccuracyTest</include>
                    <include>SparseFilterTest</include>
                  </includes>
                  <reportNameSuffix>128-bits</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>vectors-of-256-bits</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${argLine} -XX:MaxVectorSize=32</argLine>
                  <includes>
                    <include>FilterAccuracyTest</include>
                    <include>SparseFilterTest</include>
                  </includes>
                  <reportNameSuffix>256-bits</reportNameSuffix>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
