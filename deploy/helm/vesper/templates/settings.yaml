{{- define "vesper.files" -}}
{{- $values := (first .).Values -}}
{{- $name := last . -}}
{{- $settings := include "vesper.settings" . | fromYaml -}}
{{- with $settings.Error }}{{ fail . }}{{ end -}}
application.properties: |
  {{- range $key, $value := mergeOverwrite $settings ((get $values.services $name).settings | default dict) }}
  {{- /* Helm would print a large number with an exponent. */}}
  {{ $key }}={{ kindIs "string" $value | ternary (toString $value) (toJson $value) | replace "\\" "\\\\" | replace "\n" "\\n" }}
  {{- end }}
{{- if not $values.evaluation.enabled }}
{{- if ne $name "numbering-admin" }}
admin-key.pem: {{ required "trust.adminKey is needed by every service but numbering-admin." $values.trust.adminKey | quote }}
{{- end }}
{{- if eq $name "ca" }}
roots.pem: {{ required "ca.roots is needed to run a CA." $values.ca.roots | quote }}
{{- end }}
{{- with $values.postgres.ca }}
postgres-ca.pem: {{ . | quote }}
{{- end }}
{{- with $values.kafka.ca }}
kafka-ca.pem: {{ . | quote }}
{{- end }}
{{- end }}
{{- end -}}

{{- range $name, $_ := include "vesper.services" . | fromYaml }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "vesper.metadata" (list $ $name) | nindent 2 }}
data:
  {{- include "vesper.files" (list $ $name) | nindent 2 }}
{{- end }}
