# promtool test rules deploy/prometheus/rules-test.yml
rule_files: [rules.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="cyclestream",instance="a"}', values: 1x5 0x30 }
    alert_rule_test:
      - { alertname: CyclestreamDown, eval_time: 4m, exp_alerts: [] }
      - alertname: CyclestreamDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: critical, job: cyclestream, instance: a }
            exp_annotations:
              summary: An instance cannot be scraped.
  - interval: 1m
    input_series:
      - { series: 'cyclestream_ready{instance="a"}', values: 0x30 }
    alert_rule_test:
      - { alertname: CyclestreamNotReady, eval_time: 5m, exp_alerts: [] }
      - alertname: CyclestreamNotReady
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: critical, instance: a }
            exp_annotations:
              summary: An instance has been rebalancing or restoring for ten minutes.
  - interval: 1m
    input_series:
      - { series: 'kafka_consumer_connection_count{job="cyclestream",client_id="c-StreamThread-1-consumer"}', values: 3x5 0x30 }
      - { series: 'kafka_consumer_connection_count{job="cyclestream",client_id="c-StateUpdater-1-restore-consumer"}', values: 2x35 }
    alert_rule_test:
      - { alertname: CyclestreamLostKafka, eval_time: 5m, exp_alerts: [] }
      - alertname: CyclestreamLostKafka
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: critical, job: cyclestream }
            exp_annotations:
              summary: An instance reaches no Kafka broker.
  - interval: 1m
    input_series:
      - { series: 'kafka_consumer_fetch_manager_records_lag_max{job="cyclestream"}', values: 0+2000x30 }
    alert_rule_test:
      - { alertname: CyclestreamFallingBehind, eval_time: 10m, exp_alerts: [] }
      - alertname: CyclestreamFallingBehind
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: cyclestream }
            exp_annotations:
              summary: More than 10,000 records are waiting in one partition.
  - interval: 1m
    input_series:
      - { series: 'cyclestream_delay_seconds_bucket{job="j",le="10"}', values: 0+5x30 }
      - { series: 'cyclestream_delay_seconds_bucket{job="j",le="60"}', values: 0+10x30 }
      - { series: 'cyclestream_delay_seconds_bucket{job="j",le="+Inf"}', values: 0+10x30 }
    alert_rule_test:
      - { alertname: CyclestreamSlow, eval_time: 10m, exp_alerts: [] }
      - alertname: CyclestreamSlow
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: j }
            exp_annotations:
              summary: One record in twenty waits over ten seconds for its estimates.
  - interval: 1m
    input_series:
      - { series: 'cyclestream_rejects_total{job="j",code="bad-json"}', values: 0x10 1x10 }
    alert_rule_test:
      - { alertname: CyclestreamRejectsRecords, eval_time: 9m, exp_alerts: [] }
      - alertname: CyclestreamRejectsRecords
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: warning, job: j, code: bad-json }
            exp_annotations:
              summary: Records were rejected as bad-json. The dashboard's Rejects page says why.
  - interval: 1m
    input_series:
      - { series: 'cyclestream_filter_failures_total{job="j",filter="bn"}', values: 0x10 1x10 }
    alert_rule_test:
      - { alertname: CyclestreamFilterFails, eval_time: 9m, exp_alerts: [] }
      - alertname: CyclestreamFilterFails
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: warning, job: j, filter: bn }
            exp_annotations:
              summary: The filter bn gave no estimate for some windows.
  - interval: 1m
    input_series:
      - { series: 'cyclestream_notifications_total{receiver="webhook-1",outcome="failed"}', values: 0+1x30 }
      - { series: 'cyclestream_notifications_total{receiver="webhook-2",outcome="delivered"}', values: 0+1x30 }
    alert_rule_test:
      - { alertname: CyclestreamNotificationsFail, eval_time: 5m, exp_alerts: [] }
      - alertname: CyclestreamNotificationsFail
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical, receiver: webhook-1, outcome: failed }
            exp_annotations:
              summary: The receiver webhook-1 is not taking alerts.
  - interval: 1m
    input_series:
      - { series: 'cyclestream_notifications_total{receiver="once-refused",outcome="refused"}', values: 0x5 1x30 }
      - { series: 'cyclestream_notifications_total{receiver="once-failed",outcome="failed"}', values: 0x5 1x30 }
      - { series: 'cyclestream_notifications_total{receiver="once-failed",outcome="delivered"}', values: 0x5 1x30 }
    alert_rule_test:
      - alertname: CyclestreamNotificationsFail
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical, receiver: once-refused, outcome: refused }
            exp_annotations:
              summary: The receiver once-refused is not taking alerts.
      - { alertname: CyclestreamNotificationsFail, eval_time: 25m, exp_alerts: [] }
  - interval: 1m
    input_series:
      - { series: 'cyclestream_stalled_seconds{instance="a"}', values: 1x5 30+60x10 }
      - { series: 'cyclestream_series_set_aside{instance="a"}', values: 1x30 }
      - { series: 'cyclestream_warnings{instance="a"}', values: 1x30 }
      - { series: 'cyclestream_series_set_aside{instance="b"}', values: 0x30 }
      - { series: 'cyclestream_warnings{instance="b"}', values: 1x30 }
    alert_rule_test:
      - { alertname: CyclestreamStalled, eval_time: 6m, exp_alerts: [] }
      - alertname: CyclestreamStalled
        eval_time: 9m
        exp_alerts:
          - exp_labels: { severity: critical, instance: a }
            exp_annotations:
              summary: An instance reads no records, and gets no answer from Kafka.
      - alertname: CyclestreamSeriesSetAside
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: critical, instance: a }
            exp_annotations:
              summary: Damaged or frozen series reject their records. The dashboard says how to mend them.
      - alertname: CyclestreamWarns
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, instance: b }
            exp_annotations:
              summary: An instance has warnings. The dashboard says how to mend them.
  - interval: 1m
    input_series:
      - { series: 'jvm_memory_usage_after_gc{job="cyclestream"}', values: 0.95x30 }
    alert_rule_test:
      - { alertname: CyclestreamHeapNearlyFull, eval_time: 5m, exp_alerts: [] }
      - alertname: CyclestreamHeapNearlyFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: cyclestream }
            exp_annotations:
              summary: The heap stays over 90% full after collections.
  - interval: 1m
    input_series:
      - { series: 'cyclestream_source_failing{source="fred:GDPC1",instance="a"}', values: 0x5 1x40 }
      - { series: 'cyclestream_source_failing{source="fred:GDPC1",instance="b"}', values: 0x5 1x40 }
      - { series: 'cyclestream_source_failing{source="fred:PAYEMS",instance="a"}', values: 1x20 0x25 }
      - { series: 'cyclestream_source_errors_total{source="folder:/srv/drop",kind="folder"}', values: 0x5 1x40 }
    alert_rule_test:
      - { alertname: CyclestreamSourceFails, eval_time: 25m, exp_alerts: [] }
      - alertname: CyclestreamSourceFails
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: warning, source: "fred:GDPC1" }
            exp_annotations:
              summary: The source fred:GDPC1 has been failing for half an hour. /api/v1/sources says why.
      - { alertname: CyclestreamSourceSkipsFiles, eval_time: 30m, exp_alerts: [] }
      - alertname: CyclestreamSourceSkipsFiles
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: warning, source: "folder:/srv/drop" }
            exp_annotations:
              summary: The source folder:/srv/drop could not read a file. /api/v1/sources says which.
