models:
  - name: tribal_area_jurisdictions
    description: One row per tribal area and jurisdiction that holds part of it.
    data_tests:
      - unique_key: {arguments: {columns: [tribal_level, tribal_id, area_level, area_id]}}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
    columns:
      - {name: tribal_level, data_type: varchar, description: "`aia` or `anrc`."}
      - {name: tribal_id, data_type: varchar, description: The tribal area's `area_id`.}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - name: is_listed
        data_type: boolean
        description: Whether a file lists the pair. Otherwise someone was counted in both.
      - {name: is_carried_forward, data_type: boolean, description: "{{ doc('is_carried_forward') }}"}
