format: 1
name: Keysight E3634A
kind: supply
tried_on_device: false
documented: The commands, and 50 V in the upper range. On RS-232, 2 stop bits and SYST:REM.
unconfirmed: The accuracy, which is set wide; 4 A in the upper range; 9600 baud.
max_v: 50
max_a: 4
accuracy_v: 0.3
serial: {baud: 9600, stop_bits: 2}
serial_setup: ["SYST:REM"]
setup: ["*CLS", "VOLT:RANG P50V"]
set_volts: VOLT {value}
set_amps: CURR {value}
output_on: OUTP ON
output_off: OUTP OFF
measure_volts: MEAS:VOLT?
measure_amps: MEAS:CURR?
error_query: SYST:ERR?
