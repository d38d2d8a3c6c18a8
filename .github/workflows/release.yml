name: Release

on:
  push:
    tags: ["v*"]

permissions: {}

jobs:
  # The only job that runs the project's code, and it can write nothing.
  build:
    permissions:
      contents: read
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq ca-certificates curl git libicu72
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: .ci/release "$GITHUB_REF_NAME"
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts/packages
      - uses: actions/upload-pages-artifact@v5
        with:
          path: artifacts/playground

  release:
    needs: build
    permissions:
      contents: write
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: packages
      - run: gh release create "$GITHUB_REF_NAME" ./* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

  pages:
    needs: build
    permissions:
      pages: write
      id-token: write
    environment: github-pages
    runs-on: ubuntu-latest
    steps:
      - uses: actions/deploy-pages@v5
