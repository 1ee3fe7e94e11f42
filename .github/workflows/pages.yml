# Publishes the national forecast and the list in force, so that offices can be given a link.
# Set the repository's Pages source to "GitHub Actions" first.
name: Publish the forecast

on:
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: astral-sh/setup-uv@v7
      - run: |
          uv tool install --python 3.13 --constraints constraints.txt .
          uv tool dir --bin >> "$GITHUB_PATH"
      - run: vra203 forecast --out nation
      - run: |
          vra203 export --format xlsx --out nation --to site
          cp nation/report.html site/index.html
          vra203 lookup --page --out site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
