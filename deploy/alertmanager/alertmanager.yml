# Alerts show at http://localhost:9093. To be told of them, give the receiver an integration.
route:
  receiver: default
  group_by: [alertname]

receivers:
  - name: default
