<!-- Nothing is logged until a command names a file: see Logs. -->
<configuration>
  <root level="OFF"/>
</configuration>
