<?xml version="1.0" encoding="UTF-8"?>
<property-edits xmlns="http://karaf.apache.org/tools/property-edits/1.0.0">
  <edits>
    <edit>
      <file>org.apache.karaf.shell.cfg</file>
      <operation>put</operation>
      <key>sshHost</key>
      <value>127.0.0.1</value>
    </edit>
    <!-- SFTP and SCP ignore roles, and would open all files to any login. -->
    <edit>
      <file>org.apache.karaf.shell.cfg</file>
      <operation>put</operation>
      <key>sftpEnabled</key>
      <value>false</value>
    </edit>
    <edit>
      <file>custom.properties</file>
      <operation>put</operation>
      <key>karaf.shutdown.host</key>
      <value>127.0.0.1</value>
    </edit>
    <edit>
      <file>org.apache.karaf.jaas.cfg</file>
      <operation>put</operation>
      <key>audit.eventadmin.enabled</key>
      <value>false</value>
    </edit>
    <!-- The prompt comes once the pathdelay: commands exist. -->
    <edit>
      <file>custom.properties</file>
      <operation>put</operation>
      <key>karaf.delay.console</key>
      <value>true</value>
    </edit>
    <edit>
      <file>custom.properties</file>
      <operation>put</operation>
      <key>karaf.startup.message</key>
      <value>Starting Path Delay...</value>
    </edit>
  </edits>
</property-edits>
