format: 1
name: Remote I/O that the rig serves
tried_on_device: false
documented: It is part of the rig, and goes with the driver remote-io.
unconfirmed: Masters on libmodbus have polled it, and no PLC runtime has.
port: 5021
inputs: 8192  # the 512 registers below the analogue ones
outputs: 8192
input_delay_ms: [0, 0]
output_delay_ms: [0, 0]
