format: 1
name: Rigol DP821A
kind: supply
tried_on_device: false
documented: The commands, and 1.05 A at 60 V.
unconfirmed: The accuracy, which is set wide.
max_v: 60
max_a: 1.05
accuracy_v: 0.3
setup: ["*CLS", "INST:NSEL {channel}"]
set_volts: VOLT {value}
set_amps: CURR {value}
output_on: OUTP ON
output_off: OUTP OFF
measure_volts: MEAS:VOLT?
measure_amps: MEAS:CURR?
error_query: SYST:ERR?
