{{- define "vesper.postgres.container" -}}
args: [-c, max_connections=300]
env:
  {{- /* Below the volume's root, which is not empty and not this user's. */}}
  - {name: PGDATA, value: /var/lib/postgresql/data/cluster}
  - {name: POSTGRES_INITDB_ARGS, value: --encoding=UTF8 --locale=C}
  - name: POSTGRES_PASSWORD
    valueFrom:
      secretKeyRef: {name: {{ include "vesper.secret" . }}, key: postgres-password}
readinessProbe:
  exec: {command: [pg_isready, --host, 127.0.0.1]}
  periodSeconds: 5
  timeoutSeconds: 3
resources: {requests: {cpu: 100m, memory: 256Mi}, limits: {memory: 1Gi}}
{{ include "vesper.confinement" true }}
volumeMounts:
  - {name: data, mountPath: /var/lib/postgresql/data}
  - {name: init, mountPath: /docker-entrypoint-initdb.d, readOnly: true}
  - {name: run, mountPath: /var/run/postgresql}
  - {name: tmp, mountPath: /tmp}
{{- end -}}

{{- define "vesper.postgres.volumes" -}}
- name: init
  secret:
    secretName: {{ include "vesper.secret" . }}
    items: [{key: databases.sql, path: databases.sql}]
- {name: run, emptyDir: {}}
- {name: tmp, emptyDir: {}}
{{- end -}}

{{- if .Values.evaluation.enabled }}
{{ include "vesper.server" (dict "top" . "name" "postgres" "uid" 999 "port" 5432 "clients" (list "numbering-admin" "resp-org" "claim-agent" "ca" "ct-log" "auth-service")) }}
{{- end }}
