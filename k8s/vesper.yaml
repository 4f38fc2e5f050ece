# Made by k8s/render. Change the chart, and not this file.
# kubectl create namespace vesper && kubectl apply --filename k8s/vesper.yaml
---
# Source: vesper/templates/evaluation/kafka.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-kafka
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: kafka
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: kafka
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
            matchExpressions:
              - {key: app.kubernetes.io/component, operator: In, values: ["numbering-admin","resp-org","claim-agent","ca"]}
      ports:
        - {port: main}
---
# Source: vesper/templates/evaluation/keycloak.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-keycloak
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: keycloak
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: keycloak
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: main}
---
# Source: vesper/templates/evaluation/postgres.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-postgres
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: postgres
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: postgres
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
            matchExpressions:
              - {key: app.kubernetes.io/component, operator: In, values: ["numbering-admin","resp-org","claim-agent","ca","ct-log","auth-service"]}
      ports:
        - {port: main}
---
# Source: vesper/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-auth-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: auth-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: auth-service
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: http}
---
# Source: vesper/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-ca
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ca
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: ca
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: http}
---
# Source: vesper/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-claim-agent
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: claim-agent
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: claim-agent
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: http}
---
# Source: vesper/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-ct-log
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ct-log
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: ct-log
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: http}
---
# Source: vesper/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-numbering-admin
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: numbering-admin
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: numbering-admin
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: http}
---
# Source: vesper/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-resp-org
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: resp-org
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: resp-org
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: http}
---
# Source: vesper/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vesper-verify-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: verify-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: verify-service
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
        - podSelector: {}
      ports:
        - {port: http}
---
# Source: vesper/templates/availability.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vesper-auth-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: auth-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: auth-service
---
# Source: vesper/templates/availability.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vesper-ca
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ca
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: ca
---
# Source: vesper/templates/availability.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vesper-claim-agent
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: claim-agent
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: claim-agent
---
# Source: vesper/templates/availability.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vesper-ct-log
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ct-log
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: ct-log
---
# Source: vesper/templates/availability.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vesper-numbering-admin
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: numbering-admin
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: numbering-admin
---
# Source: vesper/templates/availability.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vesper-resp-org
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: resp-org
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: resp-org
---
# Source: vesper/templates/availability.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vesper-verify-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: verify-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: verify-service
---
# Source: vesper/templates/evaluation/setup.yaml
apiVersion: v1
kind: ServiceAccount
metadata:
  name: vesper-setup
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: setup
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
---
# Source: vesper/templates/settings.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: vesper-auth-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: auth-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
data:
  application.properties: |
    quarkus.datasource.jdbc.url=jdbc:postgresql://vesper-postgres.vesper.svc:5432/auth_service
    quarkus.datasource.username=auth_service
    quarkus.flyway.connect-retries=50
    quarkus.flyway.connect-retries-interval=3s
    quarkus.log.console.json.enabled=true
    quarkus.oidc.auth-server-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper
    vesper.trust.admin-key=/etc/vesper/admin-key.pem
    vesper.trust.state-folder=/tmp/trust
    vesper.trust.url=http://vesper-numbering-admin.vesper.svc:8080/v1/trust-list
    vesper.trusted-origins=http://vesper-ca.vesper.svc:8080,http://vesper-claim-agent.vesper.svc:8080
---
# Source: vesper/templates/settings.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: vesper-ca
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ca
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
data:
  application.properties: |
    kafka.bootstrap.servers=vesper-kafka.vesper.svc:9092
    quarkus.datasource.jdbc.url=jdbc:postgresql://vesper-postgres.vesper.svc:5432/ca
    quarkus.datasource.username=ca
    quarkus.flyway.connect-retries=50
    quarkus.flyway.connect-retries-interval=3s
    quarkus.log.console.json.enabled=true
    quarkus.oidc.auth-server-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper
    vesper.ca.organisation=Example CA
    vesper.ca.public-url=http://vesper-ca.vesper.svc:8080
    vesper.ca.revocation-notice=6s
    vesper.ca.roots=/etc/vesper/roots.pem
    vesper.trust.admin-key=/etc/vesper/admin-key.pem
    vesper.trust.state-folder=/tmp/trust
    vesper.trust.url=http://vesper-numbering-admin.vesper.svc:8080/v1/trust-list
    vesper.trusted-origins=http://vesper-ca.vesper.svc:8080,http://vesper-claim-agent.vesper.svc:8080
