models:
  - name: language_ratios
    description: "One row per local area and language to smooth: its true speakers over those of an even spread."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
