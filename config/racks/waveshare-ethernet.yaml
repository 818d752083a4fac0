format: 1
name: Waveshare relay board, Ethernet
tried_on_device: false
documented: Coils start at 0.
unconfirmed: RTU frames over TCP on port 4196; no watchdog; the delays; at most 32 channels.
link: rtu-over-tcp
port: 4196
inputs: 32
outputs: 32
input_delay_ms: [0, 10]
output_delay_ms: [0, 20]