---
# Source: vesper/templates/settings.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: vesper-claim-agent
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: claim-agent
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
data:
  application.properties: |
    kafka.bootstrap.servers=vesper-kafka.vesper.svc:9092
    quarkus.datasource.jdbc.url=jdbc:postgresql://vesper-postgres.vesper.svc:5432/claim_agent
    quarkus.datasource.username=claim_agent
    quarkus.flyway.connect-retries=50
    quarkus.flyway.connect-retries-interval=3s
    quarkus.log.console.json.enabled=true
    quarkus.oidc.auth-server-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper
    vesper.trust.admin-key=/etc/vesper/admin-key.pem
    vesper.trust.state-folder=/tmp/trust
    vesper.trust.url=http://vesper-numbering-admin.vesper.svc:8080/v1/trust-list
    vesper.trusted-origins=http://vesper-ca.vesper.svc:8080,http://vesper-claim-agent.vesper.svc:8080
---
# Source: vesper/templates/settings.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: vesper-ct-log
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ct-log
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
data:
  application.properties: |
    quarkus.datasource.jdbc.url=jdbc:postgresql://vesper-postgres.vesper.svc:5432/ct_log
    quarkus.datasource.username=ct_log
    quarkus.flyway.connect-retries=50
    quarkus.flyway.connect-retries-interval=3s
    quarkus.log.console.json.enabled=true
    quarkus.oidc.auth-server-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper
    vesper.trust.admin-key=/etc/vesper/admin-key.pem
    vesper.trust.state-folder=/tmp/trust
    vesper.trust.url=http://vesper-numbering-admin.vesper.svc:8080/v1/trust-list
    vesper.trusted-origins=http://vesper-ca.vesper.svc:8080,http://vesper-claim-agent.vesper.svc:8080
---
# Source: vesper/templates/settings.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: vesper-numbering-admin
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: numbering-admin
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
data:
  application.properties: |
    kafka.bootstrap.servers=vesper-kafka.vesper.svc:9092
    quarkus.datasource.jdbc.url=jdbc:postgresql://vesper-postgres.vesper.svc:5432/numbering_admin
    quarkus.datasource.username=numbering_admin
    quarkus.flyway.connect-retries=50
    quarkus.flyway.connect-retries-interval=3s
    quarkus.log.console.json.enabled=true
    quarkus.oidc.auth-server-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper
    vesper.keycloak.url=http://vesper-keycloak.vesper.svc:8080
---
# Source: vesper/templates/settings.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: vesper-resp-org
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: resp-org
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
data:
  application.properties: |
    kafka.bootstrap.servers=vesper-kafka.vesper.svc:9092
    quarkus.datasource.jdbc.url=jdbc:postgresql://vesper-postgres.vesper.svc:5432/resp_org
    quarkus.datasource.username=resp_org
    quarkus.flyway.connect-retries=50
    quarkus.flyway.connect-retries-interval=3s
    quarkus.log.console.json.enabled=true
    quarkus.oidc.auth-server-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper
    vesper.trust.admin-key=/etc/vesper/admin-key.pem
    vesper.trust.state-folder=/tmp/trust
    vesper.trust.url=http://vesper-numbering-admin.vesper.svc:8080/v1/trust-list
    vesper.trusted-origins=http://vesper-ca.vesper.svc:8080,http://vesper-claim-agent.vesper.svc:8080
---
# Source: vesper/templates/settings.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: vesper-verify-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: verify-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
data:
  application.properties: |
    quarkus.log.console.json.enabled=true
    quarkus.oidc.auth-server-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper
    vesper.trust.admin-key=/etc/vesper/admin-key.pem
    vesper.trust.state-folder=/tmp/trust
    vesper.trust.url=http://vesper-numbering-admin.vesper.svc:8080/v1/trust-list
    vesper.trusted-origins=http://vesper-ca.vesper.svc:8080,http://vesper-claim-agent.vesper.svc:8080
---
# Source: vesper/templates/evaluation/setup.yaml
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: vesper-setup
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: setup
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
rules:
  - {apiGroups: [""], resources: [secrets], verbs: [create]}
  - {apiGroups: [""], resources: [secrets], verbs: [get], resourceNames: [vesper-generated]}
  - {apiGroups: [""], resources: [secrets], verbs: [get, update], resourceNames: [vesper-logins]}
---
# Source: vesper/templates/evaluation/setup.yaml
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: vesper-setup
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: setup
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: vesper-setup}
subjects:
  - {kind: ServiceAccount, name: vesper-setup, namespace: "vesper"}
---
# Source: vesper/templates/evaluation/kafka.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-kafka
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: kafka
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: kafka
  ports:
    - {name: main, port: 9092, targetPort: main}
