format: 1
name: Beckhoff BK9000
tried_on_device: false
documented: >
  The watchdog registers, in part from the manual of the BK7300. The input filter is 3 ms
  (KL1404) or 0.2 ms (KL1418).
unconfirmed: >
  Bits from 0; the number of channels; the time of the K-bus; a default watchdog of 1000 ms;
  3 connections.
inputs: 4096
outputs: 4096
input_delay_ms: [0, 6]
output_delay_ms: [0, 3]
watchdog:
  unit_ms: 1
  arm:
    - [0x1121, 0xBECF]  # these two reset it
    - [0x1121, 0xAFFE]
    - [0x1122, 1]  # reads feed it too
    - [0x1120, time]
  running: [0x1120, time]  # a trip shows in the outputs that are read back
  disarm: [[0x1121, 0xBECF], [0x1121, 0xAFFE], [0x1122, found], [0x1120, found]]
