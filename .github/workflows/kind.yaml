name: kind
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  e2e:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: azure/setup-helm@v5.0.1
        with: {version: v4.1.3}
      - uses: helm/kind-action@v1.14.0
        with: {install_only: true}
      - run: k8s/e2e
      - if: failure()
        uses: actions/upload-artifact@v4
        with: {name: cluster-logs, path: target/kind/logs}
