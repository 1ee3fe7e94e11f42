models:
  - name: tract_totals
    description: One row per tract of the county and each of those two, scaled to the county's figure.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, language_code]}}

unit_tests:
  - name: tracts_are_scaled_to_their_county_or_to_their_own_sum
    description: >-
      County 00001 has a figure of its own, twice the smoothed ones. The tracts of 00002 lack half its citizens, and
      00003 has no row and no one. A tract of 00005 has no figure, so the other does not get the county's.
    model: tract_totals
    given:
      - {input: ref('stg_place_tracts'), format: sql, rows: "from (values ('00005a'), ('00005b')) as fixture (area_id)"}
      - input: ref('tract_domains')
        format: csv
        rows: |
          area_id,language_code,is_in_county,published,base_citizens
          00001a,1200,true,0,64
          00001b,1200,true,40,64
          00002a,1200,true,4,64
          00003a,1200,true,0,64
          00004a,1200,false,9,64
          00005a,1200,true,4,64
      - input: ref('tract_fits')
        format: csv
        rows: |
          area_id,language_code,rate,rate_variance,dispersion
          00001a,1200,0.125,0.0078125,8
          00001b,1200,0.25,0.0078125,8
          00002a,1200,0.125,0.0078125,8
          00003a,1200,0.125,0.0078125,8
          00005a,1200,0.125,0.0078125,8
      - input: ref('tract_measures')
        format: csv
        rows: |
          area_id,measure,value
          00001,1200,48
          00001,citizens,128
          00002,1200,60
          00002,citizens,128
          00005,1200,60
          00005,citizens,64
    expect:
      format: csv
      rows: |
        area_id,lep_citizens,lep_citizens_variance
        00001a,16,64
        00001b,32,64
        00002a,4,32
        00003a,4,32
        00005a,4,32
