format: 1
name: Moxa ioLogik E1212
tried_on_device: false
documented: Coils and discrete inputs both start at 0.
unconfirmed: The delays. Its watchdog is thought to be off by default, and the rig does not arm it.
input_delay_ms: [0, 10]
output_delay_ms: [0, 10]
