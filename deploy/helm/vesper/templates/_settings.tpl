{{/* Each takes (list $ SERVICE). The first gives the service's settings as YAML, and the second which of them are secret. */}}

{{- define "vesper.settings" -}}
{{- $top := first . -}}
{{- $name := last . -}}
{{- $values := $top.Values -}}
{{- $service := get $values.services $name -}}
{{- $evaluation := $values.evaluation.enabled -}}
{{- $keycloak := include "vesper.url" (list $top "keycloak") -}}

quarkus.log.console.json.enabled: {{ $values.jsonLogs }}
{{- if $evaluation }}
quarkus.oidc.auth-server-url: {{ $keycloak }}/realms/vesper
{{- else }}
quarkus.oidc.auth-server-url: {{ required "oidc.issuer is needed when evaluation.enabled is false." $values.oidc.issuer | quote }}
quarkus.oidc.token.audience: {{ $values.oidc.audience | quote }}
quarkus.oidc.roles.role-claim-path: {{ $values.oidc.rolesClaim | quote }}
{{- end }}

{{- if and $service.host $values.ingress.trustedProxies }}
quarkus.http.proxy.proxy-address-forwarding: true
quarkus.http.proxy.allow-x-forwarded: true
quarkus.http.proxy.trusted-proxies: {{ join "," $values.ingress.trustedProxies | quote }}
{{- end }}

{{- if $service.host }}
vesper.pages.behind-tls: true
{{- end }}

{{- $origins := $values.trustedOrigins }}
{{- if ne $name "numbering-admin" }}
{{- include "vesper.trustSettings" $top }}
{{- /* The administrator sends webhooks where holders tell it to, so this release's own origins are not open to it. */}}
{{- range $own, $_ := pick (include "vesper.services" $top | fromYaml) "ca" "claim-agent" }}
{{- $origins = append $origins (include "vesper.url" (list $top $own)) }}
{{- end }}
{{- end }}
{{- with $origins }}
vesper.trusted-origins: {{ join "," . | quote }}
{{- end }}

{{- if ne $name "verify-service" }}
{{- include "vesper.databaseSettings" . }}
{{- with $values.tracing.endpoint }}
quarkus.otel.sdk.disabled: false
quarkus.otel.exporter.otlp.endpoint: {{ . | quote }}
quarkus.otel.traces.sampler.arg: {{ $values.tracing.ratio }}
{{- end }}
{{- end }}

{{- if include "vesper.usesKafka" $name }}
{{- include "vesper.kafkaSettings" $top }}
{{- end }}

{{- if and (eq $name "numbering-admin") (or $evaluation $values.oidc.keycloakUrl) }}
vesper.keycloak.url: {{ $evaluation | ternary $keycloak $values.oidc.keycloakUrl | quote }}
{{- end }}

{{- if eq $name "ca" }}
vesper.ca.public-url: {{ include "vesper.publicUrl" . }}
vesper.ca.organisation: {{ $evaluation | ternary "Example CA" $values.ca.organisation | required "ca.organisation is needed to run a CA." | quote }}
vesper.ca.roots: /etc/vesper/roots.pem
{{- with $values.ca.revocationNotice }}
vesper.ca.revocation-notice: {{ . | quote }}
{{- end }}
{{- end }}

{{- with $service.pkcs11 }}
vesper.pkcs11.library: {{ .library | quote }}
{{- if hasKey . "slot" }}
vesper.pkcs11.slot: {{ .slot }}
{{- end }}
{{- end }}

{{- with $service.sipPort }}
vesper.sip.port: {{ . }}
{{- end }}

{{- with $service.sipTlsPort }}
{{- if not $service.tlsSecret }}{{ fail "sipTlsPort needs tlsSecret." }}{{ end }}
vesper.sip.tls-port: {{ . }}
{{- end }}
{{- if $service.tlsSecret }}
quarkus.tls.key-store.pem.0.cert: /etc/tls/tls.crt
quarkus.tls.key-store.pem.0.key: /etc/tls/tls.key
quarkus.tls.trust-store.pem.certs: /etc/tls/ca.crt
{{- end }}
{{- end -}}

