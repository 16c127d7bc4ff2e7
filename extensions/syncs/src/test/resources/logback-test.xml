<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0} %msg%n</pattern>
    </encoder>
  </appender>
  <!-- Many tests provoke failures. Run with -Dlog=WARN to see them. -->
  <root level="${log:-OFF}">
    <appender-ref ref="console"/>
  </root>
</configuration>
