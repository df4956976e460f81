# The euro area's business cycle, from Eurostat and the ECB. Neither needs a key:
#   cyclestream serve --config config/euro-area.yaml
#
# EA21 is Eurostat's code for the area's 21 members, and changes when a country joins.

sources:
  # Real GDP, of the area and of its four largest economies.
  - {sdmx: eurostat, flow: namq_10_gdp, key: Q.CLV20_MEUR.SCA.B1GQ.EA21, id: gdp}
  - {sdmx: eurostat, flow: namq_10_gdp, key: Q.CLV20_MEUR.SCA.B1GQ.DE, id: gdp.germany}
  - {sdmx: eurostat, flow: namq_10_gdp, key: Q.CLV20_MEUR.SCA.B1GQ.FR, id: gdp.france}
  - {sdmx: eurostat, flow: namq_10_gdp, key: Q.CLV20_MEUR.SCA.B1GQ.IT, id: gdp.italy}
  - {sdmx: eurostat, flow: namq_10_gdp, key: Q.CLV20_MEUR.SCA.B1GQ.ES, id: gdp.spain}
  - {sdmx: eurostat, flow: sts_inpr_m, key: M.PRD.B-D.SCA.I21.EA21, id: production}
  - {sdmx: eurostat, flow: sts_trtu_m, key: M.VOL_SLS.G47.SCA.I21.EA21, id: retail}
  - {sdmx: eurostat, flow: une_rt_m, key: M.SA.TOTAL.PC_ACT.T.EA21, id: unemployment}
  - {sdmx: eurostat, flow: ei_bssi_m_r2, key: M.BS-ESI-I.SA.EA21, id: sentiment}
  # Consumer prices and loans to firms, both in percent on the year.
  - {sdmx: ecb, flow: HICP, key: M.U2.N.000000.4D0.ANR, id: inflation}
  - {sdmx: ecb, flow: BSI, key: M.U2.Y.U.A20T.A.I.U2.2240.Z01.A, id: loan-growth}
  - {sdmx: ecb, flow: FM, key: M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA, id: euribor}
  - {sdmx: ecb, flow: FM, key: M.U2.EUR.4F.BB.U2_10Y.YLD, id: bond-yield}
  - {sdmx: ecb, flow: EXR, key: M.USD.EUR.SP00.A, id: usd}

derived:
  - {id: yield-spread, formula: "`bond-yield` - euribor"}

# A composite index, a recession alert, and a nowcast of this quarter's GDP.
baskets:
  - {id: euro-area, members: [production, retail, unemployment, sentiment], target: gdp}

series:
  # With log100, a cycle reads as percent of trend.
  - match: ["gdp*", production, retail]
    tags: [activity]
    transform: log100
    alerts: &usual [{rule: turn}, {rule: downturn}, {rule: overdue}]
  - {match: sentiment, tags: [activity], alerts: *usual}
  - {match: unemployment, tags: [labour], inverted: true, alerts: *usual}

  # A point either side of the ECB's target.
  - match: inflation
    tags: [prices]
    alerts: [{rule: threshold, of: observed, above: 3, below: 1}]
  # Shrinking credit, and an inverted yield curve.
  - {match: [loan-growth, yield-spread], tags: [finance], alerts: [{rule: threshold, of: observed, below: 0}]}
  - {match: [euribor, bond-yield], tags: [finance], alerts: []}
  - {match: usd, tags: [finance], transform: log100, alerts: []}
