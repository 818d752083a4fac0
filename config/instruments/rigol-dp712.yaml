format: 1
name: Rigol DP712
kind: supply
tried_on_device: false
documented: The commands, 50 V and 3.2 A. The common DP832 stops at 30 V and will not do.
unconfirmed: The accuracy, which is set wide.
max_v: 50
max_a: 3.2
accuracy_v: 0.3
setup: ["*CLS"]
set_volts: VOLT {value}
set_amps: CURR {value}
output_on: OUTP ON
output_off: OUTP OFF
measure_volts: MEAS:VOLT?
measure_amps: MEAS:CURR?
error_query: SYST:ERR?
