# An example to copy. Every key is optional; docs/configuration.md lists them all.
# Run it with: cyclestream serve --config config/cyclestream.yaml

kafka:
  # Without bootstrap-servers, serve starts a broker of its own.
  # bootstrap-servers: broker:9092
  # properties: {security.protocol: SSL}
  prefix: cyclestream

# What the service fetches by itself: see docs/sources.md, us-economy.yaml and euro-area.yaml.
# sources:
#   - {sdmx: ecb, flow: EXR, key: M.USD.EUR.SP00.A, id: usd}
#   - {folder: /srv/drop}

# The first rule that matches a series' id is the one that applies.
series:
  # The Basel credit gap, with an alert where it passes 2 points.
  - match: "credit.*"
    filters: {gap: "hp:lambda=400000"}
    alerts: [{rule: threshold, filter: gap, above: 2}]

  # A rate needs no logarithm, and this one rises in bad times.
  - match: "UNRATE"
    inverted: true

  # Sales as they were rung up: remove the season, leave out the lockdown, refuse a moved decimal point.
  - match: "sales.*"
    transform: log100
    seasonal: adjust
    exclude: ["2020-03..2020-06"]
    suspect: reject

  # A spread goes below zero, so it takes no logarithm either.
  - match: spread

  # Levels that grow: with log100, a cycle reads as percent of trend.
  - match: "*"
    transform: log100
    filters: [hp, hamilton, cf]
    window: 10000
    history: 1200

# Monthly indicators that together call recessions, and nowcast this quarter's GDP.
# baskets:
#   - id: us
#     members: [PAYEMS, INDPRO, UNRATE]
#     target: GDPC1

# Series that are worked out from others: see docs/derived.md.
# derived:
#   - {id: spread, formula: "GS10 - TB3MS"}
