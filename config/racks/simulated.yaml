format: 1
name: The simulated rack of `rig serve`
tried_on_device: false
documented: It is part of the rig; `rig manual registers` gives its registers.
port: 5020
inputs: 768
outputs: 768
input_delay_ms: [0, 0]
output_delay_ms: [0, 0]
inputs_also_at: 0
identity_at: 0x7000
watchdog:
  unit_ms: 100
  arm: [[0x1008, 0xAA55], [0x1000, time], [0x1003, 1]]
  running: [0x1006, 1]
  disarm: [[0x1008, 0xAA55]]
