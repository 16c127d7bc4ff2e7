<configuration>
  <!-- The data holds failures on purpose. -->
  <root level="OFF"/>
</configuration>
