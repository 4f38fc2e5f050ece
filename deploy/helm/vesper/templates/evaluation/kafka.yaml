{{- define "vesper.kafka.container" -}}
env:
  - {name: KAFKA_HEAP_OPTS, value: -Xmx256m}
  - {name: KAFKA_NODE_ID, value: "1"}
  - {name: KAFKA_PROCESS_ROLES, value: "broker,controller"}
  - {name: KAFKA_CONTROLLER_QUORUM_VOTERS, value: "1@localhost:9093"}
  - {name: KAFKA_CONTROLLER_LISTENER_NAMES, value: CONTROLLER}
  - {name: KAFKA_LISTENERS, value: "PLAINTEXT://:9092,CONTROLLER://localhost:9093"}
  - {name: KAFKA_ADVERTISED_LISTENERS, value: "PLAINTEXT://{{ include "vesper.host" (list . "kafka") }}:9092"}
  - {name: KAFKA_LISTENER_SECURITY_PROTOCOL_MAP, value: "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT"}
  - {name: KAFKA_LOG_DIRS, value: /var/lib/kafka/data/log}
  {{- /* With one replica, only a flush makes an acknowledged event durable. */}}
  - {name: KAFKA_LOG_FLUSH_INTERVAL_MESSAGES, value: "1"}
  - {name: KAFKA_LOG_CLEANER_DEDUPE_BUFFER_SIZE, value: "8388608"}
  - {name: KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR, value: "1"}
  - {name: KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS, value: "1"}
readinessProbe:
  tcpSocket: {port: main}
  periodSeconds: 5
resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 768Mi}}
{{- /* The image writes its settings beside its programs. */}}
{{ include "vesper.confinement" false }}
volumeMounts:
  - {name: data, mountPath: /var/lib/kafka/data}
{{- end -}}

{{- define "vesper.kafka.volumes" }}{{ end -}}

{{- if .Values.evaluation.enabled }}
{{ include "vesper.server" (dict "top" . "name" "kafka" "uid" 1000 "port" 9092 "clients" (list "numbering-admin" "resp-org" "claim-agent" "ca")) }}
{{- end }}
