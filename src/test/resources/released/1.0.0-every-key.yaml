data-dir: data
cache-mb: 64
kafka:
  bootstrap-servers: localhost:9092
  port: 9093
  prefix: cycles
  partitions: 2
  replication-factor: 1
  properties: {linger.ms: 5}
http:
  host: 127.0.0.1
  port: 8081
  token: secret
  token-file:
  allow-anonymous: false
  advertised: node-1:8081
  allowed-hosts: [cycles.example.org]
  max-body-mb: 8
  max-event-clients: 10
  cycle-gauges: ["GDP*"]
  max-cycle-gauges: 10
notifications:
  webhook: [http://127.0.0.1:1/a, http://127.0.0.1:1/b]
  alertmanager: http://127.0.0.1:1
  dashboard-url: https://cycles.example.org
series:
  - match: "credit.*"
    transform: log
    filters: {gap: "hp:lambda=400000", band: "cf:pl=6,pu=32"}
    window: 200
    history: 100
    frequency: quarterly
    max-gap: 8
    inverted: true
    nowcast: true
    horizon: 8
    alerts:
      - {rule: turn, filter: band, provisional: 0.5, confirm: 2}
      - {rule: downturn, filter: gap, inverted: false, drop: 1, depth: 0.00001, within: 3}
      - {rule: threshold, filter: band, above: 2, below: -0.01, margin: 0.002}
      - {rule: threshold, filter: gap, above: 2e10}
  - match: UNRATE
    inverted: true
    filters: [hp, cf]
    nowcast: false
  - match: PAYEMS
    transform: log100
    alerts: []
