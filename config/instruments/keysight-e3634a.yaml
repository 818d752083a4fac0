format: 1
name: Keysight E3634A
kind: supply
tried_on_device: false
documented: The commands, and 50 V in the upper range.
unconfirmed: The accuracy, which is set wide.
max_v: 50
accuracy_v: 0.3
setup: ["*CLS", "VOLT:RANG P50V"]
set_volts: VOLT {value}
set_amps: CURR {value}
output_on: OUTP ON
output_off: OUTP OFF
measure_volts: MEAS:VOLT?
measure_amps: MEAS:CURR?
error_query: SYST:ERR?
