version: 2

models:
  - name: language_cells
    description: "The cells of LEP citizens, with their language, and whether their state's files can be used for it."
    data_tests:
      - keeps_rows: {arguments: {parent: ref('cells'), parent_condition: status >= 3}}
  - name: language_direct
    description: "One row per area and language that was sampled there: its LEP citizens, with replicate errors."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
  - name: language_counts
    description: "One row per local area and language to smooth: its sampled speakers, and those of an even spread."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
  - name: language_ratios
    description: "One row per local area and language to smooth: its true speakers over those of an even spread."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
  - name: language_survey_estimates
    description: "One row per method, area and language: the direct estimates, and the smoothed ones."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
