models:
  - name: package_relativities
    description: >-
      The relativities of minimum bias, after credibility and balancing. One row per coverage, variable and level.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, variable, level]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: variable
        data_type: varchar
        description: '{{ doc("variable") }}'
      - name: level
        data_type: varchar
        description: '{{ doc("level") }}'
      - name: label
        data_type: varchar
        description: '{{ doc("label") }}'
      - name: weight
        data_type: double
        description: The latest year's loss costs, with capped types of policy merged into monoline.
      - name: fitted_relativity
        data_type: double
        description: The relativity that the method fits.
      - name: formula_relativity
        data_type: double
        description: The given relativity if there is one, or else the fitted one. Null for a capped type of policy.
      - name: is_given
        data_type: boolean
        description: Whether given_relativities replaced the fitted relativity.
      - name: credibility
        data_type: double
        description: '{{ doc("credibility") }}'
      - name: weighted_relativity
        data_type: double
        description: The formula relativity after credibility.
      - name: balanced_relativity
        data_type: double
        description: The weighted relativity, scaled so that its variable averages 1.
      - name: indicated_change
        data_type: double
        description: "Package types of policy only: the balanced relativity over monoline's, less 1."
      - name: capped
        data_type: boolean
        description: Whether the type of policy was held at a limit of its implicit factor.
      - name: credibility_standard
        data_type: double
        description: The credibility constant, or for bailey the occurrences that earn full credibility.
      - name: given_relativity
        data_type: double
        description: The level's row of given_relativities, if it has one.
      - name: current_ipmf
        data_type: double
        description: "Package types of policy only: the implicit factor today."
      - name: ipmf_minimum
        data_type: double
        description: "Package types of policy only: the lower limit of the implicit factor."
      - name: ipmf_maximum
        data_type: double
        description: "Package types of policy only: the upper limit of the implicit factor."
