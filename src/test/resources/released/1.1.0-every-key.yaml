# The keys that 1.1.0 added to those of 1.0.0. With no cache, each series leaves a snapshot.
cache-mb: 0
http:
  token: secret
  read-token: reader
  read-token-file:
notifications:
  webhook: http://127.0.0.1:1/a
  format: slack
  secret-file:
  routes:
    - {name: desk, match: ["PAY*"], tags: labour, rules: [downturn, overdue, recession], statuses: firing, webhook: "http://127.0.0.1:1/b", format: json, secret-file: }
    - {alertmanager: "http://127.0.0.1:1"}
sources:
  - {fred: [GDPC1], vintages: true, api-key-file: , every: 15m, prefix: us., live: true, base-url: "http://127.0.0.1:1", timeout: 10s, max-mb: 8}
  - {sdmx: ecb, flow: EXR, key: M.USD.EUR.SP00.A, start: 2000-01, id: usd}
  - {dbnomics: BCB/bop/S1-A}
  - {worldbank: NY.GDP.MKTP.CD, countries: [TON, WSM]}
  - {url: "http://127.0.0.1:1/sales.csv", decimal: comma, delimiter: semicolon, date-order: dmy}
  - {folder: /srv/drop, settle: 5s}
  - {topic: shop, series: "shop.{/region}", period: /month, value: /total, frequency: monthly, vintage: /sent, period-unit: days, schema-registry: "http://127.0.0.1:1"}
settle: 1s
derived:
  - {id: sahm, formula: "mean(UNRATE, 3) - min(lag(mean(UNRATE, 3), 1), 12)", title: Sahm rule, units: Points, settle: 2s}
  - {id: incomplete, formula: "UNRATE - absent"}
baskets:
  - {id: us, members: [PAYEMS, INDPRO, UNRATE], target: GDPC1, alerts: [{rule: recession, drop: 0.7}], settle: 2s}
series:
  - {match: PAYEMS, transform: log100, release-log-kb: 0}
  - match: [GDPC1, "GNP*"]
    tags: [labour, national]
    transform: log100
    exclude: ["2001-09..2001-12"]
    suspect: reject
  - match: INDPRO
    transform: log100
    seasonal: adjust
    release-log-kb: 2
  - match: UNRATE
    release-log-kb: 2
    inverted: true
    alerts:
      - {rule: threshold, of: observed, above: 6}
      - {rule: threshold, of: sigmas, filter: hp, above: 1}
  - match: late
    alerts: [{rule: overdue, after: 1h}]
