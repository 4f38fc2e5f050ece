{{- /* A value that would be ignored is refused, or an operator could take an evaluation for production. */ -}}
{{- if .Values.evaluation.enabled }}
{{- range $name, $value := dict "existingSecret" .Values.existingSecret "postgres.url" .Values.postgres.url "kafka.bootstrapServers" .Values.kafka.bootstrapServers "oidc.issuer" .Values.oidc.issuer "oidc.keycloakUrl" .Values.oidc.keycloakUrl "trust.url" .Values.trust.url "trust.adminKey" .Values.trust.adminKey "ca.roots" .Values.ca.roots }}
{{- if $value }}{{ fail (print $name " needs evaluation.enabled=false.") }}{{ end }}
{{- end }}
{{- else }}
{{- $_ := required "existingSecret is needed when evaluation.enabled is false." .Values.existingSecret }}
{{- end }}
