models:
  - name: language_direct
    description: "One row per area and language that was sampled there: its LEP citizens, with replicate errors."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_speaker_counts_once_toward_the_language_and_once_toward_its_roll_up
    description: >-
      Each language has the variance (8² + 4²)/20. The two members of the roll-up swing together, so it has (16² +
      8²)/20. The files of state 02 are not usable.
    model: language_direct
    given:
      - {input: ref('settings'), rows: [{has_replicates: true}]}
      - input: ref('minorities')
        format: csv
        rows: |
          language_code,lmg_code,tested_code
          1200,-1,-1
          1970,-2,-4
          2000,-3,-4
      - input: ref('language_cells')
        format: csv
        rows: |
          area_level,area_id,is_usable,language,status,sample_size,weight_0,weight_1,weight_2
          county,01a,true,1200,3,5,128,120,132
          county,01a,true,1970,3,2,30,38,34
          county,01a,true,1970,4,1,10,10,10
          county,01a,true,2000,3,1,24,32,28
          county,02a,false,1200,3,1,24,32,28
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens
          county,01a,1,[256]
          county,01a,2,[200]
          county,02a,1,[256]
    expect:
      format: csv
      rows: |
        area_id,lmg_code,sample_size,lep_citizens,lep_citizens_se,illiterate_lep_citizens,lep_share
        01a,-1,5,128,2,0,0.5
        01a,-2,3,40,2,10,0.15625
        01a,-3,1,24,2,0,0.09375
        01a,-4,4,64,4,10,0.25
