macros:
  - name: padded
    description: A code as text, with leading zeros.
    arguments:
      - {name: number, description: SQL for the code.}
      - {name: digits, description: Its length.}
  - name: county_id
    description: >-
      A county's five digits. Kalawao County is part of Maui County for Section 203 (Joyce and others, 2012, section
      2.2).
    arguments:
      - {name: state, description: "SQL for the state's code, as a number."}
      - {name: county, description: "SQL for the county's code within it, as a number."}
  - name: puma_id
    description: >-
      A PUMA's seven digits. Where files mix two PUMA vintages, one code can mean two places, so the older carries its
      vintage. The query must join `settings`.
    arguments:
      - {name: state, description: SQL for the state's code.}
      - {name: puma, description: SQL for the PUMA's code within it.}
      - {name: vintage, description: SQL for the census that drew the PUMA.}
  - name: with_local_area
    description: >-
      `relation` with its local area: a PUMA, a town in a town state, or else a county. A town's id leaves out the
      county, so one that crosses county lines is one jurisdiction. Without town codes in the person files, a town
      state's counties stand in.
    arguments:
      - {name: relation, description: "A relation with the codes `state`, `county`, `mcd` and `puma`."}
      - {name: puma_vintage, description: SQL for the census that drew its PUMAs.}
  - name: by_domain
    description: >-
      Each row of `relation` once for every area that it lies in and every group or total that it counts toward.
    arguments:
      - name: relation
        description: A relation with `area_level`, `area_id`, `state_fips`, `aia_id`, `anrc_id` and `lmg_codes`.
  - name: is_local
    description: "Whether an area is a county, a town or a PUMA: one of the parts that add up to a state."
    arguments:
      - {name: area_level, description: SQL for the area's level.}
  - name: is_tribal
    description: Whether an area is an American Indian area or an Alaska Native Regional Corporation.
    arguments:
      - {name: area_level, description: SQL for the area's level.}
  - name: area_kind
    description: >-
      An area's kind, `tribal_area` or `jurisdiction`. Models are fitted apart for the two kinds. PUMAs take the place
      of jurisdictions in public data.
    arguments:
      - {name: area_level, description: SQL for the area's level.}
  - name: is_partial
    description: Whether the person files hold only some of this state's PUMAs.
    arguments:
      - {name: state_fips, description: SQL for the state's code.}
  - name: is_unknown_place
    description: Whether a county or town has a code that the seeds `counties` and `towns` lack.
    arguments:
      - {name: places, description: The alias of a row with `area_level` and `area_id`.}
