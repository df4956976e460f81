apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: cyclestream
spec:
  serviceName: cyclestream-peers
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app.kubernetes.io/name: cyclestream }
  template:
    metadata:
      labels: { app.kubernetes.io/name: cyclestream }
    spec:
      # Kubernetes would otherwise set CYCLESTREAM_PORT and the like, after the Service's name.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: cyclestream }
      containers:
        - name: cyclestream
          image: cyclestream
          args: [serve, --config, /etc/cyclestream/cyclestream.yaml]
          env:
            - name: POD_NAME
              valueFrom: { fieldRef: { fieldPath: metadata.name } }
            - name: CYCLESTREAM_HTTP_ADVERTISED
              value: $(POD_NAME).cyclestream-peers:8080
            - name: CYCLESTREAM_HTTP_TOKEN
              valueFrom: { secretKeyRef: { name: cyclestream-token, key: token } }
          ports: [{ name: http, containerPort: 8080 }]
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          # A rebalance touches all pods at once, so a short one must not empty the Service.
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 6
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /var/lib/cyclestream }
            - { name: config, mountPath: /etc/cyclestream, readOnly: true }
            - { name: tmp, mountPath: /tmp } # RocksDB unpacks its native library here
      volumes:
        - { name: config, configMap: { name: cyclestream } }
        - { name: tmp, emptyDir: {} }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 10Gi } }
