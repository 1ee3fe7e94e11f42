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
      - {name: c1, data_type: double, description: Logit of the group's citizenship rate in the state.}
      - {name: c2, data_type: double, description: Logit of the group's LEP rate among citizens in the state.}
      - {name: c3, data_type: double, description: Non-Hispanic White or Black persons among the area's adults.}
      - {name: c4, data_type: double, description: Adults in the area with no college.}
      - {name: c5, data_type: double, description: "Persons per housing unit, averaged over the area's adults."}
      - {name: c6, data_type: double, description: Mean age of the area's American Indian and Alaska Native adults.}
      - {name: c7, data_type: double, description: Logit of `c4`.}
      - {name: c8, data_type: double, description: Adults in the area who speak another language at home.}
      - {name: c9, data_type: double, description: Mean age of the area's adults.}
      - {name: c10, data_type: double, description: Foreign-born persons among the area's adults.}
      - {name: c11, data_type: double, description: Their mean years in the United States.}
      - {name: c12, data_type: double, description: Logit of `c10`.}
      - name: c13
        data_type: double
        description: Logit of the foreign-born proportion of the group's adults in the area.
      - name: c14
        data_type: double
        description: Their mean years in the United States; the group's mean over the whole input where there are none.
      - name: c15
        data_type: double
        description: Logit of the proportion of the group's adults in the area with no college.
