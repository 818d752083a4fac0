format: 1
name: Keysight 344xx
kind: meter
tried_on_device: false
documented: The commands, lines that end in LF, and 9.9e37 for overload.
unconfirmed: The accuracy, which is set wide.
max_v: 300
accuracy_v: 0.1
setup: ["*CLS", 'SENS:FUNC "VOLT"']
measure_volts: READ?
error_query: SYST:ERR?