---
# Source: vesper/templates/evaluation/keycloak.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-keycloak
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: keycloak
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: keycloak
  ports:
    - {name: main, port: 8080, targetPort: main}
---
# Source: vesper/templates/evaluation/postgres.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-postgres
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: postgres
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: postgres
  ports:
    - {name: main, port: 5432, targetPort: main}
---
# Source: vesper/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-auth-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: auth-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: auth-service
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Source: vesper/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-ca
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ca
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ca
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Source: vesper/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-claim-agent
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: claim-agent
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: claim-agent
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Source: vesper/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-ct-log
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ct-log
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ct-log
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Source: vesper/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-numbering-admin
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: numbering-admin
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: numbering-admin
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Source: vesper/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-resp-org
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: resp-org
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: resp-org
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Source: vesper/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: vesper-verify-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: verify-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  selector:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: verify-service
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Source: vesper/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vesper-auth-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: auth-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  replicas: 1
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: auth-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: auth-service
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
      annotations:
        checksum/settings: "f0561d030613c367bcec01137d9bdf1bb567435f3ef5cd74674af154abeef311"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
              app.kubernetes.io/component: auth-service
      containers:
        - name: auth-service
          image: "vesper/auth-service:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 640Mi
            requests:
              cpu: 100m
              memory: 448Mi
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: JDK_JAVA_OPTIONS, value: "-Xmx256m"}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: auth-service-database-password}
            - name: VESPER_MASTER_KEY
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: auth-service-master-key}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: vesper-auth-service}
              - secret:
                  name: vesper-generated
                  items:
                    - {key: admin-key.pem, path: admin-key.pem}
        - {name: tmp, emptyDir: {}}
---
# Source: vesper/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vesper-ca
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ca
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  replicas: 1
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: ca
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: ca
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
      annotations:
        checksum/settings: "85bfef52c2988a8e308e60a00913c17f60593510d9acc33c02d3582db84d406a"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
              app.kubernetes.io/component: ca
      containers:
        - name: ca
          image: "vesper/ca:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 640Mi
            requests:
              cpu: 100m
              memory: 448Mi
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: JDK_JAVA_OPTIONS, value: "-Xmx256m"}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: ca-database-password}
            - name: VESPER_MASTER_KEY
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: ca-master-key}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: vesper-ca}
              - secret:
                  name: vesper-generated
                  items:
                    - {key: admin-key.pem, path: admin-key.pem}
                    - {key: root.pem, path: roots.pem}
        - {name: tmp, emptyDir: {}}
---
# Source: vesper/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vesper-claim-agent
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: claim-agent
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  replicas: 1
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: claim-agent
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: claim-agent
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
      annotations:
        checksum/settings: "f936b2a9a8ebd7f07cfa86a3d5fb854539c25c680ad51fdbf9c7b85e2de7dc4e"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
              app.kubernetes.io/component: claim-agent
      containers:
        - name: claim-agent
          image: "vesper/claim-agent:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 640Mi
            requests:
              cpu: 100m
              memory: 448Mi
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: JDK_JAVA_OPTIONS, value: "-Xmx256m"}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: claim-agent-database-password}
            - name: VESPER_MASTER_KEY
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: claim-agent-master-key}
            - name: VESPER_PAGES_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: claim-agent-pages-secret}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: vesper-claim-agent}
              - secret:
                  name: vesper-generated
                  items:
                    - {key: admin-key.pem, path: admin-key.pem}
        - {name: tmp, emptyDir: {}}
---
# Source: vesper/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vesper-ct-log
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: ct-log
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  replicas: 1
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: ct-log
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: ct-log
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
      annotations:
        checksum/settings: "5e40b81dca4ed69a68fc20b5f1dd4f57903c5c8977e9f75e4b4c39ce0ae4f940"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
              app.kubernetes.io/component: ct-log
      containers:
        - name: ct-log
          image: "vesper/ct-log:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 640Mi
            requests:
              cpu: 100m
              memory: 448Mi
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: JDK_JAVA_OPTIONS, value: "-Xmx256m"}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: ct-log-database-password}
            - name: VESPER_MASTER_KEY
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: ct-log-master-key}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: vesper-ct-log}
              - secret:
                  name: vesper-generated
                  items:
                    - {key: admin-key.pem, path: admin-key.pem}
        - {name: tmp, emptyDir: {}}
