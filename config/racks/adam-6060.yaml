format: 1
name: Advantech ADAM-6060
tried_on_device: false
documented: The addresses and the number of channels.
unconfirmed: The delays; relays are thought to take 7 ms on and 3 ms off. No watchdog is armed.
inputs_at: 0
outputs_at: 16
read_back_at: 16
inputs: 6
outputs: 6
input_delay_ms: [0, 10]
output_delay_ms: [0, 10]
