<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%d{ISO8601} %-5level %logger{30} %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${level:-INFO}">
    <appender-ref ref="console"/>
  </root>
</configuration>
