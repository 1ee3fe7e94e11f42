models:
  - name: tract_determinations
    description: One row per tract, under Minnesota Statutes 204B.295, by the published figure.
    data_tests:
      - unique_key: {arguments: {columns: [area_id]}}
      - found_in: {arguments: {parent: ref('tract_estimates'), columns: [area_id]}}
    columns:
      - {name: area_id, data_type: varchar, description: "{{ doc('tract_id') }}"}
      - {name: is_law, data_type: boolean, description: Whether the tract is in Minnesota. Elsewhere this is a what-if.}
      - {name: table_id, data_type: varchar, description: The table of the figure.}
      - {name: population, data_type: double, description: Persons aged five and over.}
      - {name: lep_population, data_type: double, description: Those who speak English less than very well.}
      - {name: lep_population_se, data_type: double, description: "Its standard error, raised to the fitted one."}
      - {name: lep_share, data_type: double, description: Their part of the population.}
      - {name: is_designated, data_type: boolean, description: Whether that is 3% or more.}
      - {name: designation_probability, data_type: double, description: The chance that it truly is.}
      - {name: needs_interpreters, data_type: boolean, description: Whether it is 20% or more.}
      - {name: interpreter_probability, data_type: double, description: The chance that it truly is.}

unit_tests:
  - name: minnesota_designates_a_tract_at_three_percent_and_adds_interpreters_at_twenty
    model: tract_determinations
    given:
      - {input: ref('stg_tract_place'), format: sql, rows: from (values ('MN')) as fixture (postal_code)}
      - {input: ref('stg_place_tracts'), format: sql, rows: "from (values ('a'), ('b'), ('c')) as fixture (area_id)"}
      - {input: ref('tract_chances'), rows: [{area_id: a}, {area_id: b}, {area_id: c}, {area_id: outside}]}
      - input: ref('tract_tests')
        format: csv
        rows: |
          area_id,lep,population,designation_share,interpreter_share
          a,29,1000,0.03,0.2
          b,30,1000,0.03,0.2
          c,200,1000,0.03,0.2
          outside,200,1000,0.03,0.2
    expect:
      format: csv
      rows: |
        area_id,is_law,is_designated,needs_interpreters
        a,true,false,false
        b,true,true,false
        c,true,true,true
