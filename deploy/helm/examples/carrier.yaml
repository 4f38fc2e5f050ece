# A carrier, which signs and verifies. Add --set-file trust.adminKey=admin-key.pem.
evaluation: {enabled: false}
image: {prefix: images.carrier.example/vesper}
existingSecret: vesper
postgres: {url: "jdbc:postgresql://db.carrier.example:5432"}
oidc:
  issuer: https://login.numbers.example/realms/vesper
trust: {url: "https://admin.numbers.example/v1/trust-list"}

services:
  numbering-admin: {enabled: false}
  resp-org: {enabled: false}
  claim-agent: {enabled: false}
  ca: {enabled: false}
  ct-log: {enabled: false}
  auth-service:
    host: sign.carrier.example
    # Enough for 100,000 entities.
    jvmOptions: -Xms1536m -Xmx1536m -XX:+UseTransparentHugePages
    resources: {requests: {cpu: 2, memory: 2304Mi}, limits: {memory: 2304Mi}}
    autoscaling: {enabled: true}
    serviceType: LoadBalancer
    tlsSecret: vesper-switches
    sipPort: 5060
    sipTlsPort: 5061
    settings:
      vesper.switches.east.party: my-carrier
      vesper.switches.east.subject: CN=east.carrier.example
      vesper.switches.east.addresses: 192.0.2.0/28
  verify-service:
    host: verify.carrier.example
    # Enough for 100,000 signers.
    jvmOptions: -Xms1g -Xmx1g -XX:+UseTransparentHugePages
    resources: {requests: {cpu: 2, memory: 1536Mi}, limits: {memory: 1536Mi}}
    autoscaling: {enabled: true}
    serviceType: LoadBalancer
    tlsSecret: vesper-switches
    sipPort: 5060
    sipTlsPort: 5061
    settings:
      vesper.switches.east.party: my-carrier
      vesper.switches.east.subject: CN=east.carrier.example
      vesper.switches.east.addresses: 192.0.2.0/28

ingress:
  tlsSecret: vesper-tls
  trustedProxies: [10.0.0.0/8]
networkPolicy:
  from:
    - namespaceSelector:
        matchExpressions: [{key: kubernetes.io/metadata.name, operator: In, values: [ingress, monitoring]}]
    - ipBlock: {cidr: 192.0.2.0/28}
monitoring: {prometheus: true, dashboard: true}
