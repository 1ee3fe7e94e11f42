models:
  - name: jurisdiction_classes
    description: >-
      One row per jurisdiction, family (Hispanic or Asian) and stage (citizenship or LEP): its class (section 6).
    data_tests:
      - unique_key: {arguments: {columns: [area_id, family, stage]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: family, data_type: varchar, description: "{{ doc('family') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: class, data_type: integer, description: "From 1, the lowest predicted rates."}
      - name: classes_formed
        data_type: integer
        description: "How many classes this family and stage have: ten, or fewer where there is too little to go by."
      - {name: proxy, data_type: double, description: "The regression's prediction, on the arcsine-root scale."}
      - {name: terms, data_type: varchar, description: The terms that stepwise selection chose.}
      - {name: decided_by, data_type: varchar, description: "`proxy`, `commonest_in_state` or `commonest_overall`."}
