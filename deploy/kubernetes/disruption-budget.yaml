apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: lifeprice
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: lifeprice
