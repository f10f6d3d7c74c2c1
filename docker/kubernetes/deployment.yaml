apiVersion: apps/v1
kind: Deployment
metadata:
  name: stable-lattice
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels: { app: stable-lattice }
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels: { app: stable-lattice }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Longer than DRAIN_DELAY_MS, TRANSFER_TIMEOUT_MS and TIME_LIMIT_MS together.
      terminationGracePeriodSeconds: 170
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: stable-lattice
          # Push the image to your registry, and name it here.
          image: stable-lattice:0.2.0
          ports:
            - { name: http, containerPort: 3000 }
          env:
            # Requests keep coming for a moment after a pod is told to stop.
            - { name: DRAIN_DELAY_MS, value: "10000" }
            - name: API_KEYS
              valueFrom:
                secretKeyRef: { name: stable-lattice, key: api-keys }
          resources:
            requests: { cpu: "1", memory: 4Gi }
            # The CPU limit sets the number of workers.
            limits: { cpu: "2", memory: 4Gi }
          startupProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /ready, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