---
# Source: vesper/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vesper-numbering-admin
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: numbering-admin
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  replicas: 1
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: numbering-admin
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: numbering-admin
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
      annotations:
        checksum/settings: "d6a705590c6a6f3884d0057a49b71127cd9195bea4de6dc098b8ffe3387879a9"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
              app.kubernetes.io/component: numbering-admin
      containers:
        - name: numbering-admin
          image: "vesper/numbering-admin:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 640Mi
            requests:
              cpu: 100m
              memory: 448Mi
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: JDK_JAVA_OPTIONS, value: "-Xmx256m"}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: numbering-admin-database-password}
            - name: VESPER_KEYCLOAK_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: keycloak-client-secret}
            - name: VESPER_MASTER_KEY
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: numbering-admin-master-key}
            - name: VESPER_PAGES_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: numbering-admin-pages-secret}
            - name: VESPER_TRUST_LIST_SEALED_KEY
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: sealed-admin-key}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: vesper-numbering-admin}
        - {name: tmp, emptyDir: {}}
---
# Source: vesper/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vesper-resp-org
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: resp-org
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  replicas: 1
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: resp-org
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: resp-org
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
      annotations:
        checksum/settings: "bc4d5e9ccd20e3752a70479cccfe491d97d0e1cdbd040ec37f68dc89393b869a"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
              app.kubernetes.io/component: resp-org
      containers:
        - name: resp-org
          image: "vesper/resp-org:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 896Mi
            requests:
              cpu: 100m
              memory: 448Mi
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: JDK_JAVA_OPTIONS, value: "-Xmx512m"}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: resp-org-database-password}
            - name: VESPER_MASTER_KEY
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: resp-org-master-key}
            - name: VESPER_PAGES_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: resp-org-pages-secret}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: vesper-resp-org}
              - secret:
                  name: vesper-generated
                  items:
                    - {key: admin-key.pem, path: admin-key.pem}
        - {name: tmp, emptyDir: {}}
---
# Source: vesper/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vesper-verify-service
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: verify-service
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  replicas: 1
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: verify-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: verify-service
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
      annotations:
        checksum/settings: "9a5caca5dfba077e89717575621e4a2fdfbd10769d5f3d547794dd1e59a08de8"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vesper
              app.kubernetes.io/instance: "vesper"
              app.kubernetes.io/component: verify-service
      containers:
        - name: verify-service
          image: "vesper/verify-service:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 640Mi
            requests:
              cpu: 100m
              memory: 320Mi
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: JDK_JAVA_OPTIONS, value: "-Xmx256m"}
            - {name: QUARKUS_CONFIG_LOCATIONS, value: /etc/vesper/application.properties}
            - name: VESPER_VERIFY_DISCLOSURE_SEED
              valueFrom:
                secretKeyRef: {name: "vesper-generated", key: disclosure-seed}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          volumeMounts:
            - {name: settings, mountPath: /etc/vesper, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: settings
          projected:
            sources:
              - configMap: {name: vesper-verify-service}
              - secret:
                  name: vesper-generated
                  items:
                    - {key: admin-key.pem, path: admin-key.pem}
        - {name: tmp, emptyDir: {}}
---
# Source: vesper/templates/evaluation/kafka.yaml
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: vesper-kafka
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: kafka
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  serviceName: vesper-kafka
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: kafka
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: kafka
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      containers:
        - name: kafka
          image: "docker.io/apache/kafka:4.1.2"
          ports:
            - {name: main, containerPort: 9092}
          env:
            - {name: KAFKA_HEAP_OPTS, value: -Xmx256m}
            - {name: KAFKA_NODE_ID, value: "1"}
            - {name: KAFKA_PROCESS_ROLES, value: "broker,controller"}
            - {name: KAFKA_CONTROLLER_QUORUM_VOTERS, value: "1@localhost:9093"}
            - {name: KAFKA_CONTROLLER_LISTENER_NAMES, value: CONTROLLER}
            - {name: KAFKA_LISTENERS, value: "PLAINTEXT://:9092,CONTROLLER://localhost:9093"}
            - {name: KAFKA_ADVERTISED_LISTENERS, value: "PLAINTEXT://vesper-kafka.vesper.svc:9092"}
            - {name: KAFKA_LISTENER_SECURITY_PROTOCOL_MAP, value: "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT"}
            - {name: KAFKA_LOG_DIRS, value: /var/lib/kafka/data/log}
            - {name: KAFKA_LOG_FLUSH_INTERVAL_MESSAGES, value: "1"}
            - {name: KAFKA_LOG_CLEANER_DEDUPE_BUFFER_SIZE, value: "8388608"}
            - {name: KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR, value: "1"}
            - {name: KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS, value: "1"}
          readinessProbe:
            tcpSocket: {port: main}
            periodSeconds: 5
          resources: {requests: {cpu: 100m, memory: 448Mi}, limits: {memory: 768Mi}}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/kafka/data}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources: {requests: {storage: 4Gi}}
