{{- /* Only these prefixes are routed, which leaves /q/health and /q/metrics inside the cluster. */ -}}
{{- $protocols := dict
  "numbering-admin" (list "/at") "resp-org" (list "/at") "claim-agent" (list "/at") "ca" (list "/acme")
  "ct-log" (list "/ct" "/stict") "auth-service" (list "/stir") "verify-service" (list "/stir") }}
{{- $hosts := dict }}
{{- range $name, $service := include "vesper.services" . | fromYaml }}
{{- with $service.host }}
{{- if hasKey $hosts . }}{{ fail (print "Two services have the host " . ". Each needs its own.") }}{{ end }}
{{- $_ := set $hosts . $name }}
{{- end }}
{{- end }}
{{- if $hosts }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "vesper.metadata" (list . "ingress") | nindent 2 }}
  {{- with .Values.ingress.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  tls:
    - secretName: {{ required "ingress.tlsSecret is needed when a service has a host." .Values.ingress.tlsSecret | quote }}
      hosts: {{ keys $hosts | sortAlpha | toJson }}
  rules:
    {{- range $host, $name := $hosts }}
    - host: {{ $host | quote }}
      http:
        paths:
          {{- range concat (list "/v1" "/pages" "/q/openapi") (get $protocols $name) }}
          - path: {{ . }}
            pathType: Prefix
            backend:
              service: {name: {{ include "vesper.name" (list $ $name) }}, port: {name: http}}
          {{- end }}
    {{- end }}
{{- end }}
