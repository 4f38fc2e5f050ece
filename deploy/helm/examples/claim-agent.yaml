# A Claim Agent. Add --set-file trust.adminKey=admin-key.pem.
evaluation: {enabled: false}
image: {prefix: images.vetting.example/vesper}
existingSecret: vesper
postgres: {url: "jdbc:postgresql://db.vetting.example:5432"}
kafka: {bootstrapServers: "events.numbers.example:9093"}
oidc:
  issuer: https://login.numbers.example/realms/vesper
  staffPages: true
trust: {url: "https://admin.numbers.example/v1/trust-list"}

services:
  numbering-admin: {enabled: false}
  resp-org: {enabled: false}
  claim-agent:
    replicas: 2
    host: claims.vetting.example
    settings:
      vesper.vetting.dns-server: system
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
