# The US business cycle, from FRED. Get a free key at https://fredaccount.stlouisfed.org/apikeys, then:
#   FRED_API_KEY=... cyclestream serve --config config/us-economy.yaml

sources:
  # With every past vintage, for the first-release view: real GDP and payrolls.
  - {fred: [GDPC1, PAYEMS], vintages: true}
  - fred:
      - PCECC96  # real consumption
      - GPDIC1   # real private investment
      - INDPRO   # industrial production
      - W875RX1  # real personal income, less transfers
      - HOUST    # housing starts
      - AWHMAN   # weekly hours in manufacturing
      - UNRATE   # unemployment rate
      - ICSA     # initial claims for unemployment insurance, weekly
      - CPIAUCSL # consumer prices
      - PCEPILFE # prices of consumption, less food and energy
      - GS10     # 10-year Treasury yield
      - TB3MS    # 3-month Treasury bill rate

derived:
  - {id: inflation, formula: "growth(CPIAUCSL, 12)"}
  - {id: core-inflation, formula: "growth(PCEPILFE, 12)"}
  - {id: yield-spread, formula: "GS10 - TB3MS"}
  - {id: sahm, formula: "mean(UNRATE, 3) - min(lag(mean(UNRATE, 3), 1), 12)"}

# A composite index, a recession alert, and a nowcast of this quarter's GDP.
baskets:
  - {id: us, members: [PAYEMS, INDPRO, AWHMAN, HOUST, UNRATE], target: GDPC1}

series:
  # With log100, a cycle reads as percent of trend.
  - match: [GDPC1, PCECC96, GPDIC1, INDPRO, W875RX1, HOUST]
    tags: [activity]
    transform: log100
    alerts: &usual [{rule: turn}, {rule: downturn}, {rule: overdue}]
  - {match: [PAYEMS, AWHMAN], tags: [labour], transform: log100, alerts: *usual}
  - {match: UNRATE, tags: [labour], inverted: true, alerts: *usual}
  - {match: ICSA, tags: [labour], transform: log100, inverted: true, alerts: [{rule: downturn}]}

  # Sahm's rule: unemployment half a point above its low of the past year.
  - {match: sahm, tags: [labour], inverted: true, alerts: [{rule: threshold, of: observed, above: 0.5}]}
  # An inverted yield curve.
  - {match: yield-spread, tags: [rates], alerts: [{rule: threshold, of: observed, below: 0}]}
  - {match: [GS10, TB3MS], tags: [rates], alerts: []}
  - {match: "*inflation", tags: [prices], alerts: [{rule: threshold, of: observed, above: 4}]}
  - {match: [CPIAUCSL, PCEPILFE], tags: [prices], transform: log100, alerts: []}