{{- define "vesper.secretSettings" -}}
{{- $values := (first .).Values -}}
{{- $name := last . -}}
{{- $evaluation := $values.evaluation.enabled -}}
{{- if eq $name "verify-service" }}
VESPER_VERIFY_DISCLOSURE_SEED: disclosure-seed
{{- else }}
{{- $service := get $values.services $name }}
VESPER_MASTER_KEY: {{ $service.masterKey | default (print $name "-master-key") }}
{{- with $service.formerMasterKey }}
VESPER_FORMER_MASTER_KEY: {{ . }}
{{- end }}
QUARKUS_DATASOURCE_PASSWORD: {{ $name }}-database-password
{{- end }}
{{- if and (include "vesper.usesKafka" $name) (not $evaluation) $values.kafka.saslMechanism }}
KAFKA_SASL_JAAS_CONFIG: {{ $name }}-kafka-jaas
{{- end }}
{{- if (get $values.services $name).pkcs11 }}
VESPER_PKCS11_PIN: {{ $name }}-pkcs11-pin
{{- end }}
{{- if and (eq $name "numbering-admin") (or $evaluation $values.oidc.keycloakUrl) }}
VESPER_KEYCLOAK_CLIENT_SECRET: keycloak-client-secret
{{- end }}
{{- if and (has $name (list "numbering-admin" "resp-org" "claim-agent")) (or $evaluation $values.oidc.staffPages) }}
VESPER_PAGES_CLIENT_SECRET: {{ $name }}-pages-secret
{{- end }}
{{- if and (eq $name "numbering-admin") $evaluation }}
VESPER_TRUST_LIST_SEALED_KEY: sealed-admin-key
{{- end }}
{{- end -}}

{{- define "vesper.usesKafka" -}}
{{- if has . (list "numbering-admin" "resp-org" "claim-agent" "ca") }}true{{ end -}}
{{- end -}}

{{- define "vesper.trustSettings" }}
{{- $own := (get .Values.services "numbering-admin").enabled | ternary (print (include "vesper.url" (list . "numbering-admin")) "/v1/trust-list") "" }}
vesper.trust.url: {{ .Values.trust.url | default $own | required "Without numbering-admin, set evaluation.enabled=false and trust.url." | quote }}
vesper.trust.admin-key: /etc/vesper/admin-key.pem
vesper.trust.state-folder: /tmp/trust
{{- end -}}

{{- define "vesper.databaseSettings" }}
{{- $top := first . }}
{{- $database := last . | replace "-" "_" }}
{{- $postgres := $top.Values.postgres }}
{{- if $top.Values.evaluation.enabled }}
quarkus.datasource.jdbc.url: jdbc:postgresql://{{ include "vesper.host" (list $top "postgres") }}:5432/{{ $database }}
{{- else }}
{{- $roots := empty $postgres.ca | ternary "&sslfactory=org.postgresql.ssl.DefaultJavaSSLFactory" "&sslrootcert=/etc/vesper/postgres-ca.pem" }}
quarkus.datasource.jdbc.url: {{ required "postgres.url is needed when evaluation.enabled is false." $postgres.url }}/{{ $database }}?sslmode={{ $postgres.sslMode }}{{ if hasPrefix "verify" $postgres.sslMode }}{{ $roots }}{{ end }}
{{- end }}
quarkus.datasource.username: {{ $database }}
{{- /* A crash would be waited out with ever longer pauses. */}}
quarkus.flyway.connect-retries: 50
quarkus.flyway.connect-retries-interval: 3s
{{- end -}}

{{- define "vesper.kafkaSettings" }}
{{- if .Values.evaluation.enabled }}
kafka.bootstrap.servers: {{ include "vesper.host" (list . "kafka") }}:9092
{{- else }}
{{- with .Values.kafka }}
kafka.bootstrap.servers: {{ required "kafka.bootstrapServers is needed when evaluation.enabled is false." .bootstrapServers | quote }}
kafka.security.protocol: {{ if .saslMechanism }}SASL_{{ end }}{{ .tls | ternary "SSL" "PLAINTEXT" }}
{{- with .saslMechanism }}
kafka.sasl.mechanism: {{ . }}
{{- end }}
{{- if .ca }}
kafka.ssl.truststore.type: PEM
kafka.ssl.truststore.location: /etc/vesper/kafka-ca.pem
{{- end }}
{{- end }}
{{- end }}
{{- end -}}
