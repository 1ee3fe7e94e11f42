models:
  - name: jurisdiction_classes
    description: >-
      One row per jurisdiction, family (Hispanic or Asian) and stage (citizenship or LEP): its class (Joyce and others,
      2012, section 6).
    data_tests:
      - unique_key: {arguments: {columns: [area_id, family, stage]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: family, data_type: varchar, description: "{{ doc('family') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: class, data_type: integer, description: "{{ doc('joyce_class') }}"}
      - {name: classes_formed, data_type: integer, description: "{{ doc('joyce_classes_formed') }}"}
      - {name: proxy, data_type: double, description: "{{ doc('joyce_proxy') }}"}
      - {name: terms, data_type: varchar, description: "{{ doc('joyce_terms') }}"}
      - {name: decided_by, data_type: varchar, description: "`proxy`, `commonest_in_state` or `commonest_overall`."}
