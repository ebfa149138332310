apiVersion: apps/v1
kind: Deployment
metadata:
  name: lifeprice
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: lifeprice
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: lifeprice
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8000"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The drain, the 60 seconds that requests get to finish, and a margin.
      terminationGracePeriodSeconds: 75
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: lifeprice
      containers:
        - name: lifeprice
          # Build the Dockerfile, push it to your registry, and name it here.
          image: registry.example.com/lifeprice:1.0.0
          ports:
            - name: http
              containerPort: 8000
          env:
            - name: LIFEPRICE_API_KEYS
              valueFrom:
                secretKeyRef:
                  name: lifeprice
                  key: api-keys
            # Requests keep coming for a moment after a pod is told to stop.
            - name: LIFEPRICE_DRAIN_SECONDS
              value: "10"
          startupProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /ready, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
          resources:
            requests: {cpu: "1", memory: 1Gi}
            # A simulation runs beside the event loop, so one worker can use two cores.
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 4Gi
