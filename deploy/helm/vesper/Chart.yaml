apiVersion: v2
name: vesper
description: Proves who is behind a telephone number, by the VESPER framework over STIR.
type: application
version: 0.1.0
appVersion: 0.1.0-SNAPSHOT
kubeVersion: ">=1.27.0-0"
