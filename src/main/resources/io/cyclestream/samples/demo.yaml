# The rules that the demo runs the bundled series under.
series:
  - match: UNRATE
    inverted: true
  - &percent
    match: GDPC1
    transform: log100
  - {<<: *percent, match: PCECC96}
  - {<<: *percent, match: GPDIC1}
  - {<<: *percent, match: PAYEMS}
  - {<<: *percent, match: INDPRO}
