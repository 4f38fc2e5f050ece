# A RespOrg. Add --set-file trust.adminKey=admin-key.pem.
evaluation: {enabled: false}
image: {prefix: images.resporg.example/vesper}
existingSecret: vesper
postgres: {url: "jdbc:postgresql://db.resporg.example:5432"}
kafka: {bootstrapServers: "events.numbers.example:9093"}
oidc:
  issuer: https://login.numbers.example/realms/vesper
  staffPages: true
trust: {url: "https://admin.numbers.example/v1/trust-list"}

services:
  numbering-admin: {enabled: false}
  resp-org:
    replicas: 2
    host: numbers.resporg.example
  claim-agent: {enabled: false}
  ca: {enabled: false}
  ct-log: {enabled: false}
  auth-service: {enabled: false}
  verify-service: {enabled: false}

ingress:
  tlsSecret: vesper-tls
  trustedProxies: [10.0.0.0/8]
networkPolicy:
  from:
    - namespaceSelector:
        matchExpressions: [{key: kubernetes.io/metadata.name, operator: In, values: [ingress, monitoring]}]
monitoring: {prometheus: true, dashboard: true}
