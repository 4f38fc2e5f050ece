{{- if and (include "vesper.hasParticipants" .) (eq 7 (include "vesper.services" . | fromYaml | len)) }}
apiVersion: v1
kind: Pod
metadata:
  {{- include "vesper.metadata" (list . "story") | nindent 2 }}
  annotations:
    helm.sh/hook: test
spec:
  {{- include "vesper.pod" (list . 10001) | nindent 2 }}
  automountServiceAccountToken: false
  restartPolicy: Never
  containers:
    - name: story
      {{- include "vesper.command" . | nindent 6 }}
      args: [demo, --deployment, /etc/vesper/deployment.json]
      volumeMounts:
        - {name: logins, mountPath: /etc/vesper, readOnly: true}
        - {name: tmp, mountPath: /tmp}
  volumes:
    - name: logins
      secret:
        secretName: {{ include "vesper.name" (list . "logins") }}
        items: [{key: deployment.json, path: deployment.json}]
    - {name: tmp, emptyDir: {}}
{{- end }}
