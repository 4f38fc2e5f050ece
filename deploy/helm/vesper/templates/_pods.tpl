{{/* What every pod's spec has, for the restricted Pod Security profile. It takes (list $ UID). */}}
{{- define "vesper.pod" -}}
{{- $values := (first .).Values -}}
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: {{ last . }}
  runAsGroup: {{ last . }}
  fsGroup: {{ last . }}
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
{{- with $values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- with $values.nodeSelector }}
nodeSelector: {{- toYaml . | nindent 2 }}
{{- end }}
{{- with $values.tolerations }}
tolerations: {{- toYaml . | nindent 2 }}
{{- end }}
{{- end -}}

{{/* It takes whether the root is read-only. */}}
{{- define "vesper.confinement" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: {{ . }}
  capabilities: {drop: [ALL]}
{{- end -}}

{{/* What a container of the vesper command has beside its arguments and mounts. */}}
{{- define "vesper.command" -}}
image: {{ include "vesper.image" (list . "cli") | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
resources: {requests: {cpu: 100m, memory: 192Mi}, limits: {memory: 384Mi}}
{{ include "vesper.confinement" true }}
{{- end -}}
