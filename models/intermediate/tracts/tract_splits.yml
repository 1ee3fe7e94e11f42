models:
  - name: tract_splits
    description: One row per precinct and tract, with the part of the tract that goes to the precinct.
    data_tests:
      - unique_key: {arguments: {columns: [precinct, area_id]}}

unit_tests:
  - name: a_tract_is_split_by_its_weights_as_far_as_the_town_and_the_map_hold_it
    description: Most tracts have gaps, so the map lacks precincts.
    model: tract_splits
    given:
      - input: ref('stg_place_tracts')
        format: sql
        rows: |
          select * replace (place_fraction::double as place_fraction)
          from (values
              ('weighed', 1),
              ('empty', 1),
              ('bare', 1),
              ('gapped', 1),
              ('shared', 0.5)
          ) as fixture (area_id, place_fraction)
      - input: ref('stg_precinct_weights')
        format: sql
        rows: |
          select * replace (weight::double as weight, covered::double as covered), area_id = 'gapped' as lacks_shapes
          from (values
              ('p', 'weighed', 30, 0.25, 'by voters', true),
              ('q', 'weighed', 10, 0.5, 'by voters', true),
              ('p', 'empty', 0, null, 'by voters', true),
              ('q', 'empty', 0, null, 'by voters', true),
              ('p', 'bare', 5, 0.25, 'by voters', true),
              ('p', 'gapped', 5, 0.75, 'by voters', true),
              ('p', 'shared', 5, null, 'by voters', true)
          ) as fixture (precinct, area_id, weight, covered, split_by, counts_persons)
    expect:
      format: csv
      rows: |
        precinct,area_id,fraction,split_by,counts_persons
        p,weighed,0.5625,by voters,true
        q,weighed,0.1875,by voters,true
        p,empty,0.5,equally,false
        q,empty,0.5,equally,false
        p,bare,0.25,by voters,true
        p,gapped,0.75,by voters,true
        p,shared,0.5,by voters,true

  - name: a_gap_in_a_whole_map_is_a_shore_unless_it_is_most_of_the_tract_or_a_shape_is_missing
    model: tract_splits
    given:
      - input: ref('stg_place_tracts')
        format: sql
        rows: select range::varchar as area_id, if(range = 3, 0.8, 1)::double as place_fraction from range(40)
      - input: ref('stg_precinct_weights')
        format: sql
        rows: |
          select
              'p' as precinct, range::varchar as area_id, 1::double as weight, 'by area' as split_by,
              coalesce([0.75, 0.25, 0.75, 0.6][range + 1], 1)::double as covered,
              false as counts_persons, range = 2 as lacks_shapes
          from range(40)
    expect:
      format: sql
      rows: |
        select
            'p' as precinct, range::varchar as area_id, coalesce([1, 0.25, 0.75, 0.8][range + 1], 1)::double as fraction,
            if(fraction = 1, 'not at all', 'by area') as split_by, false as counts_persons
        from range(40)
