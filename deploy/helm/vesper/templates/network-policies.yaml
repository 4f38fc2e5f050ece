{{- /* Services fetch certificates and send webhooks to hosts that nobody knows beforehand, so their egress is open. */ -}}
{{- if .Values.networkPolicy.enabled }}
{{- range $name, $service := include "vesper.services" . | fromYaml }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "vesper.metadata" (list $ $name) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "vesper.selector" (list $ $name) | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              {{- include "vesper.releaseSelector" $ | nindent 14 }}
        {{- with $.Values.networkPolicy.from }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      ports:
        - {port: http}
        {{- if $service.tlsSecret }}
        - {port: https}
        {{- end }}
        {{- if $service.sipTlsPort }}
        - {port: sip-tls, protocol: TCP}
        {{- end }}
        {{- if $service.sipPort }}
        - {port: sip-udp, protocol: UDP}
        - {port: sip-tcp, protocol: TCP}
        {{- end }}
{{- end }}
{{- end }}
