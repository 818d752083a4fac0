format: 1
name: Siemens S7-1200 with MB_SERVER
tried_on_device: false
documented: Coils start at Q0.0 and discrete inputs at I0.0. An instance takes one connection.
unconfirmed: >
  No watchdog; a 6.4 ms input filter; a process image of 1024 bytes each way. The delays allow
  10 ms for the program cycle.
inputs: 8192
outputs: 8192
input_delay_ms: [0, 17]
output_delay_ms: [0, 10]
