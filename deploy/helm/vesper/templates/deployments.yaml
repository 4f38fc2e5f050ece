{{- range $name, $service := include "vesper.services" . | fromYaml }}
{{- $this := list $ $name }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
spec:
  {{- if not ($service.autoscaling).enabled }}
  replicas: {{ $service.replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      {{- include "vesper.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "vesper.labels" $this | nindent 8 }}
      annotations:
        checksum/settings: {{ include "vesper.files" $this | sha256sum | quote }}
    spec:
      {{- include "vesper.pod" (list $ 10001) | nindent 6 }}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "vesper.selector" $this | nindent 14 }}
      containers:
        - name: {{ $name }}
          image: {{ $service.image | default (include "vesper.image" $this) | quote }}
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          {{- include "vesper.confinement" true | nindent 10 }}
          resources:
            {{- toYaml $service.resources | nindent 12 }}
          ports:
            - {name: http, containerPort: 8080}
            {{- if $service.tlsSecret }}
            - {name: https, containerPort: 8443}
            {{- end }}
            {{- with $service.sipTlsPort }}
            - {name: sip-tls, containerPort: {{ . }}, protocol: TCP}
            {{- end }}
            {{- with $service.sipPort }}
            - {name: sip-udp, containerPort: {{ . }}, protocol: UDP}
            - {name: sip-tcp, containerPort: {{ . }}, protocol: TCP}
            {{- end }}
          env:
            - {name: JDK_JAVA_OPTIONS, value: {{ $service.jvmOptions | quote }}}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            {{- range $variable, $key := include "vesper.secretSettings" $this | fromYaml }}
            - name: {{ $variable }}
              valueFrom:
                secretKeyRef: {name: {{ include "vesper.secret" $ | quote }}, key: {{ $key }}}
            {{- end }}
            {{- with $service.extraEnv }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            {{- if $service.tlsSecret }}
            - {name: tls, mountPath: /etc/tls, readOnly: true}
            {{- end }}
            {{- with $service.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: {{ include "vesper.name" $this }}}
              {{- if and $.Values.evaluation.enabled (ne $name "numbering-admin") }}
              - secret:
                  name: {{ include "vesper.secret" $ }}
                  items:
                    - {key: admin-key.pem, path: admin-key.pem}
                    {{- if eq $name "ca" }}
                    - {key: root.pem, path: roots.pem}
                    {{- end }}
              {{- end }}
        {{- /* Native libraries are unpacked here, so it must allow execution. */}}
        - {name: tmp, emptyDir: {}}
        {{- with $service.tlsSecret }}
        - {name: tls, secret: {secretName: {{ . | quote }}}}
        {{- end }}
        {{- with $service.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
{{- end }}
