# An example. `rig manual waivers` describes the keys.
format: 1
waivers:
  - requirement: SEQ-2
    cases: "*"
    by: the customer's inspector
    date: 2027-01-15
    reason: The timer relay is exchanged before the unit is installed.
    reference: NCR-12
