{{/*
A server of the evaluation: one pod with a volume named data. It takes a dict of top, name, uid, port and clients.
Without clients, whoever may reach the services may reach it. vesper.NAME.container and .volumes give the rest.
*/}}
{{- define "vesper.server" -}}
{{- $this := list .top .name -}}
{{- $values := .top.Values -}}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
spec:
  serviceName: {{ include "vesper.name" $this }}
  selector:
    matchLabels:
      {{- include "vesper.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- /* Without the version, so that an upgrade of VESPER does not restart it. */}}
        {{- include "vesper.selector" $this | nindent 8 }}
    spec:
      {{- include "vesper.pod" (list .top .uid) | nindent 6 }}
      automountServiceAccountToken: false
      containers:
        - name: {{ .name }}
          image: {{ get $values.evaluation.images .name | quote }}
          ports:
            - {name: main, containerPort: {{ .port }}}
          {{- include (print "vesper." .name ".container") .top | nindent 10 }}
      {{- with include (print "vesper." .name ".volumes") .top }}
      volumes:
        {{- . | nindent 8 }}
      {{- end }}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $values.evaluation.storageClass }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources: {requests: {storage: {{ $values.evaluation.storageSize }}}}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
spec:
  selector:
    {{- include "vesper.selector" $this | nindent 4 }}
  ports:
    - {name: main, port: {{ .port }}, targetPort: main}
{{- if $values.networkPolicy.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "vesper.selector" $this | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              {{- include "vesper.releaseSelector" .top | nindent 14 }}
            {{- with .clients }}
            matchExpressions:
              - {key: app.kubernetes.io/component, operator: In, values: {{ toJson . }}}
            {{- end }}
        {{- if not .clients }}
        {{- with $values.networkPolicy.from }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
        {{- end }}
      ports:
        - {port: main}
{{- end }}
{{- end -}}
