{{- range $name, $service := include "vesper.services" . | fromYaml }}
{{- $type := $service.serviceType | default "ClusterIP" }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "vesper.metadata" (list $ $name) | nindent 2 }}
spec:
  selector:
    {{- include "vesper.selector" (list $ $name) | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
{{- if or $service.tlsSecret $service.sipPort }}
---
{{- /* Apart from the other, so that a load balancer never has the port without TLS. */}}
apiVersion: v1
kind: Service
metadata:
  {{- include "vesper.metadata" (list $ (print $name "-switches")) | nindent 2 }}
spec:
  type: {{ $type }}
  {{- if ne $type "ClusterIP" }}
  {{- /* The SIP listener knows a switch by its source address. */}}
  externalTrafficPolicy: Local
  {{- end }}
  selector:
    {{- include "vesper.selector" (list $ $name) | nindent 4 }}
  ports:
    {{- if $service.tlsSecret }}
    - {name: https, port: 8443, targetPort: https}
    {{- end }}
    {{- with $service.sipTlsPort }}
    - {name: sip-tls, port: {{ . }}, targetPort: sip-tls, protocol: TCP}
    {{- end }}
    {{- with $service.sipPort }}
    - {name: sip-udp, port: {{ . }}, targetPort: sip-udp, protocol: UDP}
    - {name: sip-tcp, port: {{ . }}, targetPort: sip-tcp, protocol: TCP}
    {{- end }}
{{- else if $service.serviceType }}
{{- fail (print "services." $name ".serviceType needs tlsSecret or sipPort.") }}
{{- end }}
{{- end }}