---
# Source: vesper/templates/evaluation/keycloak.yaml
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: vesper-keycloak
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: keycloak
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  serviceName: vesper-keycloak
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: keycloak
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: keycloak
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      containers:
        - name: keycloak
          image: "quay.io/keycloak/keycloak:26.7.3"
          ports:
            - {name: main, containerPort: 8080}
          args:
            - start
            - --import-realm
            - --db=dev-file
            - --cache=local
            - --http-enabled=true
            - --hostname=http://vesper-keycloak.vesper.svc:8080
          env:
            - {name: KC_DB_URL_PROPERTIES, value: ";WRITE_DELAY=0"}
          readinessProbe:
            httpGet: {path: /realms/vesper/.well-known/openid-configuration, port: main}
            periodSeconds: 5
            timeoutSeconds: 3
          resources: {requests: {cpu: 100m, memory: 640Mi}, limits: {memory: 1280Mi}}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /opt/keycloak/data/h2}
            - {name: realm, mountPath: /opt/keycloak/data/import, readOnly: true}
      volumes:
        - name: realm
          secret:
            secretName: vesper-generated
            items: [{key: realm.json, path: vesper-realm.json}]
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources: {requests: {storage: 4Gi}}
---
# Source: vesper/templates/evaluation/postgres.yaml
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: vesper-postgres
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: postgres
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  serviceName: vesper-postgres
  selector:
    matchLabels:
      app.kubernetes.io/name: vesper
      app.kubernetes.io/instance: "vesper"
      app.kubernetes.io/component: postgres
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: postgres
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      automountServiceAccountToken: false
      containers:
        - name: postgres
          image: "docker.io/library/postgres:17.11"
          ports:
            - {name: main, containerPort: 5432}
          args: [-c, max_connections=300]
          env:
            - {name: PGDATA, value: /var/lib/postgresql/data/cluster}
            - {name: POSTGRES_INITDB_ARGS, value: --encoding=UTF8 --locale=C}
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: vesper-generated, key: postgres-password}
          readinessProbe:
            exec: {command: [pg_isready, --host, 127.0.0.1]}
            periodSeconds: 5
            timeoutSeconds: 3
          resources: {requests: {cpu: 100m, memory: 256Mi}, limits: {memory: 1Gi}}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: init, mountPath: /docker-entrypoint-initdb.d, readOnly: true}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: init
          secret:
            secretName: vesper-generated
            items: [{key: databases.sql, path: databases.sql}]
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources: {requests: {storage: 4Gi}}
---
# Source: vesper/templates/evaluation/setup.yaml
apiVersion: batch/v1
kind: Job
metadata:
  name: vesper-setup-1
  namespace: "vesper"
  labels:
    app.kubernetes.io/name: vesper
    app.kubernetes.io/instance: "vesper"
    app.kubernetes.io/component: setup
    app.kubernetes.io/version: "0.1.0-SNAPSHOT"
spec:
  backoffLimit: 3
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vesper
        app.kubernetes.io/instance: "vesper"
        app.kubernetes.io/component: setup
        app.kubernetes.io/version: "0.1.0-SNAPSHOT"
    spec:
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      serviceAccountName: vesper-setup
      restartPolicy: Never
      containers:
        - name: setup
          image: "vesper/cli:0.1.0-SNAPSHOT"
          imagePullPolicy: IfNotPresent
          resources: {requests: {cpu: 100m, memory: 192Mi}, limits: {memory: 384Mi}}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          args:
            - set-up-cluster
            - --secret=vesper-generated
            - --pages=numbering-admin=http://vesper-numbering-admin.vesper.svc:8080
            - --pages=resp-org=http://vesper-resp-org.vesper.svc:8080
            - --pages=claim-agent=http://vesper-claim-agent.vesper.svc:8080
            - --logins=vesper-logins
            - --token-url=http://vesper-keycloak.vesper.svc:8080/realms/vesper/protocol/openid-connect/token
            - --service=auth-service=http://vesper-auth-service.vesper.svc:8080
            - --service=ca=http://vesper-ca.vesper.svc:8080
            - --service=claim-agent=http://vesper-claim-agent.vesper.svc:8080
            - --service=ct-log=http://vesper-ct-log.vesper.svc:8080
            - --service=numbering-admin=http://vesper-numbering-admin.vesper.svc:8080
            - --service=resp-org=http://vesper-resp-org.vesper.svc:8080
            - --service=verify-service=http://vesper-verify-service.vesper.svc:8080
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
