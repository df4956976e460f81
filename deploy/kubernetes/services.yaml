apiVersion: v1
kind: Service
metadata:
  name: cyclestream
spec:
  selector: { app.kubernetes.io/name: cyclestream }
  ports: [{ name: http, port: 8080, targetPort: http }]
---
# Gives each pod the name by which the others ask it for its series.
apiVersion: v1
kind: Service
metadata:
  name: cyclestream-peers
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: cyclestream }
  ports: [{ name: http, port: 8080, targetPort: http }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: cyclestream
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: cyclestream }
