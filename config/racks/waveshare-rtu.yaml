format: 1
name: Waveshare relay board, RS-485
tried_on_device: false
documented: RTU at 9600 baud, with coils from 0.
unconfirmed: >
  No watchdog; the delays; at most 32 channels; discrete inputs from 0 on the boards that have any.
link: rtu
baud: 9600
inputs: 32
outputs: 32
input_delay_ms: [0, 10]
output_delay_ms: [0, 20]
