# Alerts on the health of the service. Alerts on the series themselves go to Alertmanager directly.
groups:
  - name: cyclestream
    rules:
      - alert: CyclestreamDown
        expr: up{job="cyclestream"} == 0 or absent(up{job="cyclestream"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: An instance cannot be scraped.

      - alert: CyclestreamNotReady
        expr: cyclestream_ready == 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: An instance has been rebalancing or restoring for ten minutes.

      # The instance stays ready meanwhile, as its series can still be read.
      - alert: CyclestreamLostKafka
        expr: max by (job, instance) (kafka_consumer_connection_count{job="cyclestream", client_id=~".*StreamThread-[0-9]+-consumer"}) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: An instance reaches no Kafka broker.

      # A broker that hangs keeps its connections open.
      - alert: CyclestreamStalled
        expr: cyclestream_stalled_seconds > 60
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: An instance reads no records, and gets no answer from Kafka.

      - alert: CyclestreamSeriesSetAside
        expr: cyclestream_series_set_aside > 0
        labels: { severity: critical }
        annotations:
          summary: Damaged or frozen series reject their records. The dashboard says how to mend them.

      - alert: CyclestreamWarns
        expr: cyclestream_warnings > cyclestream_series_set_aside
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: An instance has warnings. The dashboard says how to mend them.

      - alert: CyclestreamFallingBehind
        expr: max by (job) (kafka_consumer_fetch_manager_records_lag_max{job="cyclestream"}) > 10000
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: More than 10,000 records are waiting in one partition.

      - alert: CyclestreamSlow
        expr: histogram_quantile(0.95, sum by (job, le) (rate(cyclestream_delay_seconds_bucket[10m]))) > 10
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: One record in twenty waits over ten seconds for its estimates.

      - alert: CyclestreamRejectsRecords
        expr: sum by (job, code) (increase(cyclestream_rejects_total[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: Records were rejected as {{ $labels.code }}. The dashboard's Rejects page says why.

      - alert: CyclestreamFilterFails
        expr: sum by (job, filter) (increase(cyclestream_filter_failures_total[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: The filter {{ $labels.filter }} gave no estimate for some windows.

      # One alert that was given up on, or failures with no success among them.
      - alert: CyclestreamNotificationsFail
        expr: |
          increase(cyclestream_notifications_total{outcome="refused"}[15m]) > 0
          or (
            increase(cyclestream_notifications_total{outcome="failed"}[15m]) > 0
            unless ignoring (outcome) increase(cyclestream_notifications_total{outcome="delivered"}[15m]) > 0
          )
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The receiver {{ $labels.receiver }} is not taking alerts.

      - alert: CyclestreamSourceFails
        expr: max by (job, source) (cyclestream_source_failing) == 1
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The source {{ $labels.source }} has been failing for half an hour. /api/v1/sources says why.

      # A bad file is reported once, so its folder never fails for long.
      - alert: CyclestreamSourceSkipsFiles
        expr: max by (job, source) (increase(cyclestream_source_errors_total{kind="folder"}[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: The source {{ $labels.source }} could not read a file. /api/v1/sources says which.

      - alert: CyclestreamHeapNearlyFull
        expr: jvm_memory_usage_after_gc{job="cyclestream"} > 0.9
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The heap stays over 90% full after collections.
