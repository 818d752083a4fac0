format: 1
name: Waveshare relay board, RS-485
tried_on_device: false
documented: RTU at 9600 baud, with coils from 0.
unconfirmed: No watchdog; the delays; discrete inputs from 0 on the boards that have any.
link: rtu
baud: 9600
input_delay_ms: [0, 10]
output_delay_ms: [0, 20]
