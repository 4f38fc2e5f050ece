{{/* Most helpers take (list $ COMPONENT), where a component is a service, a server or a job. */}}

{{- define "vesper.fullname" -}}
{{- $name := contains "vesper" .Release.Name | ternary .Release.Name (printf "%s-vesper" .Release.Name) -}}
{{- if gt (len $name) 39 -}}
{{- fail "The release name is too long: with -vesper after it, it may have 39 characters." -}}
{{- end -}}
{{- $name -}}
{{- end -}}

{{- define "vesper.name" -}}
{{ include "vesper.fullname" (first .) }}-{{ last . }}
{{- end -}}

{{- define "vesper.host" -}}
{{ include "vesper.name" . }}.{{ (first .).Release.Namespace }}.svc
{{- end -}}

{{- define "vesper.url" -}}
http://{{ include "vesper.host" . }}:8080
{{- end -}}

{{- define "vesper.publicUrl" -}}
{{- $host := (get (first .).Values.services (last .)).host -}}
{{ empty $host | ternary (include "vesper.url" .) (print "https://" $host) }}
{{- end -}}

{{- define "vesper.secret" -}}
{{ .Values.evaluation.enabled | ternary (include "vesper.name" (list . "generated")) .Values.existingSecret }}
{{- end -}}

{{- define "vesper.image" -}}
{{- $top := first . -}}
{{ $top.Values.image.prefix }}/{{ last . }}:{{ $top.Values.image.tag | default $top.Chart.AppVersion }}
{{- end -}}

{{- define "vesper.releaseSelector" -}}
app.kubernetes.io/name: vesper
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "vesper.selector" -}}
{{ include "vesper.releaseSelector" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{- define "vesper.labels" -}}
{{ include "vesper.selector" . }}
app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
{{- end -}}

{{- define "vesper.metadata" -}}
name: {{ include "vesper.name" . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "vesper.labels" . | nindent 2 }}
{{- end -}}

{{/* The services that are switched on, by name, as YAML. */}}
{{- define "vesper.services" -}}
{{- $enabled := dict -}}
{{- range $name, $service := .Values.services -}}
{{- if $service.enabled -}}{{- $_ := set $enabled $name $service -}}{{- end -}}
{{- end -}}
{{- toYaml $enabled -}}
{{- end -}}

{{/* "true" if the example participants are registered, which takes all five services that register. */}}
{{- define "vesper.hasParticipants" -}}
{{- $services := include "vesper.services" . | fromYaml -}}
{{- if and .Values.evaluation.enabled (eq 5 (len (pick $services "numbering-admin" "resp-org" "claim-agent" "ca" "ct-log"))) -}}
true
{{- end -}}
{{- end -}}
