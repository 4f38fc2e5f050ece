# Two nodes, so that a NetworkPolicy and the spread of replicas have something to act on.
kind: Cluster
apiVersion: kind.x-k8s.io/v1alpha4
nodes:
  - role: control-plane
  - role: worker
