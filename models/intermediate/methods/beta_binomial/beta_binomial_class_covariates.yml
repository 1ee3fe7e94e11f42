models:
  - name: beta_binomial_class_covariates
    description: One row per jurisdiction and candidate covariate for the classes.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, covariate]}}
    columns:
      - {name: covariate, description: "The name of a candidate, such as those of Joyce and others (2012), Table 8."}
      - {name: value, description: "Its value, on the scale on which their section 6 puts it."}

unit_tests:
  - name: given_class_covariates_go_to_the_log_and_arcsine_root_scales
    description: A column with a value outside the scale's range is taken to be on that scale already.
    model: beta_binomial_class_covariates
    given:
      - &settings {input: ref('settings'), rows: [{methods: "[beta_binomial]", has_replicates: true}]}
      - {input: ref('cells'), rows: [{area_id: a, status: 1, weight_0: 10}]}
      - {input: ref('household_sizes'), rows: []}
      - input: ref('stg_area_covariates')
        format: csv
        rows: |
          area_id,covariate,value
          a,lhshld,0
          b,lhshld,200
          a,aper_fb,25
          b,aper_fb,100
          a,aper_fbv,25
          b,aper_fbv,-1
          a,aveage,40
    expect:
      format: sql
      rows: |
        from (values
          ('a', 'lhshld', 0),
          ('b', 'lhshld', ln(200)),
          ('a', 'aper_fb', asin(0.5)),
          ('b', 'aper_fb', asin(1)),
          ('a', 'aper_fbv', 25),
          ('b', 'aper_fbv', -1),
          ('a', 'aveage', 40)
        ) as expected (area_id, covariate, value)

  - name: without_a_file_of_class_covariates_the_persons_give_them
    description: Of 16 persons, 9 are foreign-born and 4 of those are citizens. Schooling counts only among adults.
    model: beta_binomial_class_covariates
    given:
      - *settings
      - {input: ref('stg_area_covariates'), rows: []}
      - {input: ref('household_sizes'), rows: [{area_id: a, household_size: 2.5}]}
      - input: ref('cells')
        format: csv
        rows: |
          area_id,status,lmg_codes,weight_0,age_total,foreign_born,illiterate,no_college
          a,0,"[1, 2]",4,40,2,4,4
          a,1,"[1, 2, 105]",3,90,3,1,3
          a,2,"[1, 3]",9,350,4,1,3
    expect:
      format: sql
      rows: |
        select 'a' as area_id, * from (values
          ('pund18', 4 / 16),
          ('phisp', 7 / 16),
          ('paian', 9 / 16),
          ('pasian', 3 / 16),
          ('aveage', 30),
          ('hhsize', 2.5),
          ('log_population', ln(16)),
          ('aper_fb', asin(0.75)),
          ('aper_fbv', asin(0.5)),
          ('ed1rate', 2 / 16),
          ('no_college', 6 / 16)
        ) as expected (covariate, value)
