models:
  - name: unmodelled_groups
    description: One row per method, kind of area and group for which no model was accepted. Its estimates are direct.
    data_tests:
      - unique_key: {name: unmodelled_groups_has_a_unique_key, arguments: {columns: [method, area_kind, lmg_code]}}
    columns:
      - {name: method, data_type: varchar, description: The method whose estimates are concerned.}
      - {name: area_kind, data_type: varchar, description: "{{ doc('warning_area_kind') }}"}
      - {name: lmg_code, data_type: integer, description: The language minority group.}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: areas, data_type: integer, description: Areas with a sample of the group that could enter the fit.}
      - {name: areas_needed, data_type: integer, description: "How many the simplest model needs, where that is known."}
      - {name: has_too_few_areas, data_type: boolean, description: Whether the lack of areas is the cause.}
      - {name: needs_more_states, data_type: boolean, description: "Whether it is, and the run lacks some states."}
      - {name: reason, data_type: varchar, description: Why the last model tried was rejected.}

unit_tests:
  - name: an_unmodelled_group_is_judged_by_the_last_model_tried
    description: >-
      Group 2 has 24 of the 25 areas that the last step needs. Group 55 has enough, and failed otherwise. Fay-Herriot
      says in its reason how many it needs. The run lacks one of the two states.
    model: unmodelled_groups
    given:
      - {input: ref('states'), rows: [{state_fips: "01"}, {state_fips: "02"}]}
      - {input: ref('areas'), rows: [{state_fips: "01"}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 2, family: hispanic}, {lmg_code: 55, family: asian}]}
      - input: ref('stg_model_ladder')
        format: csv
        rows: |
          area_kind,family,step,model_tier,minimum_areas
          jurisdiction,hispanic,1,full,50
          jurisdiction,hispanic,3,no_covariate,25
          jurisdiction,asian,3,no_covariate,25
      - input: ref('estimates')
        format: csv
        rows: |
          method,area_level,lmg_code,model_tier
          dirichlet_multinomial,county,2,direct
          dirichlet_multinomial,state,2,direct
          dirichlet_multinomial,county,55,direct
          dirichlet_multinomial,aia,27,direct
          fay_herriot,county,2,direct
          fay_herriot,county,55,eblup
          direct,county,2,direct
      - input: ref('model_fits')
        format: csv
        rows: |
          method,area_kind,lmg_code,model_tier,stage,is_accepted,areas_in_fit,reason
          dirichlet_multinomial,jurisdiction,2,full,,false,10,first
          dirichlet_multinomial,jurisdiction,2,no_covariate,,false,24,last
          dirichlet_multinomial,jurisdiction,55,no_covariate,,false,25,did not converge
          fay_herriot,jurisdiction,2,eblup,citizenship,false,3,"fewer areas (3) than parameters (4, counting τ²)"
          fay_herriot,jurisdiction,2,eblup,lep,false,2,"fewer areas (2) than parameters (12, counting τ²)"
    expect:
      format: csv
      rows: |
        method,area_kind,lmg_code,areas,areas_needed,has_too_few_areas,needs_more_states,reason
        dirichlet_multinomial,jurisdiction,2,24,25,true,true,last
        dirichlet_multinomial,jurisdiction,55,25,25,false,false,did not converge
        dirichlet_multinomial,tribal_area,27,,,false,false,no model was tried
        fay_herriot,jurisdiction,2,2,12,true,true,"fewer areas (2) than parameters (12, counting τ²)"
