# A tag such as v0.1.0 publishes the packages on JSR and npm, and a GitHub release with a binary for each system.
# docs/architecture.md says what must be set up first.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  pack:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task pack
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: dist/ag-cli-*.tgz
          if-no-files-found: error

  try-npm:
    needs: pack
    strategy:
      matrix:
        runner: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          name: npm
      - name: Install the package in an empty project, and build a parser
        run: |
          echo '{ "private": true }' > package.json
          npm install ./ag-cli-*.tgz
          echo "digits $ -> '0-9'..." > digits.syn
          npx --no -- ag --target ts digits.syn
          test -s digits.ts
          node --input-type=module --eval 'import { generate } from "@ag/cli/mod"'

  # Each binary is built on its own kind of machine, so that it can be run there.
  binary:
    strategy:
      matrix:
        include:
          - { runner: ubuntu-latest, name: linux-x86_64, file: ag }
          - { runner: ubuntu-24.04-arm, name: linux-aarch64, file: ag }
          - { runner: macos-15-intel, name: macos-x86_64, file: ag }
          - { runner: macos-latest, name: macos-aarch64, file: ag }
          - { runner: windows-latest, name: windows-x86_64, file: ag.exe }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task compile
      - name: Run the binary on a grammar, away from the checkout
        run: |
          mkdir "$RUNNER_TEMP/trial folder"
          cp dist/${{ matrix.file }} examples/calculator/*.syn "$RUNNER_TEMP/trial folder"
          cd "$RUNNER_TEMP/trial folder"
          test "$(./ag --version)" = "ag ${GITHUB_REF_NAME#v}"
          ./ag build --strict calculator_c.syn calculator_ts.syn -o out/
          test -s out/calculator_c.c
          test -s out/calculator_c.h
          test "$(deno eval 'import { parse } from "./out/calculator_ts.ts"; console.log(`${parse("2 * (3 + 4)")}`)')" = 14
          printf '1 + 2' | ./ag parse calculator_ts.syn --quiet
      - name: Archive
        run: |
          cp LICENSE dist
          cd dist
          if [ "$RUNNER_OS" = Windows ]; then
            7z a ag-${{ matrix.name }}.zip ag.exe LICENSE
          else
            tar -czf ag-${{ matrix.name }}.tar.gz ag LICENSE
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist/ag-${{ matrix.name }}.*
          if-no-files-found: error

  publish:
    needs: [test, binary, try-npm]
    runs-on: ubuntu-latest
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - name: Publish to JSR
        run: deno publish
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Publish to npm
        env:
          NODE_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NODE_AUTH_TOKEN"
          npm publish --access public --provenance ./dist/ag-cli-*.tgz
      - name: Publish the binaries and their checksums
        working-directory: dist
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum ag-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ag-* SHA256SUMS
