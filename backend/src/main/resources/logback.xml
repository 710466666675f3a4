<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Standard output is kept for results, so that it can be piped. -->
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>

  <logger name="dev.rondo" level="${rondo.log:-INFO}"/>
  <!-- Their failures reach people as errors of a start or of a block. -->
  <logger name="org.flywaydb" level="OFF"/>
  <logger name="com.zaxxer.hikari" level="OFF"/>

  <!-- It logs an error whenever a browser drops its connection. -->
  <logger name="io.vertx.ext.web.handler.sockjs.impl.EventBusBridgeImpl" level="OFF"/>

  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
