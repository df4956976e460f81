kafka:
  bootstrap-servers: kafka:9092
  partitions: 12 # the most instances that can share the work; it cannot be changed later
  replication-factor: 3
  properties:
    num.standby.replicas: 1 # a second pod keeps a warm copy of each series
