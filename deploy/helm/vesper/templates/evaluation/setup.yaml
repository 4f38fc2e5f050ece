{{- /*
The job makes the Secrets, and Helm does not. So no upgrade or rollback can replace them, and rendered manifests hold none.
It is not a hook: the services wait for it, and it for them.
*/ -}}
{{- if .Values.evaluation.enabled }}
{{- $this := list . "setup" }}
{{- $logins := include "vesper.name" (list . "logins") }}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
rules:
  {{- /* Kubernetes cannot limit creation by name. */}}
  - {apiGroups: [""], resources: [secrets], verbs: [create]}
  - {apiGroups: [""], resources: [secrets], verbs: [get], resourceNames: [{{ include "vesper.secret" . }}]}
  - {apiGroups: [""], resources: [secrets], verbs: [get, update], resourceNames: [{{ $logins }}]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  {{- include "vesper.metadata" $this | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ include "vesper.name" $this }}}
subjects:
  - {kind: ServiceAccount, name: {{ include "vesper.name" $this }}, namespace: {{ .Release.Namespace | quote }}}
---
apiVersion: batch/v1
kind: Job
metadata:
  {{- /* A Job cannot be changed, so each revision has its own. */}}
  name: {{ include "vesper.name" $this }}-{{ .Release.Revision }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "vesper.labels" $this | nindent 4 }}
spec:
  backoffLimit: 3
  template:
    metadata:
      labels:
        {{- include "vesper.labels" $this | nindent 8 }}
    spec:
      {{- include "vesper.pod" (list . 10001) | nindent 6 }}
      serviceAccountName: {{ include "vesper.name" $this }}
      restartPolicy: Never
      containers:
        - name: setup
          {{- include "vesper.command" . | nindent 10 }}
          args:
            - set-up-cluster
            - --secret={{ include "vesper.secret" . }}
            {{- range list "numbering-admin" "resp-org" "claim-agent" }}
            - --pages={{ . }}={{ include "vesper.publicUrl" (list $ .) }}
            {{- end }}
            {{- if include "vesper.hasParticipants" . }}
            - --logins={{ $logins }}
            - --token-url={{ include "vesper.url" (list . "keycloak") }}/realms/vesper/protocol/openid-connect/token
            {{- range $name, $_ := include "vesper.services" . | fromYaml }}
            - --service={{ $name }}={{ include "vesper.url" (list $ $name) }}
            {{- end }}
            {{- end }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
{{- end }}
