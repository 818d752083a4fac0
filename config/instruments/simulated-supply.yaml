format: 1
name: Simulated supply
kind: supply
tried_on_device: false
documented: It is part of the rig.
max_v: 1000
max_a: 1000
accuracy_v: 0.3
setup: ["*CLS"]
set_volts: VOLT {value}
set_amps: CURR {value}
output_on: OUTP ON
output_off: OUTP OFF
measure_volts: MEAS:VOLT?
measure_amps: MEAS:CURR?
error_query: SYST:ERR?
