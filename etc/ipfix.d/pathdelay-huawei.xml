<?xml version="1.0" encoding="UTF-8"?>
<!-- Huawei's delay elements. Path Delay reads them without this file too, but OpenNMS then warns at every template. -->
<ipfix-elements>
  <scope>
    <pen>2011</pen>
    <name>Huawei path delay</name>
  </scope>
  <element>
    <id>521</id>
    <name>huaweiPathDelayMeanMicroseconds</name>
    <dataType>unsigned32</dataType>
  </element>
  <element>
    <id>523</id>
    <name>huaweiPathDelayMinMicroseconds</name>
    <dataType>unsigned32</dataType>
  </element>
  <element>
    <id>525</id>
    <name>huaweiPathDelayMaxMicroseconds</name>
    <dataType>unsigned32</dataType>
  </element>
  <element>
    <id>527</id>
    <name>huaweiPathDelaySumMicroseconds</name>
    <dataType>unsigned64</dataType>
  </element>
</ipfix-elements>
