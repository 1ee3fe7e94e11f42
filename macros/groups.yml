macros:
  - name: is_total
    description: >-
      Whether a code is one of the two totals that the Bureau's LANCOUNT has beside the groups: 1 is everyone, and 3 is
      all American Indians and Alaska Natives.
    arguments:
      - {name: lmg_code, description: SQL for the code.}
  - name: voting_age
    description: The age from which a person counts as an adult.
  - name: base_code
    description: >-
      The code of the total whose citizens are the denominator of a share: 3 in a tribal area, and 1 elsewhere.
    arguments:
      - {name: area_level, description: SQL for the area's level.}
  - name: counts_in_tribal_areas
    description: >-
      Whether a code is tabulated for tribal areas, as the two totals and the American Indian and Alaska Native groups
      are.
    arguments:
      - {name: lmg_code, description: SQL for the code.}
  - name: listed_groups
    description: >-
      The list of the groups in a located record. In the list of 2016, the five groups added in 2021 are Other Asian.
      The query must join `settings`.
    arguments:
      - {name: relation, description: The alias of a row with `lmg1` to `lmg8`.}
  - name: lmg_codes
    description: Every code that a person counts toward, once each and in order, from their Asian and tribal groups.
    arguments:
      - {name: groups, description: SQL for the list of those groups.}
      - {name: hispanic_group, description: "SQL for the person's Hispanic subgroup, which is null if they have none."}
      - name: is_american_indian
        description: SQL for whether they count toward the total 3 even with no tribal group.
  - name: membership_pattern
    description: >-
      A pattern of membership, such as '1+46': the estimation group codes (Joyce and others, 2012, Table 3) of a
      person's Hispanic subgroup and Asian and tribal groups, or 74 for none. Needs the CTE `estimation_group_lookup`.
  - name: estimation_group_lookup
    description: One row whose list `codes` gives the estimation group at each position `lmg_code`.
  - name: estimation_family
    description: "The family of an estimation group: `hispanic`, `asian`, `aian`, or `none` for persons in no group."
    arguments:
      - {name: estimation_group, description: "SQL for its code in Joyce and others (2012), Table 3."}
