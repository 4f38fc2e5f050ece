# docs/deployment.md explains these, and ../examples has the values for each kind of operator.

# A whole ecosystem to try: one PostgreSQL, Kafka and Keycloak, generated secrets, and example participants.
# Its CA's root key is in the cluster, and nothing in it is encrypted or replicated.
evaluation:
  enabled: true
  storageClass: ""
  storageSize: 4Gi
  images:
    postgres: docker.io/library/postgres:17.11
    kafka: docker.io/apache/kafka:4.1.2
    keycloak: quay.io/keycloak/keycloak:26.7.3

image:
  # A service's image is PREFIX/SERVICE:TAG. None is published: deploy/images/build makes them.
  prefix: vesper
  # The chart's appVersion, if empty.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# From here to `ca`, each value is for production, and needs evaluation.enabled=false.

# The one Secret that holds all keys and passwords.
existingSecret: ""

postgres:
  # Such as jdbc:postgresql://db.example:5432. A service's database and role have its name, with underscores.
  url: ""
  sslMode: verify-full
  # PEM. If empty, the JDK's roots are used.
  ca: ""

kafka:
  bootstrapServers: ""
  tls: true
  # PEM. If empty, the JDK's roots are used.
  ca: ""
  # SCRAM-SHA-512, SCRAM-SHA-256 or PLAIN. Empty for no authentication.
  saslMechanism: SCRAM-SHA-512

oidc:
  issuer: ""
  audience: vesper
  rolesClaim: roles
  # The base URL of the Keycloak at which numbering-admin creates client credentials. Empty with any other issuer.
  keycloakUrl: ""
  # Let people log in to the private pages. The issuer then needs a client for each service that has some.
  staffPages: false

trust:
  # The trust list. If empty, that of this release's numbering-admin.
  url: ""
  # The administrator's public keys, in PEM.
  adminKey: ""

ca:
  # The roots that may certify this CA's issuing keys, in PEM.
  roots: ""
  organisation: ""
  # How long a revocation is announced before it goes on the CRL, so that its holder can replace the certificate.
  revocationNotice: 6s

# Origins that may be fetched although they are private or not https. This release's own are added.
trustedOrigins: []

# Each service also takes: host, image, settings, extraEnv, extraVolumes and extraVolumeMounts.
# All but verify-service take masterKey and formerMasterKey, which name entries of the Secret, to replace the master key.
# numbering-admin, ca and ct-log take pkcs11. The last two here take sipPort, sipTlsPort, tlsSecret and serviceType.
services:
  numbering-admin:
    enabled: true
    replicas: 1
    jvmOptions: -Xmx256m
    resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 640Mi}}
  resp-org:
    enabled: true
    replicas: 1
    # An import holds a workbook's texts in memory.
    jvmOptions: -Xmx512m
    resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 896Mi}}
  claim-agent:
    enabled: true
    replicas: 1
    jvmOptions: -Xmx256m
    resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 640Mi}}
  ca:
    enabled: true
    replicas: 1
    jvmOptions: -Xmx256m
    resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 640Mi}}
  ct-log:
    enabled: true
    replicas: 1
    jvmOptions: -Xmx256m
    resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 640Mi}}
  auth-service:
    enabled: true
    replicas: 1
    # Enough for some 15,000 entities.
    jvmOptions: -Xmx256m
    resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 640Mi}}
    autoscaling: {enabled: false, minReplicas: 2, maxReplicas: 10, cpuPercent: 50}
  verify-service:
    enabled: true
    replicas: 1
    # Enough to cache some 20,000 signers.
    jvmOptions: -Xmx256m
    resources: {requests: {cpu: 100m, memory: 320Mi}, limits: {memory: 640Mi}}
    autoscaling: {enabled: false, minReplicas: 2, maxReplicas: 10, cpuPercent: 50}

# An Ingress is made for the services that have a host.
ingress:
  className: ""
  # A certificate for all of those hosts.
  tlsSecret: ""
  # The controller's addresses, as CIDR blocks. Without them, all clients share the rate limits of one address.
  trustedProxies: []
  annotations: {}

networkPolicy:
  enabled: true
  # Who may reach the services, beside each other. Add the ingress controller, Prometheus and your switches.
  from:
    - podSelector: {}

monitoring:
  # A ServiceMonitor and a PrometheusRule, which need the Prometheus operator.
  prometheus: false
  # A ConfigMap for Grafana's sidecar.
  dashboard: false
  labels: {}

tracing:
  # The base URL of a collector that takes OTLP over HTTP.
  endpoint: ""
  ratio: 1

jsonLogs: true
nodeSelector: {}
tolerations: []
