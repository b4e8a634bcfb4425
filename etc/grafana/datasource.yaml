# For Grafana's provisioning/datasources folder. Set url, and put OpenNMS's indexPrefix, if any, before netflow.
apiVersion: 1
datasources:
  - name: OpenNMS flows
    type: elasticsearch
    access: proxy
    url: http://localhost:9200
    jsonData:
      index: netflow-*
      timeField: "@timestamp"
      timeInterval: 1m
