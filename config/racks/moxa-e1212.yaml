format: 1
name: Moxa ioLogik E1212
tried_on_device: false
documented: Coils and discrete inputs both start at 0. Coils from 16 up start pulse trains.
unconfirmed: >
  The delays, and how many of the 16 channels can be outputs. Its watchdog is thought to be off by
  default, and the rig does not arm it.
inputs: 16
outputs: 16
input_delay_ms: [0, 10]
output_delay_ms: [0, 10]
