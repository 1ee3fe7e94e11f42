# The README's own commands against the real server, so that a maintainer learns of a change there before a user does.
name: The Bureau's server

on:
  schedule:
    - cron: "17 9 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  forecast:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: astral-sh/setup-uv@v7
      - run: |
          uv tool install --python 3.13 --constraints constraints.txt '.[maps]'
          uv tool dir --bin >> "$GITHUB_PATH"
      - run: vra203 lookup "Queens, NY"
      - run: vra203 forecast --states NY --out new-york 2>&1 | tee forecast.log
      - run: vra203 explain Queens --out new-york
      - run: vra203 tracts "Queens, NY" --precincts 2020 --out queens 2>&1 | tee tracts.log
      - name: Check each file by its name
        run: '"$(uv tool dir)/vra203/bin/python" scripts/check_downloads.py --forecast new-york --tracts queens'
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: new-york
          path: |
            forecast.log
            tracts.log
            new-york/report.html
            queens/report.html
