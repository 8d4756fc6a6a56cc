# This workflow has not been run on GitHub. The script that it calls has.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    services:
      postgres:
        image: postgres:15
        env:
          POSTGRES_DB: test
          POSTGRES_HOST_AUTH_METHOD: trust
        ports: ["5432:5432"]
        options: --health-cmd pg_isready --health-interval 2s --health-retries 30
      rabbitmq:
        image: rabbitmq:3
        ports: ["5672:5672"]
      redis:
        image: redis:7
        ports: ["6379:6379"]
      # Version 1 takes anonymous clients without a configuration file.
      mosquitto:
        image: eclipse-mosquitto:1.6
        ports: ["1883:1883"]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
        env:
          TEST_DATABASE_URL: postgresql://postgres@127.0.0.1:5432/test

  image:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: docker build --tag pairline .
      - run: docker run --rm pairline --version
