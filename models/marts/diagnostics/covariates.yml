models:
  - name: covariates
    description: >-
      One row per local or tribal area and group: the covariates of Slud and others (2018), section 3.1. Null where the
      input cannot give one.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: c1, data_type: double, description: "{{ doc('slud_c1') }}"}
      - {name: c2, data_type: double, description: "{{ doc('slud_c2') }}"}
      - {name: c3, data_type: double, description: "{{ doc('slud_c3') }}"}
      - {name: c4, data_type: double, description: "{{ doc('slud_c4') }}"}
      - {name: c5, data_type: double, description: "{{ doc('slud_c5') }}"}
      - {name: c6, data_type: double, description: "{{ doc('slud_c6') }}"}
      - {name: c7, data_type: double, description: "{{ doc('slud_c7') }}"}
      - {name: c8, data_type: double, description: "{{ doc('slud_c8') }}"}
      - {name: c9, data_type: double, description: "{{ doc('slud_c9') }}"}
      - {name: c10, data_type: double, description: "{{ doc('slud_c10') }}"}
      - {name: c11, data_type: double, description: "{{ doc('slud_c11') }}"}
      - {name: c12, data_type: double, description: "{{ doc('slud_c12') }}"}
      - {name: c13, data_type: double, description: "{{ doc('slud_c13') }}"}
      - {name: c14, data_type: double, description: "{{ doc('slud_c14') }}"}
      - {name: c15, data_type: double, description: "{{ doc('slud_c15') }}"}
