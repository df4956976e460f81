# The rules that the demo runs the bundled series under.
series:
  - match: UNRATE
    tags: [labour]
    inverted: true
  - match: PAYEMS
    tags: [labour]
    transform: log100
  - match: [GDPC1, PCECC96, GPDIC1, INDPRO]
    tags: [output]
    transform: log100
  # The Sahm rule calls a recession at half a point.
  - match: sahm
    tags: [labour]
    inverted: true
    alerts: [{rule: threshold, of: observed, above: 0.5}]

derived:
  - id: sahm
    title: "Sahm rule: the rise in unemployment from its low of the year before"
    formula: "mean(UNRATE, 3) - min(lag(mean(UNRATE, 3), 1), 12)"

baskets:
  - id: us
    members: [PAYEMS, INDPRO, UNRATE]
    target: GDPC1

# Half the default, so that the basket follows the last months of the replay one by one.
settle: 1s
