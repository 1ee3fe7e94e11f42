models:
  - name: tract_summaries
    description: One row per language and kind of area, with the figures that the summary and the page open with.
    data_tests:
      - unique_key: {arguments: {columns: [kind, language_code]}}
    columns:
      - {name: kind, data_type: varchar, description: "`tracts` or `precincts`."}
      - {name: language_code, data_type: varchar, description: "{{ doc('tract_language_code') }}"}
      - {name: language_name, data_type: varchar, description: "{{ doc('spoken_language_name') }}"}
      - {name: part_of, data_type: varchar, description: "{{ doc('part_of') }}"}
      - {name: places, data_type: integer, description: The number of tracts or precincts.}
      - {name: unknown_places, data_type: integer, description: Those with no figure.}
      - {name: unsure_places, data_type: integer, description: Those whose margin is larger than their figure.}
      - {name: holding_half, data_type: integer, description: The fewest that hold half of `lep_citizens`.}
      - {name: holding_four_fifths, data_type: integer, description: The fewest that hold four fifths.}
      - {name: lep_citizens, data_type: double, description: The LEP citizens in those that have a figure.}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('standard_error') }}"}
      - {name: is_partial, data_type: boolean, description: Whether the precincts hold under 99% of the place's citizens.}
      - {name: is_too_few, data_type: boolean, description: Whether the place's own total is no larger than its margin.}

unit_tests:
  - name: a_partial_map_is_summed_on_its_own_and_places_with_no_figure_are_counted_apart
    model: tract_summaries
    given:
      - input: ref('tract_estimates')
        rows: [{language_code: x, lep_citizens: 400, rank: 1, cumulative_share: 1, is_unsure: false}]
      - input: ref('precinct_estimates')
        format: csv
        rows: |
          language_code,lep_citizens,rank,cumulative_share,is_unsure
          x,50,1,0.5,false
          x,25,2,0.75,true
          x,25,3,1,true
          x,,,,
      - input: ref('tract_language_totals')
        format: csv
        rows: |
          kind,language_code,lep_citizens,base_citizens,variance
          tracts,x,400,4000,100
          precincts,x,110,1000,25
    expect:
      format: csv
      rows: |
        kind,places,unknown_places,unsure_places,holding_half,holding_four_fifths,lep_citizens,lep_citizens_se,is_partial
        tracts,1,0,0,1,1,400,10,false
        precincts,4,1,2,1,3,100,5,true
