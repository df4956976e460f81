apiVersion: 1
providers:
  - name: cyclestream
    type: file
    options: { path: /etc/grafana/dashboards }
